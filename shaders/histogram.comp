// Finds the range and the mean of the samples, and bins them.
#include "eye_state.glsl"

layout(local_size_x = BINS) in;

shared vec4 extremes[BINS]; // lowest, -highest, darkest, -peak
shared vec2 sums[BINS];     // weighted log, weight
shared vec4 votes[BINS];    // on the colour of the light, and on its rod gain
shared uint bins[BINS];

void main() {
    int id = int(gl_LocalInvocationID.x), count = slots;
    vec4 least = vec4(HUGE);
    vec2 sum = vec2(0.0);
    vec4 vote = vec4(0.0);
    for (int i = id; i < count; i += BINS) {
        vec4 s = samples[i].light;
        vote += samples[i].color;
        least = min(least, s.y > 0.0 ? vec4(s.x, -s.x, s.z, -s.w) : vec4(HUGE, HUGE, s.z, HUGE));
        sum += vec2(s.x * s.y, s.y);
    }
    extremes[id] = least;
    sums[id] = sum;
    votes[id] = vote;
    bins[id] = 0u;
    barrier();

    if (id == 0) {
        for (int i = 1; i < BINS; i++) {
            least = min(least, extremes[i]);
            sum += sums[i];
            vote += votes[i];
        }
        extremes[0] = least;
        sums[0] = sum;
        illuminantChroma[0] = vote.x / vote.z;
        illuminantChroma[1] = vote.y / vote.z;
        meanRodGain = exp10(vote.w / sum.y);
    }
    barrier();

    least = extremes[0];
    sum = sums[0];
    float low = least.x - MARGIN_BELOW_LOG, high = -least.y + MARGIN_ABOVE_LOG;
    for (int i = id; i < count; i += BINS) {
        vec2 s = samples[i].light.xy;
        if (s.y > 0.0) atomicAdd(bins[clamp(int((s.x - low) / (high - low) * BINS), 0, BINS - 1)], uint(s.y));
    }
    barrier();

    counts[id] = (float(bins[id]) + binSeed) / (sum.y + binSeed * BINS);
    if (id == 0) {
        lowLog = low;
        highLog = high;
        meanLog = sum.x / sum.y;
        darkestLog = least.z;
        peakLog = -least.w;
    }
}
