// A strip of two triangles that covers the viewport, at the far plane: a depth test can then pick sky
// or not. llvmpipe scales a picture three times as fast with such a rectangle as with one triangle.
out vec2 vUv;

void main() {
    vUv = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(2.0 * vUv - 1.0, 1.0, 1.0);
}
