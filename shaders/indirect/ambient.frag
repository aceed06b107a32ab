#include "indirect/ambient.glsl"

in vec2 vUv;
out vec4 oRadiance;

void main() {
    Surface s = surfaceAt(vUv);
    Brdf brdf = brdfOf(s, -normalize(rayThrough(vUv)));
    Ambient ambient = ambientAt(s, vUv, pixelNoise(gl_FragCoord.xy));
    vec3 diffuse = ambient.bounced + ambient.open * uAmbientGains.y * skyDiffuse(s.normal);
    oRadiance = vec4(finiteRadiance(brdf.diffuseAlbedo * diffuse +
                                    brdf.specularAlbedo * roughReflection(brdf, ambient)), 0.0);
}
