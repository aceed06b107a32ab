#include "common/camera.glsl"

layout(location = 0) in vec3 aPosition;

out vec3 vOffset;

void main() {
    vOffset = aPosition - uEye;
    gl_Position = uViewProjection * vec4(aPosition, 1.0);
}
