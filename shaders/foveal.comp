// Averages the frame, with its glare, over 1° cells: one cell a thread.
#include "eye_state.glsl"
#include "color.glsl"
#include "rod_gain.glsl"

layout(local_size_x = 64) in;
layout(binding = 1, rgba32f) readonly uniform image2D veil;
layout(binding = 2, rgba32f) readonly uniform image2D cells;

struct Tap { uint slot, cell, weight; };
layout(std430, binding = 3) readonly buffer Taps { Tap taps[]; };
uniform int tapCount;
uniform float direct;
uniform float metered; // 0 where the visual field is metered instead

void main() {
    if (gl_GlobalInvocationID.x >= tapCount) return;
    Tap tap = taps[gl_GlobalInvocationID.x];
    int cols = imageSize(veil).x / SUBCELLS;
    ivec2 corner = ivec2(int(tap.cell) % cols, int(tap.cell) / cols) * SUBCELLS;
    float sum = 0.0, lowest = HUGE, highest = -HUGE;
    for (int i = 0; i < SUBCELLS * SUBCELLS; i++) {
        float logL = imageLoad(veil, corner + ivec2(i % SUBCELLS, i / SUBCELLS)).a;
        sum += exp10(logL);
        lowest = min(lowest, logL);
        highest = max(highest, logL);
    }
    float mean = max(sum / (SUBCELLS * SUBCELLS), DARKEST);
    float weight = metered * tap.weight;
    samples[tap.slot].light = vec4(log10(mean), weight, lowest, highest);

    ivec2 middle = corner + SUBCELLS / 2;
    vec3 light = 0.5 * (imageLoad(cells, middle - 1).rgb + imageLoad(cells, middle).rgb);
    float rodGainLog = log10(rodGain(imageLoad(veil, middle).rgb + direct * light));
    samples[tap.slot].color = vec4(illuminantVote(chromaOf(light), weight * sqrt(mean)), weight * rodGainLog);
}
