// Sampling of material maps, and normal mapping.
#include "common/math.glsl"

uniform float uMapBias;  // A mip bias, negative when frames are drawn small and upsampled.

// The mip level for a pixel's footprint with these axes, in texels. TAA averages along the long
// axis, so that may span three texels: most of anisotropic filtering's sharpness, for one tap.
// Alpha-tested maps are read finer still, as a coarse level would merge pine needles into blobs.
float mipLevel(vec2 dx, vec2 dy) {
    float a = dot(dx, dx), b = dot(dy, dy);
    float squaredWidth = max(min(a, b), max(a, b) * (1.0 / 9.0));
    return 0.5 * coarseLog2(squaredWidth) + (uMapBias - float(ALPHA_MASK != 0) * 0.3);
}

#if ANISOTROPIC
#define SAMPLE_MAP(map, at, dx, dy) textureGrad(map, at, dx, dy)
#else
#define TEXELS(map, d) (d * textureSize(map, 0).xy)
#define SAMPLE_MAP(map, at, dx, dy) textureLod(map, at, mipLevel(TEXELS(map, dx), TEXELS(map, dy)))
#endif

// A normal map's texel as a vector. `stored` is its red and green; green points to the image's top,
// where v is smallest.
vec3 decodeNormal(vec2 stored) {
    vec2 xy = stored * (255.0 / 127.0) - 128.0 / 127.0;
    return vec3(xy, sqrt(max(1.0 - dot(xy, xy), 0.01)));
}

// The axes of a normal map, for a mesh with no tangents of its own. They come from the screen
// derivatives of position and uv (Schueler 2013).
mat3 derivedTangentFrame(vec3 normal, vec3 positionDx, vec3 positionDy, vec2 uvDx, vec2 uvDy) {
    vec3 dyPerp = cross(positionDy, normal);
    vec3 dxPerp = cross(normal, positionDx);
    vec3 tangent = dyPerp * uvDx.x + dxPerp * uvDy.x;
    vec3 bitangent = dyPerp * uvDx.y + dxPerp * uvDy.y;
    vec2 scale = inversesqrt(vec2(dot(tangent, tangent), dot(bitangent, bitangent)) + 1e-36);
    scale = dot(positionDx, dyPerp) < 0.0 ? -scale : scale;
    return mat3(tangent * scale.x, bitangent * -scale.y, normal);
}
