// The search and the filter for one kind of shadow map. GLSL has no templates, so each kind includes
// this with MAP defined as its struct, which has a `texel` and the `widest` penumbra to look for.
// It also defines `penumbraAt`: for a direction and a reach from the receiver, square to the light, the radius of
// the penumbra that the surface seen there would cast, or a negative number if it does not block.
// Reaches and radii are in the map's own unit.

// The penumbra, in texels, of the blockers whose penumbra comes near the receiver; 0 in full light
// and in full shadow. Taps are densest at the centre, since the closer a blocker is, the narrower
// the ring in which it matters. The mean is harmonic, since a map shows a blocker's front, which is
// further from the receiver than the outline that casts the penumbra.
float searched(MAP map, Receiver receiver, bool wanted, out bool allBlocked) {
    vec2 direction = receiver.turn, found = vec2(0.0);
    int taps = wanted ? uShadowSamples.x : 1, tap = 0, blocked = 0;
    float stride = 1.0 / float(taps);
    do {
        float share = (float(tap) + receiver.noise) * stride;
        float reach = (map.widest + 2.0 * map.texel) * share * (0.5 + 0.5 * share);
        float penumbra = penumbraAt(map, direction, reach);
        blocked += penumbra >= 0.0 ? 1 : 0;
        if (penumbra >= 0.0 && 2.0 * (penumbra + map.texel) > reach) {
            found += vec2(1.0, map.texel / (min(penumbra, 1.5 * map.widest) + 1e-9));
        }
        direction = rotated(direction, GOLDEN_TURN);
    } while (++tap < taps);
    allBlocked = blocked == taps;
    return found.x == 0.0 || allBlocked ? 0.0 : max(found.x / found.y, 1.0);
}

// The share of a disc of this many texels that is open, with taps spread evenly over it
// (Vogel 1979). A radius of 0 costs one tap.
float filtered(MAP map, Receiver receiver, float texels) {
    vec2 direction = receiver.turn;
    int taps = texels > 0.0 ? uShadowSamples.y : 1, tap = 0;
    float radius = max(texels, SHADOW_FILTER == FILTER_HARD ? 0.0 : 0.7) * map.texel;
    float open = 0.0, stride = texels > 0.0 ? 1.0 / float(uShadowSamples.y) : 1.0;
    do {
        float reach = radius * sqrt((float(tap) + receiver.noise) * stride);
        open += penumbraAt(map, direction, reach) < 0.0 ? 1.0 : 0.0;
        direction = rotated(direction, GOLDEN_TURN);
    } while (++tap < taps);
    return open * stride;
}

#undef MAP
