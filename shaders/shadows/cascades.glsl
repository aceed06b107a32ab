// Shadows of the sun or moon, from nested orthographic depth maps.
#include "common/camera.glsl"
#include "shadows/filter.glsl"

uniform sampler2DArray uCascades;
uniform mat3 uSunFrame;          // Its third axis points to the sun.
uniform vec4 uCascadeAreas[4];   // Lower corner in that frame, and 1 / width.
uniform vec4 uCascadeEnds;       // Depths from the camera; unused ones repeat the last.
uniform vec2 uSunDepthRange;     // Height along the third axis of a stored 0, and the span to 1.
uniform float uCascadeTexel;     // As a share of a map's width.
uniform float uSunSpread;        // Tangent of half its diameter.

struct Cascade {
    vec3 at;         // The receiver's uv and layer.
    float scale;     // Uv for each metre.
    float height;    // Of the receiver, towards the sun.
    vec2 gradient;   // Of the height of the receiver's plane.
    float texel;
    float widest;
};

Cascade cascadeAt(float depth) {
    bvec3 passed = greaterThanEqual(vec3(depth), uCascadeEnds.xyz);
    passed = bvec3(ivec3(passed) & ivec3(lessThan(uCascadeEnds.xyz, uCascadeEnds.www)));
    vec4 area = passed.z ? uCascadeAreas[3] : passed.y ? uCascadeAreas[2] : passed.x ? uCascadeAreas[1] : uCascadeAreas[0];
    return Cascade(vec3(area.xy, passed.z ? 3.0 : passed.y ? 2.0 : float(passed.x)), area.z, 0.0, vec2(0.0),
                   uCascadeTexel / area.z, 0.0);
}

void place(inout Cascade map, vec3 position) {
    vec3 local = position * uSunFrame;
    map.at.xy = (local.xy - map.at.xy) * map.scale;
    map.height = local.z;
}

// Reaches are metres.
float penumbraAt(Cascade map, vec2 direction, float reach) {
    vec2 offset = direction * reach;
    float stored = textureLod(uCascades, map.at + vec3(offset * map.scale, 0.0), 0.0).r;
    float above = uSunDepthRange.x - stored * uSunDepthRange.y - map.height;
    float clearance = max(dot(map.gradient, offset), 0.0) + 0.03 * reach;
    return above > clearance && stored < 1.0 ? above * uSunSpread : -1.0;
}

#define MAP Cascade
#include "shadows/filters.inl"

float beyondCascades(float depth) { return saturate(depth * (7.0 / uCascadeEnds.w) - 6.0); }

Cascade cascadeFor(Receiver receiver, float depth) {
    // The noise blends each cascade into the next.
    Cascade map = cascadeAt(depth * (1.0 + 0.1 * receiver.noise));
    receiver = lifted(receiver, uSunFrame[2], map.texel);
    place(map, receiver.position);
    vec3 normal = receiver.normal * uSunFrame;
    map.gradient = normal.xy * (-1.0 / max(normal.z, 0.05));
    map.widest = min(uSunSpread * clamp(uSunDepthRange.x - map.height, 0.0, 20.0), 0.04 / map.scale);
    return map;
}

// One unfiltered tap, for a point in the air.
float sunShadow(vec3 position) {
    float depth = depthOf(position);
    Cascade map = cascadeAt(depth);
    place(map, position);
    return penumbraAt(map, vec2(0.0), 0.0) < 0.0 ? 1.0 : beyondCascades(depth);
}
