// One triangle that covers the viewport, and carries the display pass's inputs.
#define DIRECTION out
#include "display_inputs.glsl"
#include "seeing.glsl"

uniform vec4 viewport; // its corner and its size
uniform vec2 pixelSize;
uniform float direct, grainAmount, ditherAmount;
uniform int frameNumber;
uniform ivec2 columns;

void main() {
    vec2 corner = vec2(gl_VertexID == 1 ? 2.0 : 0.0, gl_VertexID == 2 ? 2.0 : 0.0);
    gl_Position = vec4(2.0 * corner - 1.0, 0.0, 1.0);
    display.place = viewport.xy + corner * viewport.zw;
    display.colors = colors;
    display.rodWeight = rodWeight;
    display.pixelSize = pixelSize;
    display.direct = direct;
    display.grainAmount = grainAmount;
    display.ditherAmount = ditherAmount;
    display.frameNumber = frameNumber;
    display.columns = columns;
}
