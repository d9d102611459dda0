#include "measured.glsl"

// The observer's thresholds on a background after a fixation (Rietz §3.5). gain is the background's rodGain.
Sight fixate(float nits, float gain, float seconds, float steradians) {
    Sight seen = Sight(vec2(0.0), 0.0, 0.0, 0.0, 1.0);
    if (MEASURED) {
        seen = measuredSight(nits, gain, seconds, steradians);
    } else {
        vec3 calibrated = calibratedSight(nits, seconds);
        seen.thresholds = calibrated.xy;
        seen.response = calibrated.z;
    }
    seen.thresholds = scaled(seen.thresholds, contrastLoss * offsets);
    return seen;
}

// The tone curve's thresholds, with a share of the view's mean added. The blur shows the loss of acuity.
Sight inView(float nits) {
    return fixate(MEASURED ? nits + SURROUND_SHARE * exp10(meanLog) : nits, 1.0, fixationSeconds, targetSteradians);
}
