// The mean luminance in a surface's lobe: traced for this very view, or else
// taken from a picture of the eye's surroundings.
#include "band.glsl"
#include "brdf.glsl"

// Holds baked.Reflection. The panes' rows follow those of the opaque surfaces.
layout(binding = 7, rg32ui) readonly uniform uimage2D reflections;
uniform ivec2 frameSize;

layout(binding = 13) uniform sampler2D surroundings;
// Where they were seen from, and the lux that they give along each axis and against it.
uniform vec3 surroundingsAt, luxAlong, luxAgainst;

// A reflection in rgb and 1 in w, if its surface is at about a depth.
vec4 tracedAt(ivec2 pixel, float depth, float tolerance) {
    pixel = clamp(pixel, ivec2(0), frameSize - 1);
    uvec2 code = imageLoad(reflections, pixel + ivec2(0, PANE ? frameSize.y : 0)).xy;
    vec3 nits = vec3(uvec3(code.x, code.x >> 8, code.x >> 16) & 255u) * exp2(float(int(code.x >> 24) - REFLECTION_BIAS));
    float nearer = depth - uintBitsToFloat(code.y);
    // A nearer pane shows this one's reflection with its own.
    bool shown = PANE && code.y != 0u && nearer > 0.0;
    return abs(nearer) < min(tolerance, 0.5 * depth) ? vec4(nits, 1.0) : vec4(0.0, 0.0, 0.0, shown);
}

// At an edge, a pixel's centre may have met another surface. Its neighbours then stand in.
vec3 traced(float depth, vec3 evenNits) {
    vec2 slope = vec2(dFdx(depth), dFdy(depth));
    float tolerance = 0.003 * depth + 0.5 * (abs(slope.x) + abs(slope.y));
    ivec2 pixel = ivec2(framePixel());
    vec4 own = tracedAt(pixel, depth, tolerance), around = vec4(evenNits, 1.0) * 1e-6;
    for (int i = 0; i < 4; i++) {
        ivec2 step = ivec2(i < 2, i >= 2) * (2 * (i & 1) - 1);
        around += tracedAt(pixel + step, depth + dot(slope, step), 2.0 * tolerance);
    }
    return own.w > 0.0 ? own.rgb : around.rgb / around.w;
}

// The twin is baked.OctahedralTexel.
vec2 unfolded(vec3 d) {
    d /= abs(d.x) + abs(d.y) + abs(d.z);
    vec2 folded = (1.0 - abs(d.zx)) * mix(vec2(-1.0), vec2(1.0), greaterThanEqual(d.xz, vec2(0.0)));
    return (d.y < 0.0 ? folded : d.xz) * 0.5 + 0.5;
}

vec3 surrounding(Surface s, vec3 lux) {
    // Parallax correction: what is mirrored is taken to lie on a sphere, as far off as what is seen a little way along the ray.
    const int DISTANCES_LEVEL = 4;
    vec3 from = s.position - surroundingsAt;
    ivec2 coarse = ivec2(unfolded(from + length(from) * s.mirror) * (float(SURROUNDINGS_PX >> DISTANCES_LEVEL) - 1e-3));
    float metres = max(texelFetch(surroundings, coarse, DISTANCES_LEVEL).a, 1.2 * length(from));
    float ahead = dot(from, s.mirror);
    vec3 met = from + s.mirror * (sqrt(max(square(ahead) + square(metres) - dot(from, from), 0.0)) - ahead);
    float level = log2(max(square(s.roughness) * SURROUNDINGS_PX * 0.5, 1.0));
    vec3 nits = textureLod(surroundings, unfolded(met), level).rgb;
    // A surface that is lit quite unlike the eye is in another room, and does not mirror the eye's.
    float eyeLux = dot(s.normal * s.normal, mix(luxAgainst, luxAlong, greaterThan(s.normal, vec3(0.0))));
    float ownLux = luminance(lux) + 1e-20;
    return nits * min(3.0 * ownLux / (eyeLux + 1e-20), 1.0) + lux / PI * max(1.0 - 6.0 * eyeLux / ownLux, 0.0);
}

// The shares of even light that a surface's lobe mirrors, and in w that are left to its diffuse part.
vec4 lobeShares(Surface s, vec3 metalColor, float metallic) {
    float alpha = square(s.roughness);
    // A fit to what GGX keeps after one bounce.
    float kept = (1.0 - alpha) / (1.0 + 1.6 * alpha * alpha);
    float grazing = square(square(1.0 - s.viewCosine)) * (1.0 - s.viewCosine);
    vec4 metal = vec4(mix(metalColor, vec3(1.0), grazing), 1.0);
    vec4 taken = kept * mix(vec4(s.viewFresnel), metal, metallic);
    return vec4(taken.rgb, 1.0 - taken.w);
}
