// The colour of the light, and what adaptation to it does. A chroma is ln(L/M) and ln(S/M).
#include "common.glsl"

vec2 chromaOf(vec3 rgb) {
    vec3 cones = max(CONES_FROM_RGB * rgb, 1e-20);
    return log(cones.xz / cones.y);
}

// A cell's term in the weighted grey-world estimate of the light's colour: a weighted chroma, and its divisor.
vec3 illuminantVote(vec2 chroma, float weight) {
    float s = chroma.y;
    float off = (chroma.x - s * LOCUS_SLOPE) / LOCUS_WIDTH;
    float beyond = max(max(WARMEST_LIGHT - s, s - COOLEST_LIGHT), 0.0) / LOCUS_FADE;
    float illuminantLikelihood = exp(-min(off * off + beyond * beyond, 80.0));
    float neutrality = mix(TINTED_WEIGHT, 1.0, exp(-min(square(s / NEUTRAL_WIDTH), 80.0)));
    float vote = weight * illuminantLikelihood * neutrality;
    return vec3(vote * chroma, vote + weight * SURFACE_COLOR_WEIGHT * (1.0 - illuminantLikelihood));
}

mat3 diagonal(vec3 v) { return mat3(v.x, 0.0, 0.0, 0.0, v.y, 0.0, 0.0, 0.0, v.z); }

vec3 conesOf(vec2 chroma) { return vec3(exp(chroma.x), 1.0, exp(chroma.y)); }

// What the lens, von Kries's adaptation and low vision do to a colour. A grey
// under the light that the eye is adapted to keeps its luminance.
mat3 seenColors(vec3 lens, vec2 white, float degree, float saturation) {
    mat3 gains = diagonal(conesOf(-degree * (white + chromaOf(lens))));
    mat3 faded = mat3(saturation) + (1.0 - saturation) * outerProduct(vec3(1.0), LUMINANCE_WEIGHTS);
    mat3 m = faded * RGB_FROM_CONES * gains * CONES_FROM_RGB * diagonal(lens);
    vec3 grey = RGB_FROM_CONES * conesOf(white);
    return m * (luminance(grey) / luminance(m * grey));
}
