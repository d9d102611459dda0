// Marks edges by their visibility level: the step in luminance over the
// observer's threshold for a thing of that size.
// With RELIEF they are the scene's creases and outlines; in a picture they are
// the steps that a well-adapted eye would see.
#include "retina.glsl"
#include "sight.glsl"

layout(binding = 2) uniform sampler2D depths;
uniform float pxPerDegree;
out vec4 signal;

ivec2 near(ivec2 offset) { return clamp(ivec2(gl_FragCoord.xy) + offset, ivec2(0), imageSize(frame) - 1); }
float nitsAt(ivec2 offset) { return max(luminance(imageLoad(frame, near(offset)).rgb), DARKEST); }
float depthAt(ivec2 offset) { return texelFetch(depths, near(offset), 0).r; }

float contrast(ivec2 centre, ivec2 axis) { return abs(log(nitsAt(centre + axis) / nitsAt(centre - axis))); }

// How strong an edge across an axis is: above 1 counts.
float edgeAcross(ivec2 axis) {
    if (near(2 * axis) - near(-2 * axis) != 4 * axis) return 0.0;
    if (!RELIEF) {
        float here = contrast(ivec2(0), axis);
        return here >= max(contrast(axis, axis), contrast(-axis, axis)) ? here / 0.3 : 0.0;
    }
    // Depth is 1/z, which a plane changes at a steady rate across the picture.
    float here = depthAt(ivec2(0)), bend = depthAt(axis) + depthAt(-axis) - 2.0 * here;
    return abs(bend) / max(here, 1e-12) * pxPerDegree * (180.0 / PI) / 0.5;
}

// Whether a pixel of the frame is on the bright side of a luminance, or on the dark.
bool alike(ivec2 offset, float middle, bool bright) { return nitsAt(offset) > middle == bright; }

// The step across an axis, summed along it. A stair of pixels has edges both ways, and this tells which is its own.
float stepAcross(ivec2 axis) {
    float sum = 0.0;
    for (int k = -SIDE_PX; k <= SIDE_PX; k += SIDE_PX) {
        sum += nitsAt(SIDE_PX * axis + k * axis.yx) - nitsAt(-SIDE_PX * axis + k * axis.yx);
    }
    return abs(sum);
}

// How far a side goes on from a pixel of it, as in package edges.
float extentPx(ivec2 from, ivec2 along, float middle, bool bright) {
    int inside = 0, outside = 1;
    while (inside < LARGEST_THING_DEGREES * pxPerDegree && alike(from + outside * along, middle, bright)) {
        inside = outside;
        outside += 1 + outside / 2;
    }
    while (outside - inside > 1) {
        int between = (inside + outside) / 2;
        if (alike(from + between * along, middle, bright)) {
            inside = between;
        } else {
            outside = between;
        }
    }
    return inside + 0.5;
}

// The solid angle of the narrower side's thing: an ellipse through its middle.
float thingSteradians(ivec2 axis, vec2 sides) {
    float middle = 0.5 * (sides.x + sides.y);
    bool bright = sides.x > sides.y;
    vec2 widths = SIDE_PX + vec2(extentPx(SIDE_PX * axis, axis, middle, bright), extentPx(-SIDE_PX * axis, -axis, middle, !bright));
    if (widths.y < widths.x) {
        axis = -axis;
        bright = !bright;
    }
    float width = min(widths.x, widths.y);
    ivec2 centre = max(int(width / 2.0), SIDE_PX) * axis;
    float chord = extentPx(centre, axis.yx, middle, bright) + extentPx(centre, -axis.yx, middle, bright);
    float diameter = min(sqrt(width * min(chord, LONGEST_THING * width)) / pxPerDegree, LARGEST_THING_DEGREES);
    return PI * square(radians(diameter / 2.0));
}

void main() {
    vec2 edge = vec2(edgeAcross(ivec2(1, 0)), edgeAcross(ivec2(0, 1)));
    if (max(edge.x, edge.y) < 1.0) discard;
    if (MEASURED && min(edge.x, edge.y) >= 1.0) edge = vec2(stepAcross(ivec2(1, 0)), stepAcross(ivec2(0, 1)));
    ivec2 axis = edge.x > edge.y ? ivec2(1, 0) : ivec2(0, 1);
    vec2 sides = vec2(nitsAt(SIDE_PX * axis), nitsAt(-SIDE_PX * axis));
    float steradians = MEASURED ? thingSteradians(axis, sides) * areaScale : 0.0;
    sides = direct * sides + luminance(veilHere().rgb);
    vec2 thresholds = fixate(min(sides.x, sides.y), 1.0, fixationSeconds, steradians).thresholds;
    float level = abs(sides.x - sides.y) / min(thresholds.x, thresholds.y);
    // Each grade reaches twice as far as the one before.
    int grade = int(max(floor(log2(max(level, 0.5))) + 1.0, 0.0));
    if (grade >= (MEASURED ? EDGE_COLORS.length() : 1)) discard;
    signal = vec4(EDGE_COLORS[grade], 1.0);
}
