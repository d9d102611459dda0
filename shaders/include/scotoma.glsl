// The rod-free fovea, as in tonemap/fovea.go.
#include "common.glsl"
#include "seeing.glsl"

uniform vec2 gazePx;
uniform float pxPerDegree;

// The share of a pixel's light that gives way to scotomaSurround.
float hiddenShare(ivec2 pixel, vec3 light) {
    float degreesOff = distance(vec2(pixel) + 0.5, gazePx) / pxPerDegree;
    float rodFree = 1.0 - smoothstep(SCOTOMA_INNER_DEGREES, SCOTOMA_OUTER_DEGREES, degreesOff);
    float level = abs(luminance(light) - luminance(scotomaSurround)) / scotomaConeThreshold;
    return scotomaDepth * rodFree * (1.0 - smoothstep(1.0, SCOTOMA_CLEAR_LEVEL, level));
}
