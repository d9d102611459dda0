// The loss of colour in the dark.
#include "rod_gain.glsl"

// For the measured observer this is CIE 191's m, and more while the rods have less than their adapted weight.
float coneShare(float logL, float rodWeight) {
    if (!MEASURED) return smoothstep(SCOTOPIC_LOG, PHOTOPIC_LOG, logL);
    logL = clamp(logL, -3.0, 1.0);
    float m = clamp(MESOPIC_PARABOLA.x + logL * (MESOPIC_PARABOLA.y + logL * MESOPIC_PARABOLA.z), 0.0, 1.0);
    return 1.0 - rodWeight * (1.0 - m);
}

// Fades a colour towards the rods' luminance (Ward 1997) in the night's tint.
// The cones see it as adapted.
vec3 mesopic(vec3 c, vec3 adapted, float cones) {
    const vec3 TINT = NIGHT_TINT / dot(NIGHT_TINT, LUMINANCE_WEIGHTS);
    float scotopic = luminance(c) * rodGain(c);
    if (!MEASURED) return cones * c + (1.0 - cones) * scotopic * TINT;
    float photopic = max(luminance(adapted), 1e-20);
    return mix(TINT, adapted * (1.0 / photopic), smoothstep(COLORLESS_SHARE, COLORFUL_SHARE, cones)) * mix(scotopic, photopic, cones);
}
