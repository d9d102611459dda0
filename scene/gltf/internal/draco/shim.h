// The C face of the Draco decoder. No function lets an exception out.
#pragma once
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lw_draco_mesh lw_draco_mesh;

typedef struct {
  lw_draco_mesh *mesh;  // NULL after a failure
  uint32_t points, triangles;
  char error[160];
} lw_draco_result;

typedef struct {
  int component_type;  // glTF's code, or 0 if the attribute is missing or has no such type
  int components, element_bytes;
} lw_draco_layout;

lw_draco_result lw_draco_decode(const void *data, size_t size, uint64_t max_points, uint64_t max_triangles);
void lw_draco_indices(const lw_draco_mesh *mesh, uint32_t *out);
lw_draco_layout lw_draco_attribute_layout(const lw_draco_mesh *mesh, uint32_t id);
// Returns 0 if a point refers to a value that does not exist.
int lw_draco_attribute(const lw_draco_mesh *mesh, uint32_t id, uint8_t *out);
void lw_draco_free(lw_draco_mesh *mesh);

#ifdef __cplusplus
}
#endif
