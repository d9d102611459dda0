#include "measured.glsl"

// The cone and rod thresholds on a luminance after a fixation (Rietz §3.5). The
// other two values are those of measuredSight or calibratedSight.
vec4 fixate(float nits, float seconds, float steradians) {
    vec4 seen = MEASURED ? measuredSight(nits, seconds, steradians) : vec4(calibratedSight(nits, seconds), 0.0);
    return vec4(min(seen.xy * contrastLoss, HUGE), seen.zw);
}

// The tone curve's thresholds, with a share of the view's mean added. The blur shows the loss of acuity.
vec4 inView(float nits) {
    return fixate(MEASURED ? nits + SURROUND_SHARE * exp10(meanLog) : nits, fixationSeconds, targetSteradians);
}
