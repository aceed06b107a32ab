// The light that leaves each cell of the coarse grid before any bounce, premultiplied by 1 for a
// surface and 0 for sky so that mip levels average surfaces alone.
#undef KEEP_NANS  // One would spread to all that it lights.
#include "common/coarse.glsl"
#include "common/gbuffer.glsl"
#include "common/noise.glsl"
#include "shadows/sky.glsl"
#include "sky/environment.glsl"

uniform sampler2D uRadiance;
uniform float uBrightest;  // Few rays find a speck of light, so it would only add noise.

out vec4 oSource;

void main() {
    ivec2 index = ivec2(gl_FragCoord.xy), pixel = pixelOfCell(index);
    Surface s = surfaceAt(pixel);
    vec4 noise = pixelNoise(gl_FragCoord.xy);
    vec3 position = uEye + rayThrough(uvOfCell(index)) * s.depth;
    vec3 direction = frameAround(s.geometricNormal) *
                     vec3(unitCircle(noise.x) * sqrt(noise.y), sqrt(1.0 - noise.y));
    vec3 skyLight = skyDiffuse(s.normal) * skyShadow(position, s.geometricNormal, direction);
    vec3 radiance = finiteRadiance(texelFetch(uRadiance, pixel, 0).rgb + s.albedo * s.occlusion * skyLight);
    radiance *= min(1.0, uBrightest / (maxOf(radiance) + EPSILON));
    oSource = s.depth > 0.0 ? vec4(radiance, 1.0) : vec4(0.0);
}
