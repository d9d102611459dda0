// Shadow maps are tiles of an atlas, described by vec4(columns, tile size in
// texels, 1/width, 1/height). Depth is 1 at the light and falls to 0.
#include "brdf.glsl"

vec2 atlasUV(vec4 atlas, float tile, vec2 clip) {
    float row = floor((tile + 0.5) / atlas.x);
    return (vec2(tile - row * atlas.x, row) + 0.5 + 0.5 * clip) * atlas.y * atlas.zw;
}

// Normal-offset bias: lifts a point off its surface by just enough that no tap of the filter finds
// the surface itself in the way. It moves into the room, so nothing leaks.
// tilt is the sine of the angle between the surface and the map.
vec3 lifted(Surface s, vec3 toLight, float tilt, float texelMetres) {
    // A diffusely transmitting surface takes light on either side.
    if (SCATTERS && dot(s.planeNormal, toLight) < 0.0) texelMetres = -texelMetres;
    // A pane must also clear itself in the glass map, whose texels are twice as wide.
    if (BLENDED) texelMetres *= 2.0;
    return s.position + s.planeNormal * texelMetres * (0.2 + 2.2 * tilt);
}

float visibility(sampler2DShadow map, vec4 atlas, vec2 uv, float depth) {
    if (LOW_QUALITY) return textureLod(map, vec3(uv, depth), 0.0);
    vec2 h = 0.5 * atlas.zw;
    return 0.25 * (textureLod(map, vec3(uv + h, depth), 0.0) + textureLod(map, vec3(uv - h, depth), 0.0)
        + textureLod(map, vec3(uv + vec2(h.x, -h.y), depth), 0.0) + textureLod(map, vec3(uv - vec2(h.x, -h.y), depth), 0.0));
}

// A distance from a lamp, between 0 and 1, that 16 bits hold to a millimetre at 10 m.
float lampFarness(float metres) { return metres / (metres + 4.0); }

// What the panes of a glass map let through to a point that is so far from the light.
vec3 throughGlass(sampler2D map, vec2 uv, float farness) {
    if (LOW_QUALITY) {
        vec4 glass = texelFetch(map, ivec2(uv * textureSize(map, 0)), 0);
        return farness > glass.a ? glass.rgb : vec3(1.0);
    }
    vec4 panes = textureGather(map, uv, 3);
    return farness > min(min(panes.x, panes.y), min(panes.z, panes.w)) ? textureLod(map, uv, 0.0).rgb : vec3(1.0);
}
