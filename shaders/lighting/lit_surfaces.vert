// As screen.vert, but at the depth of a plane. A depth test then picks the surfaces before it.
uniform vec3 uFarthestLit;  // The plane's clip z as a function of (u, v, 1).

noperspective out vec2 vUv;

void main() {
    vUv = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(2.0 * vUv - 1.0, dot(uFarthestLit, vec3(vUv, 1.0)), 1.0);
}
