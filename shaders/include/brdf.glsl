// Lambert plus Phong's lobe (Petit §3.3). The lobe takes Fresnel's share and
// the diffuse part the rest, so a surface never reflects more than arrives.
#include "common.glsl"
#include "fresnel.glsl"

struct Surface {
    vec3 position, normal, planeNormal, mirror;
    // The luminance for each lux on this side, and on the other side of a diffusely transmitting surface.
    vec3 diffuse, through;
    // With Fresnel's F, the lobe's peak is peak + peakGain·F, and it leaves diffuseWeight.x − diffuseWeight.y·F to diffuse.
    vec3 peak, peakGain;
    vec2 diffuseWeight;
    float shininess, roughness, viewCosine, viewFresnel;
};

// The facets of a rough surface never meet light as flatly as the surface does.
float facetFresnel(Surface s, float cosine) { return fresnel(sqrt(mix(cosine * cosine, 1.0, 0.3 * square(s.roughness)))); }

// normalVariance is the spread of normals within the pixel. Widening the lobe
// by it is geometric specular antialiasing, which keeps a highlight from sparkling.
void setLobe(inout Surface s, float roughness, float normalVariance) {
    s.roughness = roughness;
    s.shininess = max(0.5 / (square(square(max(roughness, 0.06))) + normalVariance) - 0.5, 1.0);
    s.viewCosine = clamp(abs(dot(s.mirror, s.normal)), 1e-4, 1.0);
    s.viewFresnel = facetFresnel(s, s.viewCosine);
}

float lobeSteradians(Surface s) { return 2.0 * PI / (s.shininess + 2.0); }

void setSpecular(inout Surface s, vec3 metalColor, float metallic) {
    const float HEAD_ON = 0.04, SMOOTH_MEAN = 0.092;
    // A fully rough surface is Lambertian, whatever it is made of.
    float glossy = 1.0 - square(s.roughness);
    // A metal goes from its colour to white as a dielectric goes from 0.04 to 1.
    vec3 metalGain = (1.0 - metalColor) / (1.0 - HEAD_ON);
    s.peak = metallic * (1.0 - metalGain) * glossy / lobeSteradians(s);
    s.peakGain = mix(vec3(1.0), metalGain, metallic) * glossy / lobeSteradians(s);
    s.diffuseWeight = vec2(1.0 - glossy * metallic, glossy * (1.0 - metallic));
    // Kelemen and Szirmay-Kalos: light passes the specular coat on its way in and out.
    float meanFresnel = mix(SMOOTH_MEAN, HEAD_ON, s.roughness);
    s.diffuse *= (s.diffuseWeight.x - s.diffuseWeight.y * s.viewFresnel) / max(s.diffuseWeight.x - s.diffuseWeight.y * meanFresnel, 1e-6);
}

void setPaneSpecular(inout Surface s, vec3 mirrored) {
    s.peak = mirrored / lobeSteradians(s);
    s.peakGain = vec3(0.0);
    s.diffuseWeight = vec2(1.0, 0.0);
}

// The diffuse luminance, or with ILLUMINANCE the illuminance, from the lux on
// the front and on the back. cosine is that of the light on the front.
vec3 diffused(Surface s, vec2 lux, float cosine) {
    if (ILLUMINANCE) return vec3(lux.x);
    if (SPECULAR) lux.x *= s.diffuseWeight.x - s.diffuseWeight.y * facetFresnel(s, cosine);
    return SCATTERS ? s.diffuse * lux.x + s.through * lux.y : s.diffuse * lux.x;
}

// The lobe's luminance from one lux facing the light. Dividing by the larger
// cosine, after Neumann et al., keeps its energy at any angle.
vec3 highlight(Surface s, float cosine, float mirrorCosine) {
    vec3 peak = s.peak + s.peakGain * min(facetFresnel(s, cosine), s.viewFresnel);
    return peak * (pow(max(mirrorCosine, 1e-4), s.shininess) * min(cosine / s.viewCosine, 1.0));
}

// The luminance, or with ILLUMINANCE the illuminance, from one lux facing the light.
vec3 reflected(Surface s, vec3 toLight) {
    vec2 cosines = max(vec2(1.0, -1.0) * dot(s.normal, toLight), 0.0);
    vec3 light = diffused(s, cosines, cosines.x);
    return SPECULAR ? light + highlight(s, cosines.x, dot(s.mirror, toLight)) : light;
}
