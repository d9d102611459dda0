// Finds the light that fills in the rods' blind spot, and what the cones can see on it.
#define SEEING_BLOCK layout(std140, binding = 3) writeonly buffer
#include "seeing.glsl"
#include "sight.glsl"

layout(local_size_x = 1) in;
layout(binding = 1) uniform sampler2D veil;
layout(binding = 3) uniform sampler2D cells;
uniform vec2 gaze, degree; // as shares of the frame
uniform float direct;

void main() {
    vec3 logs = vec3(0.0);
    for (int i = 0; i < SCOTOMA_TAPS; i++) {
        float angle = 2.0 * PI * i / SCOTOMA_TAPS;
        vec2 place = gaze + SCOTOMA_OUTER_DEGREES * degree * vec2(cos(angle), sin(angle));
        vec3 light = textureLod(veil, place, 0.0).rgb + direct * textureLod(cells, place, 0.0).rgb;
        logs += log(max(light, DARKEST)) / SCOTOMA_TAPS;
    }
    vec3 surround = exp(logs);
    Sight seen = fixate(luminance(surround), 1.0, fixationSeconds, targetSteradians * areaScale);
    scotomaSurround = surround;
    scotomaConeThreshold = seen.thresholds.x;
    scotomaDepth = max(1.0 - seen.thresholds.y / seen.thresholds.x, 0.0);
}
