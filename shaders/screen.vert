// One triangle that covers the viewport, at the far plane: a depth test can then pick sky or not.
noperspective out vec2 vUv;

void main() {
    vUv = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(2.0 * vUv - 1.0, 1.0, 1.0);
}
