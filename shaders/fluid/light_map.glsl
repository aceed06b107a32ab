// The square from which the key light sees the liquid.
uniform mat3 uMapAxes;  // The third points to the light.
uniform vec4 uMapArea;  // Its centre in those axes, and half its side.

// X and Y run from -1 to 1 over the map; Z is metres towards the light.
vec3 toMap(vec3 position) { return (position * uMapAxes - uMapArea.xyz) / vec3(uMapArea.ww, 1.0); }
vec3 fromMap(vec3 place) { return uMapAxes * (place * vec3(uMapArea.ww, 1.0) + uMapArea.xyz); }
