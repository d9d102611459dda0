// What light comes through a material.
#include "fresnel.glsl"
#include "material.glsl"

uniform float transmission;
// KHR_materials_diffuse_transmission: its factor times its colour, and in w the factor alone.
uniform vec4 diffuseTransmission;

// Older exporters' glass, whose alpha is what it absorbs and tints.
bool isBlendedPane() { return PANE && transmission == 0.0; }

// The share of the surface that is no hole.
float cover(vec4 base) { return isBlendedPane() ? 1.0 : alphaBlends ? base.a : step(alphaCutoff, base.a); }

Slab paneAt(vec4 base, float cosine) { return slab(isBlendedPane() ? vec3(1.0 - base.a) : transmission * base.rgb, cosine); }

// The share of the light behind a surface that comes straight through it.
vec3 transmittance(vec4 base, float cosine) {
    return mix(vec3(1.0), PANE ? paneAt(base, cosine).passed : vec3(0.0), cover(base));
}

vec3 diffuseReflectance(vec4 base) {
    if (isBlendedPane()) return base.rgb * base.a;
    return PANE || SCATTERS ? base.rgb * (1.0 - transmission) * (1.0 - diffuseTransmission.w) : base.rgb;
}

vec3 diffuseTransmittance(vec4 base) {
    // A pane passes less of light from all sides than head on, and head on at most this.
    const float DIFFUSED = 0.9, CLEAREST = 0.92;
    vec3 frosted = PANE ? vec3(0.0) : DIFFUSED * min(base.rgb * transmission, CLEAREST);
    return frosted + base.rgb * (1.0 - transmission) * diffuseTransmission.rgb;
}
