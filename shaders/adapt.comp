// Advances every operator's state towards the mean of the view.
#include "sight.glsl"
#include "pigment.glsl"
#include "color.glsl"

layout(local_size_x = 1) in;
layout(binding = 0) uniform sampler2D frame;
// The display pass reads this as its Seeing block.
layout(std430, binding = 3) writeonly buffer Seeing { mat3 colors; float acuityDimLog; };
uniform ivec2 probePx; // negative when there is no frame

// dB/dt = (1−B)/τ − LB/k, integrated exactly.
double bleach(double b, float nits, float seconds, float tau, float k) {
    double steady = 1.0lf / (1.0lf + double(nits * tau / k));
    return relax(b, steady, seconds, tau * float(steady));
}

void advanceCalibrated(float nits, float seconds) {
    float retinal = nits * retinalShare(nits);
    dvec3 c = advance(dvec3(cone[0], cone[1], cone[2]), coneTau, retinal, seconds);
    dvec3 r = advance(dvec3(rod[0], rod[1], rod[2]), rodTau, retinal, seconds);
    for (int i = 0; i < 3; i++) {
        cone[i] = c[i];
        rod[i] = r[i];
    }
    rodProduct = 1.0lf - r.z; // ready for a change of observer
}

void advanceMeasured(float nits, float seconds) {
    RetinalLight light = retinalLightOf(nits);
    for (int stage = 0; stage < 2; stage++) {
        cone[stage] = relax(cone[stage], light.cone, seconds, coneTau[stage]);
        rod[stage] = relax(rod[stage], min(light.rod, ROD_SATURATION_NITS), seconds, rodTau[stage]);
    }
    double steady = double(CONE_HALF_BLEACH) / (double(CONE_HALF_BLEACH) + double(light.trolands));
    cone[2] = relax(cone[2], steady, seconds, coneSeconds * float(steady));
    advanceRodPigment(light.scotopicTrolands, min(seconds * rodPace, 1e9));
}

void adaptToColor(float nits, float seconds) {
    for (int k = 0; k < 2; k++) {
        fastWhite[k] += (illuminantChroma[k] - fastWhite[k]) * whiteBlend;
        slowWhite[k] = relax(slowWhite[k], illuminantChroma[k], seconds, WHITE_HALF_LIFE / log(2.0));
    }
    vec2 white = 0.5 * vec2(fastWhite[0] + slowWhite[0], fastWhite[1] + slowWhite[1]);
    float degree = ADAPTED_SHARE * (1.0 - exp(-min((nits + 42.0) / 92.0, 80.0)) / 3.6);
    colors = seenColors(lensRGB, white, colorAdaptation ? degree : 0.0, pow(contrastLoss, -FADED_COLOR_POWER));
}

void main() {
    float nits = exp10(meanLog);
    float seconds = adaptFully ? 1e9 : eyeSeconds;
    if (MEASURED) {
        advanceMeasured(nits, seconds);
    } else {
        advanceCalibrated(nits, seconds);
    }
    adaptToColor(nits, seconds);
    coneLevel = relax(coneLevel, nits, seconds, coneTau.x);
    rodLevel = relax(rodLevel, nits, seconds, rodTau.x);
    coneBleach = bleach(coneBleach, nits, seconds, coneTau.z, PATTANAIK_CONE_BLEACH);
    rodBleach = bleach(rodBleach, nits, seconds, rodTau.z, PATTANAIK_ROD_BLEACH);
    smoothMeanLog += (meanLog - smoothMeanLog) * levelBlend;
    smoothPeakLog += (peakLog - smoothPeakLog) * levelBlend;

    vec4 onMean = fixate(nits, 0.0, targetSteradians * areaScale);
    coneThreshold = onMean.x;
    rodThreshold = onMean.y;
    overload = onMean.z;
    dimLog = measuredLook ? onMean.w : 0.0;
    acuityDimLog = dimLog;
    vec4 onDarkest = inView(exp10(darkestLog));
    faintest = min(onDarkest.x, onDarkest.y);
    probeValue = probePx.x < 0 ? 0.0 : luminance(texelFetch(frame, probePx, 0).rgb);
}
