#pragma once

#include "scene/assets/loaded_scene.h"
#include "trace/surface.h"

namespace midsummer::trace {

/// Gives a surface the material of the terrain's layers at `uv`, and tilts its normal, which must
/// point out of the ground. It is the mean of what shaders/gbuffer/terrain.frag picks at random.
void applyTerrainLayers(const Ground& ground, glm::vec2 uv, bool normalMaps, Surface& surface);

}  // namespace midsummer::trace
