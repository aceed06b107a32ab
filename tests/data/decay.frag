// decay() from 0 to 64, along a row of the picture.
#include "common/math.glsl"

out vec4 oDecay;

void main() { oDecay = vec4(decay(floor(gl_FragCoord.x) * 0.25)); }
