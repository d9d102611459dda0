// The measured observer's thresholds, as in tonemap/measured.go.
#include "receptor.glsl"

float hyperbola(float k[5], float u) { return sqrt(k[0] * u * u + k[1] * u + k[2]) + k[3] * u + k[4]; }

// The contrast that an adapted young eye needs for a disc (Crumey 2014).
float neededContrast(float nits, float steradians) {
    nits = clamp(nits, CRUMEY_DARKEST, CRUMEY_BRIGHTEST);
    float u = inversesqrt(sqrt(nits));
    float small = square(hyperbola(RICCO, u)) / steradians;
    float large = hyperbola(LARGE_TARGET, u);
    float q = max(0.6, min(0.8861 + 0.4 * log10(nits), 1.146 - 0.0885 * log10(nits)));
    return large * pow(1.0 + pow(small / large, q), 1.0 / q);
}

struct RetinalLight { float coneShare, rodShare, cone, rod, trolands, scotopicTrolands; };

RetinalLight retinalLightOf(float nits) {
    vec2 mm = pupilsMm(nits);
    vec2 share = square(mm.x / mm.y) * vec2(photopicLens, scotopicLens);
    vec2 retinal = nits * share;
    vec2 trolands = retinal * PI / 4.0 * square(mm.y);
    return RetinalLight(share.x, share.y, retinal.x, retinal.y, trolands.x, trolands.y * WHITE_SP);
}

float steadyConePigment(float trolands) { return CONE_HALF_BLEACH / (CONE_HALF_BLEACH + trolands); }

struct NeuralState { float loss, slowResidual, overload; };

// r is the fast luminance, the slow one and the pigment.
NeuralState neuralStateOf(System s, vec3 r, float nits, float steadyPigment) {
    float slowNow = logFactor(s.slow, r.y), slowAdapted = logFactor(s.slow, nits);
    float now = exp10(logFactor(s.fast, r.x) + min(slowNow, slowAdapted)) / max(r.z, steadyPigment);
    float adapted = exp10(logFactor(s.fast, nits) + slowAdapted) / steadyPigment;
    float loss = tvia(nits, now);
    if (loss < HUGE) loss = max(loss / tvia(nits, adapted), 1.0);
    float slowResidual = exp10(s.slowResidual * max(slowNow - slowAdapted, 0.0));
    // One less the response, which would lose its digits near saturation.
    vec2 headroom = 1.0 / (1.0 + pow(nits / vec2(now, adapted), vec2(RESPONSE_EXPONENT)));
    return NeuralState(loss, slowResidual, max(1.0 - headroom.x / headroom.y, 0.0));
}

vec3 afterFixation(dvec3 r, vec3 tau, float nits, float seconds) {
    return vec3(relax(r.x, nits, seconds, tau.x), relax(r.y, nits, seconds, tau.y), r.z);
}

// The cone threshold, the rod threshold, the overload and the dimming for acuity.
vec4 measuredSight(float nits, float seconds, float steradians) {
    RetinalLight light = retinalLightOf(nits);

    vec3 c = afterFixation(dvec3(cone[0], cone[1], cone[2]), coneTau, light.cone, seconds);
    c.xy += CONE_NEURAL_NOISE;
    float steady = steadyConePigment(light.trolands);
    NeuralState cones = neuralStateOf(CONES, c, light.cone + CONE_NEURAL_NOISE, steady);
    float equivalentBackground = CONE_DARK_LIGHT * max(exp10(CONE_BLEACH_LOG * (1.0 - c.z)) - exp10(CONE_BLEACH_LOG * (1.0 - steady)), 0.0);
    float bleached = 1.0 + equivalentBackground / (light.cone + CONE_DARK_LIGHT);
    float field = max(light.cone, CONE_DARK_LIGHT);
    float coneAdapted = coneFactor * field * neededContrast(field, steradians) / light.coneShare;
    float coneNow = HUGE;
    if (cones.loss < HUGE) coneNow = coneAdapted * cones.loss * sqrt(square(bleached) + square(cones.slowResidual) - 1.0);

    field = max(light.rod, CRUMEY_DARKEST);
    float rodAdapted = rodFactor * field * neededContrast(min(field, CONE_DARK_LIGHT), steradians) / light.rodShare;
    float unsaturated = 1.0 - light.scotopicTrolands / ROD_SATURATION_TROLANDS;
    NeuralState rods = neuralStateOf(RODS, afterFixation(dvec3(rod[0], rod[1], rod[2]), rodTau, light.rod, seconds), light.rod, 1.0);
    equivalentBackground = BLEACH_NITS * float(max(1.0lf - rod[2], 0.0lf)) + PRODUCT_NITS * float(rodProduct);
    bleached = pow(1.0 + equivalentBackground / (light.rod + ROD_DARK_LIGHT), ROD_BACKGROUND_POWER);
    float rodNow = HUGE;
    if (unsaturated > 0.0 && rods.loss < HUGE) rodNow = rodAdapted * rods.loss * rods.slowResidual * bleached / unsaturated;

    float elevationLog = log10(min(coneNow, rodNow)) - log10(min(coneAdapted, rodAdapted) * light.coneShare);
    return vec4(coneNow, rodNow, cones.overload, min(elevationLog, MOST_DIM_LOG));
}
