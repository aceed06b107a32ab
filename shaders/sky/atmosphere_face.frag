// One face of the cubemap in which surfaces mirror an atmosphere.
#include "sky/atmosphere.glsl"

uniform mat3 uFaceFrame;

noperspective in vec2 vUv;
out vec4 oRadiance;

void main() { oRadiance = atmosphere(normalize(uFaceFrame * vec3(2.0 * vUv - 1.0, 1.0))); }
