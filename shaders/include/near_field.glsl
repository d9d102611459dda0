// The light of an opening, integrated over it. It is cut into cells at fixed
// angles from the lit point, so they slide over the opening as that point moves:
// their number changes without a seam, and none leaves a spot of its own.
#include "lamp.glsl"

// Flat, and seen as a part of the opening is: centre + x·along + y·across, with
// y within span, and x within ±1 or, if it is elliptic, the unit circle.
struct Facet {
    vec3 centre, along, across;
    vec2 span;
    bool elliptic;
};

// Cuts a line at foot + metres·sinh((k + ½)·radians), for whole k.
struct Cutter { float foot, metres, growth, next; };

float arsinh(float x) { return sign(x) * log(abs(x) + sqrt(x * x + 1.0)); }

// foot is the place on the line that is nearest to the lit point, which is so many metres from it.
Cutter newCutter(float start, float foot, float metres, float cellRadians) {
    float k = floor(arsinh((start - foot) / metres) / cellRadians + 0.5);
    return Cutter(foot, metres, exp(cellRadians), exp((k + 0.5) * cellRadians));
}

// The cell from start to the next cut: where it ends, and its middle in angle.
vec2 nextCell(inout Cutter c, float start, float last) {
    float end = clamp(c.foot + 0.5 * c.metres * (c.next - 1.0 / c.next), start, last);
    c.next *= c.growth;
    float middle = 0.5 * (start + end), beyond = middle - c.foot;
    float shift = 0.125 * square(end - start) * beyond / (beyond * beyond + c.metres * c.metres);
    return vec2(end, clamp(middle - shift, start, end));
}

// The second test ends a loop that has met a NaN.
bool goesOn(Cutter c, float start, float last) { return start < last && c.next < HUGE; }

// For the unit disc between two values of y: the half-length of the rectangle
// with the same second moment in x, and the share of that which the disc fills.
vec2 discRow(vec2 y) {
    vec2 x = sqrt(max(1.0 - y * y, 0.0));
    vec2 areas = 0.5 * (x * y + anglesOf(y, x));
    float area = max(areas.y - areas.x, 1e-12);
    float mean = min(area / max(y.y - y.x, 1e-6), 1.0);
    // ∫x³ dy = y·x³/4 + ¾∫x dy.
    vec2 ends = 0.25 * y * x * x * x;
    float chord = sqrt(clamp(0.75 + (ends.y - ends.x) / area, mean * mean + 1e-12, 1.001));
    return vec2(chord, mean / chord);
}

// nearFieldLux for one facet.
vec3 facetLux(Lamp lamp, Opening o, Facet f, vec3 p, vec3 normal, float cellRadians) {
    // A surface in the opening's own plane gets no light from what touches it.
    const float SOFTENING_M2 = 1e-6;
    // Keeps a flat opening's 0/0 finite when it is edge-on.
    const float GRAZING = 1e-6;
    float halfLength = length(f.along) + 1e-12;
    vec3 xAxis = f.along / halfLength;
    float shear = dot(f.across, xAxis);
    float halfWidth = length(f.across - shear * xAxis) + 1e-12;
    vec3 yAxis = (f.across - shear * xAxis) / halfWidth;
    mat3 axes = mat3(xAxis, yAxis, cross(xAxis, yAxis));
    vec3 foot = (p - f.centre) * axes;
    float baseArea = projectedArea(o, vec3(0.0, 0.0, 1.0));

    vec3 lux = vec3(0.0);
    float y = f.span.x * halfWidth, lastY = f.span.y * halfWidth;
    float gap = max(abs(foot.x) - halfLength, 0.0);
    Cutter rows = newCutter(y, foot.y, sqrt(gap * gap + foot.z * foot.z + SOFTENING_M2), cellRadians);
    // llvmpipe runs a loop that tests first once more, for nothing.
    do {
        vec2 row = nextCell(rows, y, lastY);
        vec2 filled = f.elliptic ? discRow(vec2(y, row.x) / halfWidth) : vec2(1.0);
        float chord = halfLength * filled.x;
        float middle = shear * row.y / halfWidth;
        float x = middle - chord, lastX = middle + chord;
        Cutter cells = newCutter(x, foot.x, sqrt(square(foot.y - row.y) + foot.z * foot.z + SOFTENING_M2), cellRadians);
        do {
            vec2 cell = nextCell(cells, x, lastX);
            vec3 offset = foot - vec3(cell.y, row.y, 0.0);
            float metres = sqrt(dot(offset, offset) + SOFTENING_M2);
            vec3 along = axes * offset / metres;
            // The cell's share of the projected area, and so of the intensity.
            float share = (cell.x - x) * (row.x - y) * filled.y;
            share *= SOLID_OPENINGS ? (abs(foot.z) / metres + GRAZING) / (projectedArea(o, along) + GRAZING * baseArea) : 1.0 / baseArea;
            float cosine = -dot(normal, along);
            lux += share * luxPerCandela(lamp, along, metres) * max(vec3(cosine, -cosine, float(cosine > 0.0)), 0.0);
            x = cell.x;
        } while (goesOn(cells, x, lastX));
        y = row.x;
    } while (goesOn(rows, y, lastY));
    return lux;
}

Facet flatFacet(Opening o) {
    return Facet(vec3(0.0), vec3(o.halfSize.x, 0.0, 0.0), vec3(0.0, o.halfSize.y, 0.0), vec2(-1.0, 1.0), o.shape != RECTANGLE);
}

// The face across axis k that is nearer to p, or nothing if p does not see it.
Facet boxFacet(vec3 halfSize, vec3 p, int k) {
    vec3 axis = vec3(equal(ivec3(k), ivec3(0, 1, 2)));
    float seen = step(dot(axis, halfSize), dot(axis, abs(p)));
    return Facet(axis * sign(p) * halfSize, axis.zxy * halfSize, axis.yzx * halfSize, vec2(-seen, seen), false);
}

// The plane through the two lines where p's tangents touch (k = 0) cuts each end
// in two. p sees the far part of an end that faces it, or else the near part.
Facet cylinderFacet(vec3 halfSize, vec3 p, int k) {
    vec2 inRadii = p.xy / halfSize.xy + vec2(1e-6, 0.0);
    vec2 outward = normalize(inRadii);
    float cut = min(1.0 / length(inRadii), 1.0);
    vec3 radial = vec3(outward * halfSize.xy, 0.0), tangent = vec3(vec2(-outward.y, outward.x) * halfSize.xy, 0.0);
    if (k == 0) return Facet(cut * radial, vec3(0.0, 0.0, halfSize.z), tangent, vec2(-1.0, 1.0) * sqrt(1.0 - cut * cut), false);
    float end = k == 1 ? -1.0 : 1.0;
    return Facet(vec3(0.0, 0.0, end * halfSize.z), tangent, radial, end * p.z > halfSize.z ? vec2(-1.0, cut) : vec2(cut, 1.0), true);
}

// The ellipse where p's tangents touch.
Facet sphereFacet(vec3 halfSize, vec3 p) {
    vec3 inRadii = p / max(halfSize, 1e-9), outward = normalize(inRadii);
    float cut = min(1.0 / length(inRadii), 1.0);
    vec3 tangent = normalize(vec3(-outward.y, outward.x + 1e-6, 0.0));
    vec3 radii = halfSize * sqrt(1.0 - cut * cut);
    return Facet(cut * outward * halfSize, tangent * radii, cross(outward, tangent) * radii, vec2(-1.0, 1.0), true);
}

bool isInside(Opening o, vec3 p) { return all(lessThan(abs(p), o.halfSize)) && length(roundAxes(o) * p / max(o.halfSize, 1e-9)) < 1.0; }

// The factor on an opening's size, by which it becomes a point before its near field ends.
float nearnessOf(Lamp lamp, float metres) {
    float radius = length(lamp.opening.xyz);
    if (LOW_QUALITY && radius < DRAFT_POINT_RADIUS) return 0.0;
    float end = 2.0 * radius / max(NEAR_FIELD_END * evenRadians(lamp), POINT_RADIANS);
    return 1.0 - smoothstep(0.7, 1.0, metres / end);
}

// The angle between cuts. Close to an opening it widens, so that the cells stay few.
float cellRadiansAt(Lamp lamp, Opening o, vec3 p) {
    const float MOST_CELLS = 400.0, MOST_IN_A_ROW = 64.0;
    // The luminance of a solid has a kink wherever a side comes into view.
    float fineness = o.halfSize.z > 0.0 ? 0.4 : 0.65;
    float gap = length(max(abs(p) - o.halfSize, 0.0)) + 1e-3;
    float longest = maxOf(o.halfSize), shortest = -maxOf(-o.halfSize);
    float lengthRadians = 2.0 * arsinh(longest / gap);
    float widthRadians = 2.0 * arsinh(max(dot(o.halfSize, vec3(1.0)) - longest - shortest, 0.0) / gap);
    float finest = max(lengthRadians / MOST_IN_A_ROW, sqrt(max(lengthRadians * widthRadians, 0.0) / MOST_CELLS));
    // A draft, which has no soft shadows, takes fewer.
    return LOW_QUALITY ? max(evenRadians(lamp), 2.0 * finest) : max(fineness * evenRadians(lamp), finest);
}

// For each candela of a lamp's peak: the lux on the front of a surface at p, on
// its back, and on surfaces that face the light on its front. All is in the lamp's frame.
vec3 nearFieldLux(Lamp lamp, vec3 p, vec3 normal, float nearness) {
    const float POINT_METRES = 1e-5;
    Opening o = openingOf(lamp);
    o.halfSize *= nearness;
    if (nearness < 1e-3 || SOLID_OPENINGS && isInside(o, p)) o = Opening(vec3(POINT_METRES, POINT_METRES, 0.0), RECTANGLE);
    float cellRadians = cellRadiansAt(lamp, o, p);
    if (!SOLID_OPENINGS) return facetLux(lamp, o, flatFacet(o), p, normal, cellRadians);

    bool solid = o.halfSize.z > 0.0;
    int facets = solid && o.shape != SPHERE ? 3 : 1, k = 0;
    vec3 lux = vec3(0.0);
    do {
        Facet f = flatFacet(o);
        if (solid && o.shape == RECTANGLE) f = boxFacet(o.halfSize, p, k);
        if (solid && o.shape == DISC) f = cylinderFacet(o.halfSize, p, k);
        if (solid && o.shape == SPHERE) f = sphereFacet(o.halfSize, p);
        lux += facetLux(lamp, o, f, p, normal, cellRadians);
        k++;
    } while (k < facets);
    return lux;
}
