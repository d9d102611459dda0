#include "common.glsl"

float scotopicRatio(vec3 c) {
    float x = dot(c, vec3(0.4124, 0.3576, 0.1805)), z = dot(c, vec3(0.0193, 0.1192, 0.9505));
    return 1.33 * (1.0 + (luminance(c) + z) / x) - 1.68;
}

// The S/P ratio of a colour over that of white, by Ward's 1997 estimate from XYZ. Black has 1.
float rodGain(vec3 c) { return scotopicRatio(c + 1e-12) * (1.0 / scotopicRatio(vec3(1.0))); }
