// The ambient occlusion of an unseen floor under the models. Two orthographic depth maps give the
// lowest and the highest surface over each texel. In each direction round a point, the models hide
// the sky from the lowest angle of the first to the highest angle of the second, as in horizon-based
// ambient occlusion (HBAO; Bavoil et al. 2008).
#include "common/math.glsl"

// The maps cover a cube that stands on the floor. Layer 0 looks up through it, and layer 1 down.
uniform sampler2DArray uHeights;

noperspective in vec2 vUv;
out vec4 oOcclusion;

// The share of a level surface's irradiance that comes from below this slope: the squared sine.
float shareBelow(float rise, float run) { return rise * rise / (rise * rise + run * run); }

void main() {
    const int DIRECTIONS = 4;
    const int STEPS = 12;
    // Interleaved sampling: each block of 4 by 4 texels takes 16 turns, and shadows/contact_blur.frag
    // averages them.
    ivec2 cell = ivec2(gl_FragCoord.xy) & 3;
    float turn = (float(cell.x * 4 + cell.y) + 0.5) / 16.0;
    float jitter = fract(turn * 7.0);
    float occlusion = 0.0;
    for (int i = 0; i < DIRECTIONS; ++i) {
        vec2 direction = unitCircle((float(i) + turn) / float(DIRECTIONS));
        vec2 band = vec2(1.0, 0.0);
        for (int k = 0; k < STEPS; ++k) {
            float run = 0.5 * square((float(k) + jitter) / float(STEPS)) + 1e-3;
            vec2 uv = vUv + direction * run;
            float lowest = textureLod(uHeights, vec3(uv, 0.0), 0.0).r;
            float highest = 1.0 - textureLod(uHeights, vec3(uv, 1.0), 0.0).r;
            vec2 here = vec2(shareBelow(lowest, run), shareBelow(highest, run));
            band = lowest < 1.0 ? vec2(min(band.x, here.x), max(band.y, here.y)) : band;
        }
        occlusion += max(band.y - band.x, 0.0);
    }
    oOcclusion = vec4(occlusion / float(DIRECTIONS));
}
