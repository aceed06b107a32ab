uniform sampler2D uSmall;

noperspective in vec2 vUv;
out vec4 oLarge;

void main() { oLarge = texture(uSmall, vUv); }
