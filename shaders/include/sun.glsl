// Directional lights, as suns.go packs them.
struct Cascade {
    vec4 centre; // from the eye, along right, up and toLight; w: tile
    vec4 scale;  // 1/half the size along each
};

struct Sun {
    vec4 lux, toLight, right, up;
    Cascade cascades[MAX_CASCADES];
};

layout(std140, binding = 1) uniform Suns { Sun suns[MAX_SUNS]; };
uniform vec4 sunAtlas;

vec3 inSunFrame(Sun sun, vec3 p) { return p * mat3(sun.right.xyz, sun.up.xyz, sun.toLight.xyz); }

// A software renderer reads a flat input several times faster than a uniform. So
// at low quality, a lone sun comes through the vertex shader, as far worked out as can be.
#define QUICK_SUN (LOW_QUALITY && SHADOWS && SUNS == 1)
