// Puts the light that the CPU's rays have gathered (src/trace/gather.h) into the cells of the coarse
// grid, for common/denoise.frag. The rays see full detail and no wind, so at an outline one may have
// met another surface than the G-buffer holds. The cell then takes a neighbour's ray.
#include "common/coarse.glsl"
#include "common/gbuffer.glsl"

uniform sampler2D uTracedLight;
uniform sampler2D uTracedDepth;

out uvec4 oCell;

void main() {
    Surface s = surfaceAt(uvOfCell(ivec2(gl_FragCoord.xy)));
    vec2 best = vec2(0.0);
    float minGap = 1e30;
    int tried = 0;
    do {
        // The cell itself, and then the four beside it.
        vec2 offset = tried == 0 ? vec2(0.0) : round(unitCircle(0.25 * float(tried)));
        vec2 uv = (gl_FragCoord.xy + offset) / vec2(uCells);
        float gap = abs(textureLod(uTracedDepth, uv, 0.0).r - s.depth);
        best = gap < minGap ? uv : best;
        minGap = min(gap, minGap);
    } while (++tried < 5 && minGap > MAX_MISMATCH * s.depth);
    oCell = packCell(Cell(textureLod(uTracedLight, best, 0.0), s.translucent ? s.normal : s.geometricNormal,
                          s.depth > 0.0 ? s.depth : uDepthRange.y));
}
