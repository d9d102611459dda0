#include "shim.h"

#include <draco/compression/decode.h>
#include <draco/compression/point_cloud/point_cloud_decoder.h>
#include <draco/core/varint_decoding.h>
#include <draco/metadata/metadata_decoder.h>

#include <cstdio>
#include <cstring>
#include <stdexcept>

struct lw_draco_mesh {
  std::unique_ptr<draco::Mesh> mesh;
};

namespace {

void require(bool ok, const char *cause) {
  if (!ok) throw std::runtime_error(cause);
}

// The library allocates whatever a stream claims, so read the claim first.
void checkCounts(draco::DecoderBuffer buffer, uint64_t max_points, uint64_t max_triangles) {
  const char *cut = "the header is damaged";
  draco::DracoHeader header;
  require(draco::PointCloudDecoder::DecodeHeader(&buffer, &header).ok(), cut);
  require(header.encoder_type == draco::TRIANGULAR_MESH, "the data is not a triangle mesh");
  require(header.version_major == 2 && header.version_minor >= 2, "glTF needs bitstream version 2.2");
  buffer.set_bitstream_version(DRACO_BITSTREAM_VERSION(header.version_major, header.version_minor));
  if (header.flags & METADATA_FLAG_MASK) {
    draco::GeometryMetadata metadata;
    require(draco::MetadataDecoder().DecodeGeometryMetadata(&buffer, &metadata), cut);
  }
  uint32_t points = 0, triangles = 0;
  if (header.encoder_method == draco::MESH_SEQUENTIAL_ENCODING) {
    require(draco::DecodeVarint(&triangles, &buffer) && draco::DecodeVarint(&points, &buffer), cut);
  } else {
    uint8_t traversal;
    require(buffer.Decode(&traversal) && draco::DecodeVarint(&points, &buffer) && draco::DecodeVarint(&triangles, &buffer), cut);
  }
  require(points <= max_points && triangles <= max_triangles, "the mesh is larger than declared");
}

int componentType(draco::DataType type) {
  switch (type) {
    case draco::DT_INT8: return 5120;
    case draco::DT_UINT8: return 5121;
    case draco::DT_INT16: return 5122;
    case draco::DT_UINT16: return 5123;
    case draco::DT_UINT32: return 5125;
    case draco::DT_FLOAT32: return 5126;
    default: return 0;
  }
}

}  // namespace

lw_draco_result lw_draco_decode(const void *data, size_t size, uint64_t max_points, uint64_t max_triangles) {
  lw_draco_result result = {};
  try {
    draco::DecoderBuffer buffer;
    buffer.Init(static_cast<const char *>(data), size);
    checkCounts(buffer, max_points, max_triangles);
    auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    require(decoded.ok(), decoded.status().error_msg());
    // Seams split points, so the header's count was not final.
    require(decoded.value()->num_points() <= max_points, "the mesh is larger than declared");
    result.points = decoded.value()->num_points();
    result.triangles = decoded.value()->num_faces();
    result.mesh = new lw_draco_mesh{std::move(decoded).value()};
  } catch (const std::exception &e) {
    std::snprintf(result.error, sizeof result.error, "%s", e.what());
  } catch (...) {
    std::snprintf(result.error, sizeof result.error, "the decoder failed");
  }
  return result;
}

void lw_draco_indices(const lw_draco_mesh *m, uint32_t *out) {
  for (draco::FaceIndex f(0); f < m->mesh->num_faces(); ++f) {
    for (draco::PointIndex corner : m->mesh->face(f)) *out++ = corner.value();
  }
}

lw_draco_layout lw_draco_attribute_layout(const lw_draco_mesh *m, uint32_t id) {
  const draco::PointAttribute *a = m->mesh->GetAttributeByUniqueId(id);
  if (a == nullptr) return {};
  return {componentType(a->data_type()), a->num_components(), a->num_components() * draco::DataTypeLength(a->data_type())};
}

int lw_draco_attribute(const lw_draco_mesh *m, uint32_t id, uint8_t *out) {
  const draco::PointAttribute *a = m->mesh->GetAttributeByUniqueId(id);
  const size_t size = lw_draco_attribute_layout(m, id).element_bytes;
  if (a->buffer() == nullptr || (!a->is_mapping_identity() && a->indices_map_size() < m->mesh->num_points())) return 0;
  for (draco::PointIndex p(0); p < m->mesh->num_points(); ++p, out += size) {
    const draco::AttributeValueIndex value = a->mapped_index(p);
    if (a->GetBytePos(value) + size > a->buffer()->data_size()) return 0;
    std::memcpy(out, a->GetAddress(value), size);
  }
  return 1;
}

void lw_draco_free(lw_draco_mesh *m) { delete m; }
