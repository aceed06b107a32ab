// The denoiser of SSGI and volumetric lighting: one axis of a separable bilateral blur. It is
// exactly as wide as a block of interleaved samples (Keller and Heidrich 2001), so it averages each
// stratum once. The second axis also accumulates over time, by blending in the reprojected history.
#include "common/coarse.glsl"

uniform usampler2D uNoisy;
uniform usampler2D uHistory;
uniform ivec2 uAxis;
uniform mat4 uToLastFrame;  // From a world position to last frame's clip space.
uniform float uHistoryWeight;

out uvec4 oCell;

// The edge-stopping weight. On surfaces it falls with the other cell's distance from the centre's
// tangent plane, and with the angle between their normals. In the air, only depth counts.
float bilateralWeight(Cell centre, float planeOffset, Cell other, float rayDotNormal) {
#if ON_SURFACES
    float planeDistance = abs(rayDotNormal * other.depth - planeOffset) * (1.0 / centre.depth);
    return saturate(1.0 - 40.0 * planeDistance) * square(saturate(0.25 + 0.75 * dot(centre.normal, other.normal)));
#else
    return saturate(1.0 - abs(other.depth - centre.depth) * (5.0 / centre.depth));
#endif
}

// Reprojects the history, bilinearly among the cells that show the same surface. The first column
// is the weighted sum, and the second is the total weight.
mat2x4 historyAt(Cell centre, vec3 position) {
    vec4 clip = uToLastFrame * vec4(position, 1.0);
    vec2 uv = clip.xy / clip.w * 0.5 + 0.5;
    vec2 gridPoint = gridPosition(clamp(uv, 0.0, 1.0));
    mat2x4 sum = mat2x4(0.0);
    for (int i = 0; i < 4; ++i) {
        vec2 index = floor(gridPoint) + vec2(i & 1, i >> 1);
        Cell old = cellAt(uHistory, index);
        vec2 tent = 1.0 - abs(gridPoint - index);
        float weight = tent.x * tent.y * step(abs(old.depth - clip.w), 0.08 * clip.w);
#if ON_SURFACES
        weight *= saturate(dot(old.normal, centre.normal));
#endif
        sum += mat2x4(old.value * weight, vec4(weight));
    }
    return uv == clamp(uv, 0.0, 1.0) ? sum : mat2x4(0.0);
}

void main() {
    ivec2 index = ivec2(gl_FragCoord.xy);
    Cell centre = cellAt(uNoisy, index);
    vec3 ray = rayThrough(uvOfCell(index));
    float rayDotNormal = dot(ray, centre.normal);
    float rayDotNormalStep = dot(uScreenToRay * vec3(vec2(uAxis * uCellWidth) / uRenderSize, 0.0), centre.normal);
    vec4 sum = centre.value;
    vec4 boxMin = sum;
    vec4 boxMax = sum;
    vec4 totalWeight = vec4(1.0);
    for (int i = -RADIUS; i <= RADIUS; ++i) {
        if (i == 0) continue;
        Cell other = cellAt(uNoisy, vec2(index) + vec2(uAxis) * float(i));
        float otherDotNormal = rayDotNormal + rayDotNormalStep * float(i);
        // The two end taps hold the same stratum, so each counts half. A wider blur takes in whole
        // blocks more. It spares the sky's visibility, which holds the contact shadows.
        vec4 endWeight = clamp(vec4(vec3(RADIUS), min(RADIUS, 2)) + 0.5 - float(abs(i)), 0.0, 1.0);
        vec4 weight = bilateralWeight(centre, rayDotNormal * centre.depth, other, otherDotNormal) * endWeight;
        sum += other.value * weight;
        totalWeight += weight;
        boxMin = min(boxMin, other.value);
        boxMax = max(boxMax, other.value);
    }
    centre.value = sum * (1.0 / totalWeight);
#if HISTORY
    mat2x4 history = historyAt(centre, uEye + ray * centre.depth);
    vec4 previous = history[0] / max(history[1].x, EPSILON);
#if !ON_SURFACES
    // In-scattered light does not move with the surface behind it, so its history is clamped.
    previous = clamp(previous, 0.8 * boxMin, 1.25 * boxMax);
#endif
    centre.value = mix(centre.value, previous, uHistoryWeight * saturate(4.0 * history[1].x));
#endif
    oCell = packCell(centre);
}
