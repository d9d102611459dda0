// What glass lets through of a sun, or with LAMPS of a lamp. Blending
// multiplies the colours, and keeps in alpha how far the first pane is.
#include "glazing.glsl"
#include "shadow.glsl"

layout(binding = 5) uniform sampler2DShadow shadows;
uniform vec2 texelSize;
uniform vec3 toSun;
out vec4 filtered;

// A pane in the shade must not filter what shades it. One at the edge counts as lit.
bool shaded(float depth) {
    float lit = 0.0;
    for (int i = 0; i < 4; i++) {
        vec2 corner = vec2(i & 1, i >> 1) * 2.0 - 1.0;
        lit += textureLod(shadows, vec3((gl_FragCoord.xy + corner) * texelSize, depth), 0.0);
    }
    return lit == 0.0;
}

void main() {
    vec3 plane = cross(dFdx(position), dFdy(position));
    vec3 along = LAMPS ? normalize(position) : toSun;
    float cosine = abs(dot(plane, along)) * inversesqrt(dot(plane, plane) + 1e-36);
    float depth = clamp(gl_FragCoord.z, 0.0, 1.0);
    filtered = vec4(transmittance(baseHere(), cosine), LAMPS ? lampFarness(length(position)) : 1.0 - depth);
    if (shaded(depth) || FIXTURE && length(position) < FIXTURE_RADIUS) discard;
}
