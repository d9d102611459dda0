// The share of the display's JNDs that each stretch of luminance is worth:
// for the histogram's bins in the first group, for the curve's grid in the rest.
#include "sight.glsl"
#include "curve_grid.glsl"

layout(local_size_x = BINS) in;

void main() {
    int id = int(gl_GlobalInvocationID.x);
    float logL = id < BINS ? binLog(id + 0.5) : curveLog(id - BINS + 0.5);
    float nits = exp10(logL);
    Sight seen = inView(nits);
    float perDecade = LN10 * nits / lower(seen.thresholds) / displayJNDs;
    float sourceSlope = SOURCE_SLOPE * smoothstep(0.0, 1.0, logL - max(meanLog + SOURCE_ABOVE_MEAN_LOG, SOURCE_LOG));
    // Contrast constancy, as in tonemap/brightness.go.
    float constancy = pow(ageLoss, smoothstep(0.0, CONSTANCY_LOG, logL - max(meanLog, CONSTANCY_FROM_LOG)));
    if (MEASURED) perDecade = max(perDecade * constancy, sourceSlope);
    if (id < BINS) {
        ceilings[id] = perDecade * (highLog - lowLog) / BINS;
        responses[id] = seen.response;
    } else {
        slopes[id - BINS] = perDecade;
    }
}
