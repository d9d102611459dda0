// The laws of internal/optics.

// The reflectances of one interface for the two polarisations, and in z the
// cosine of the refracted ray.
vec3 polarised(float cosine, float index) {
    float indexCosine = sqrt(index * index - 1.0 + cosine * cosine);
    vec2 incident = vec2(1.0, index * index) * cosine;
    vec2 amplitude = (incident - indexCosine) / (incident + indexCosine);
    return vec3(amplitude * amplitude, indexCosine / index);
}

// The share of unpolarised light that a glossy surface mirrors.
float fresnel(float cosine) { return dot(polarised(cosine, GLOSS_INDEX).xy, vec2(0.5)); }

struct Slab { vec3 passed, mirrored; };

// A pane with all its inner reflections. headOn is its transmittance at normal incidence.
Slab slab(vec3 headOn, float cosine) {
    const float R0 = (GLASS_INDEX - 1.0) * (GLASS_INDEX - 1.0) / ((GLASS_INDEX + 1.0) * (GLASS_INDEX + 1.0));
    const float ENTERING = (1.0 - R0) * (1.0 - R0);
    // Solves T = (1 − r)²τ/(1 − r²τ²) for τ.
    vec3 inner = 2.0 * headOn / (ENTERING + sqrt(ENTERING * ENTERING + 4.0 * R0 * R0 * headOn * headOn));
    vec3 surface = polarised(clamp(cosine, 1e-4, 1.0), GLASS_INDEX);
    vec3 crossing = pow(clamp(inner, 1e-20, 1.0), vec3(1.0 / surface.z));
    Slab pane = Slab(vec3(0.0), vec3(0.0));
    for (int i = 0; i < 2; i++) {
        float r = surface[i];
        vec3 through = (1.0 - r) * (1.0 - r) * crossing / (1.0 - r * r * crossing * crossing);
        pane.passed += 0.5 * through;
        pane.mirrored += 0.5 * r * (1.0 + crossing * through);
    }
    return pane;
}
