// Baked light, from the tile that a place of a chart lies in. lightmap.go packs
// the tables, and baked.Map.TileAt is the twin of tileAt.

// The place, and 1.
in vec3 chartPoint;
// Maps a place to its cell; and the first cell's node, with the columns and rows.
flat in vec4 cellFromPlace, backCellFromPlace;
flat in ivec3 chartGrid, backChartGrid;

layout(binding = 6, rgba32ui) readonly uniform uimage2D chartNodes;
layout(binding = 12) uniform sampler2D lightmap;
uniform vec2 lightmapTexel;

const uint FORK = 0x80000000u;

uvec4 nodeAt(uint i) { return imageLoad(chartNodes, ivec2(i & uint(TABLE_WIDTH - 1), i / uint(TABLE_WIDTH))); }

uvec4 tileAt(vec2 chartPlace, vec4 toCell, ivec3 grid) {
    ivec2 cell = clamp(ivec2(chartPlace * toCell.xy + toCell.zw), ivec2(0), grid.yz - 1);
    uvec4 node = nodeAt(uint(grid.x + cell.y * grid.y + cell.x));
    while (node.w >= FORK) {
        vec3 line = uintBitsToFloat(node.xyz);
        node = nodeAt(node.w - FORK + uint(dot(line.xy, chartPlace) > line.z));
    }
    return node;
}

// A leaf of a chart's tree: one tile, and its rectangle in the atlas.
struct Tile {
    vec2 origin, perMetre;
    // The rectangle's first texel, and the cells between its texels.
    vec2 corner, cells;
    // The factor on its texels.
    float scale;
    bool sunny;
};

// Builds the float from its exponent, as exp2 need not be exact.
float powerOfTwo(int exponent) { return intBitsToFloat(exponent + 127 << 23); }

// The inverse of fillNodes in lightmap.go. The bits of each word, from the lowest:
//   x, y  the origin as floats, whose last 3 bits each hold half of the exponent; bit 3 of x is "no sun"
//   z     the upper halves of perMetre's two floats
//   w     the corner's column (12) and row (13), and the level along each axis (3 and 3)
Tile unpackTile(uvec4 bits) {
    Tile tile;
    tile.origin = uintBitsToFloat(bits.xy);
    tile.perMetre = uintBitsToFloat(uvec2(bits.z << 16, bits.z & 0xffff0000u));
    tile.corner = vec2(ivec2(bits.w & 0xfffu, bits.w >> 12 & 0x1fffu));
    tile.cells = vec2(powerOfTwo(int(bits.w >> 25 & 7u)), powerOfTwo(int(bits.w >> 28 & 7u)));
    int exponent = int((bits.x & 7u) << 3 | bits.y & 7u);
    tile.scale = powerOfTwo(2 * exponent + LEAST_TILE_EXPONENT);
    tile.sunny = (bits.x & 8u) == 0u;
    return tile;
}

// The lux, and in w 0 where no sun shines, or else 1.
vec4 chartLux(bool onBack) {
    // Keeps the filter off the next tile of the atlas, at any precision.
    const float INSET_TEXELS = 1.0 / 32.0;
#if defined(HAS_EDGES) && defined(HAS_LIGHTMAP)
    // A wall may stand between the samples of one pixel, so each is shaded, and
    // finds its own tile. The division mends llvmpipe's perspective at a sample.
    vec3 point = interpolateAtSample(chartPoint, gl_SampleID);
    vec2 chartPlace = point.xy / point.z;
#else
    vec2 chartPlace = chartPoint.xy;
#endif
    Tile tile = unpackTile(tileAt(chartPlace, onBack ? backCellFromPlace : cellFromPlace, onBack ? backChartGrid : chartGrid));
    vec2 shares = clamp((chartPlace - tile.origin) * tile.perMetre, 0.0, 1.0);
    vec2 texel = tile.corner + 0.5 + INSET_TEXELS + shares * (tile.cells - 2.0 * INSET_TEXELS);
    return vec4(textureLod(lightmap, texel * lightmapTexel, 0.0).rgb * tile.scale, tile.sunny);
}
