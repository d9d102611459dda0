// Turns even patches of the visual field into samples: one a thread.
#include "eye_state.glsl"
#include "color.glsl"
#include "rod_gain.glsl"

layout(local_size_x = 64) in;
// Light, and a weight from 0 to 1.
layout(std430, binding = 3) readonly buffer Patches { vec4 patches[]; };
uniform int patchCount, firstSlot;
uniform vec3 filterRGB;

void main() {
    int id = int(gl_GlobalInvocationID.x);
    if (id >= patchCount) return;
    vec3 light = patches[id].rgb * filterRGB;
    float weight = floor(patches[id].a * FULL_WEIGHT + 0.5);
    float nits = max(luminance(light), DARKEST), logL = log10(nits);
    samples[firstSlot + id].light = vec4(logL, weight, logL, logL);
    samples[firstSlot + id].color = vec4(illuminantVote(chromaOf(light), weight * sqrt(nits)), weight * log10(rodGain(light)));
}
