// What adapt.comp and fovea.comp leave for the passes that show the frame. They define SEEING_BLOCK, to write it.
#ifndef SEEING_BLOCK
#define SEEING_BLOCK layout(std140, binding = 1) uniform
#endif
SEEING_BLOCK Seeing {
    mat3 colors;
    float acuityDimLog, rodWeight;
    // The rods' blind spot, as in tonemap/fovea.go.
    float scotomaConeThreshold, scotomaDepth;
    vec3 scotomaSurround;
};
