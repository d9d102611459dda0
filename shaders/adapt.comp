// Advances every operator's state towards the mean of the view.
#define SEEING_BLOCK layout(std140, binding = 3) writeonly buffer
#include "seeing.glsl"
#include "sight.glsl"
#include "pigment.glsl"
#include "color.glsl"

layout(local_size_x = 1) in;
layout(binding = 0) uniform sampler2D frame;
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

void advanceMeasured(float nits, Optics optics, float seconds, float doseSeconds) {
    float forRods = nits * meanRodGain;
    cone[0] = relax(cone[0], nits, seconds, coneTau.x);
    cone[1] = relax(cone[1], nits, seconds, coneTau.y);
    rod[0] = relax(rod[0], forRods, seconds, rodTau.x);
    rod[1] = relax(rod[1], min(forRods, ROD_SATURATION_NITS), seconds, rodTau.y);
    double steady = double(CONE_HALF_BLEACH) / (double(CONE_HALF_BLEACH) + double(nits * optics.trolands.x));
    float timeConstants = cone[2] > steady ? doseSeconds / CONE_SECONDS : seconds / coneSeconds;
    cone[2] = relax(cone[2], steady, timeConstants, float(steady));
    advanceRodPigment(forRods * optics.trolands.y, seconds, doseSeconds);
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
    Optics optics = opticsOn(nits);
    float doseSeconds = advancePupil(optics.pupilMm2, seconds);
    if (MEASURED) {
        advanceMeasured(nits, optics, seconds, doseSeconds);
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

    Sight onMean = fixate(nits, meanRodGain, 0.0, targetSteradians * areaScale);
    vec2 forTestLight = scaled(onMean.thresholds, testLight);
    coneThreshold = forTestLight.x;
    rodThreshold = forTestLight.y;
    overload = onMean.overload;
    dimLog = measuredLook ? onMean.dimLog : 0.0;
    acuityDimLog = dimLog;
    rodWeight = min(rodShare(onMean.thresholds) / onMean.adaptedRodShare, 1.0);
    faintest = lower(inView(exp10(darkestLog)).thresholds);
    probeValue = probePx.x < 0 ? 0.0 : luminance(texelFetch(frame, probePx, 0).rgb);
}
