// The shape of a luminous opening, in its lamp's frame, as in lighting/opening.go.
#include "common.glsl"

struct Opening {
    vec3 halfSize;
    int shape;
};

// 1 for the axes along which an opening is round.
vec3 roundAxes(Opening o) { return vec3(vec2(o.shape != RECTANGLE), o.shape == SPHERE); }

// The area that is seen from a unit direction.
float projectedArea(Opening o, vec3 d) {
    vec3 faces = 4.0 * abs(d) * o.halfSize.yzx * o.halfSize.zxy;
    if (o.shape == RECTANGLE) return faces.x + faces.y + faces.z;
    return o.shape == DISC ? PI / 4.0 * faces.z + length(faces.xy) : PI / 4.0 * length(faces);
}

// Brings a point that is outside the opening onto it.
vec3 pulledIn(Opening o, vec3 p) {
    vec3 rounded = roundAxes(o);
    // Scaling alone would take it to the middle of a slender ellipse.
    p = clamp(p, -o.halfSize, o.halfSize);
    float radii = length(rounded * p / max(o.halfSize, 1e-9));
    return p * mix(vec3(1.0), vec3(1.0 / max(radii, 1.0)), rounded);
}

// Half the width of each axis, as it is seen from a unit direction.
vec3 foreshortened(Opening o, vec3 d) { return o.halfSize * sqrt(max(1.0 - d * d, 0.0)); }

// Karis's representative point: the point of an opening that a lobe round a ray from p is
// taken to see. The widths of the lobe and the opening add in cubes, as in lobeDilution,
// so the part of the opening that it can be in shrinks as the lobe widens.
vec3 mirroredPoint(Opening o, vec3 p, vec3 ray, float lobeSteradians) {
    float blurMetres = 0.5 * sqrt(lobeSteradians) * length(max(abs(p) - o.halfSize, 0.0)) + 1e-6;
    vec3 seen = foreshortened(o, normalize(p));
    vec3 both = pow(seen * seen * seen + blurMetres * square(blurMetres), vec3(1.0 / 3.0));
    // This is (both − blurMetres)/seen, without the cancellation.
    o.halfSize *= seen * seen / (both * (both + blurMetres) + square(blurMetres));
    // Where the opening is made a ball, the ray's nearest point is in it if any is.
    vec3 toBall = 1.0 / (o.halfSize + blurMetres);
    float metres = -dot(p * toBall, ray * toBall) / dot(ray * toBall, ray * toBall);
    vec3 guess = pulledIn(o, p + ray * max(metres, 0.0));
    return pulledIn(o, p + ray * max(dot(guess - p, ray), 0.0));
}

// The factor on a highlight that has been spread over an opening. It is 1 for a
// point, and leaves the opening's own luminance in a mirror.
float lobeDilution(Opening o, vec3 along, float metres, float lobeSteradians) {
    float perLobe = 1.0 / (metres * metres * lobeSteradians);
    // A circle has π/4 of its square's perimeter.
    vec3 widths = mix(vec3(2.0), vec3(PI / 2.0), roundAxes(o)) * foreshortened(o, along);
    // Along each side a lobe sees erf(√π·x/2) of x lobes' width, which x/∛(1 + x³) follows.
    vec2 lobes = vec2(sqrt(dot(widths, widths) * perLobe), projectedArea(o, along) * perLobe);
    return pow(1.0 + dot(lobes * lobes, lobes), -1.0 / 3.0);
}
