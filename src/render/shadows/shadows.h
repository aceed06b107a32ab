#pragma once

#include "render/shadows/cascades.h"
#include "render/shadows/contact_shadow.h"
#include "render/shadows/cube_shadows.h"
#include "render/shadows/sky_shadows.h"

namespace midsummer {

struct ShadowMaps {
    CubeShadows cubes;
    Cascades cascades;
    SkyShadows sky;
    ContactShadow contact;
    bool tinted = false;  ///< Whether cubes and cascades have tints: see shadows/tint.glsl.
    int redrawn = 0;      ///< Cube faces, cascades and sky maps, in this frame.
};

/// Brings every shadow map up to date.
class ShadowPass {
public:
    /// Writes the shadow maps that are stale. Unless `exact`, some sky maps may wait for a later
    /// frame.
    const ShadowMaps& render(const Frame& frame, const SceneGeometry& geometry, bool exact) {
        if (frame.precompiles) ShadowMapRenderer::precompile(frame, geometry);
        maps_.cubes.render(frame, geometry, mapRenderer_);
        maps_.cascades.render(frame, geometry, mapRenderer_);
        maps_.sky.render(frame, geometry, mapRenderer_, !exact);
        maps_.contact.render(frame, geometry, mapRenderer_);
        maps_.tinted = geometry.tintsShadows();
        maps_.redrawn = mapRenderer_.takeCount();
        return maps_;
    }

private:
    ShadowMaps maps_;
    ShadowMapRenderer mapRenderer_;
};

}  // namespace midsummer
