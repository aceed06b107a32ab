// One axis of a blur that is exactly as wide as the block of interleaved samples and that stays on
// each cell's surface. The second axis also blends in the earlier frames.
#include "common/coarse.glsl"

uniform usampler2D uNoisy;
uniform usampler2D uHistory;
uniform ivec2 uAxis;
uniform mat4 uToLastFrame;  // From a world position to last frame's clip space.
uniform float uHistoryShare;

out uvec4 oCell;

// `rise` is how far the other cell's ray goes along the centre's normal, for each metre of depth.
float likeness(Cell centre, float height, Cell other, float rise) {
#if ON_SURFACES
    float offPlane = abs(rise * other.depth - height) * (1.0 / centre.depth);
    return saturate(1.0 - 40.0 * offPlane) * square(saturate(0.25 + 0.75 * dot(centre.normal, other.normal)));
#else
    return saturate(1.0 - abs(other.depth - centre.depth) * (5.0 / centre.depth));
#endif
}

// Bilinear among the earlier cells that show the same surface; the weight is in the second column.
mat2x4 historyAt(Cell centre, vec3 position) {
    vec4 clip = uToLastFrame * vec4(position, 1.0);
    vec2 uv = clip.xy / clip.w * 0.5 + 0.5;
    vec2 at = gridPosition(clamp(uv, 0.0, 1.0));
    mat2x4 sum = mat2x4(0.0);
    for (int i = 0; i < 4; ++i) {
        vec2 index = floor(at) + vec2(i & 1, i >> 1);
        Cell old = cellAt(uHistory, index);
        vec2 tent = 1.0 - abs(at - index);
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
    float rise = dot(ray, centre.normal);
    float riseStep = dot(uScreenToRay * vec3(vec2(uAxis * uCellWidth) / uRenderSize, 0.0), centre.normal);
    vec4 sum = centre.value, least = sum, most = sum;
    float weights = 1.0;
    for (int i = -RADIUS; i <= RADIUS; ++i) {
        if (i == 0) continue;
        Cell other = cellAt(uNoisy, vec2(index) + vec2(uAxis) * float(i));
        float weight = likeness(centre, rise * centre.depth, other, rise + riseStep * float(i)) * (abs(i) == RADIUS ? 0.5 : 1.0);
        sum += other.value * weight;
        weights += weight;
        least = min(least, other.value);
        most = max(most, other.value);
    }
    centre.value = sum * (1.0 / weights);
#if HISTORY
    mat2x4 history = historyAt(centre, uEye + ray * centre.depth);
    vec4 earlier = history[0] / max(history[1].x, EPSILON);
#if !ON_SURFACES
    // Light in the air moves with its lamp, not with the surface behind it.
    earlier = clamp(earlier, 0.8 * least, 1.25 * most);
#endif
    centre.value = mix(centre.value, earlier, uHistoryShare * saturate(4.0 * history[1].x));
#endif
    oCell = packCell(centre);
}
