// Where a mesh's maps are read. For each map that the material has, a macro such as COLOR_MAP is
// defined as one of UV_PLAIN, UV_TRANSFORMED and UV_SECOND_SET.
in vec2 vUv;

#ifdef EXTRAS
in vec3 vExtras;  // The second uv, and the vertex's alpha.
#else
const vec3 vExtras = vec3(0.0, 0.0, 1.0);
#endif

#define MAP_UV(use, transform) (use == UV_PLAIN ? vUv : (transform * vec3(use == UV_SECOND_SET ? vExtras.xy : vUv, 1.0)).xy)
