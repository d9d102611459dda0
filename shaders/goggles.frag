// The frame behind a filter. Alpha still describes its edges.
#include "frame.glsl"

uniform vec3 filterRGB;
out vec4 light;

void main() { light = imageLoad(frame, ivec2(gl_FragCoord.xy)) * vec4(filterRGB, 1.0); }
