#pragma once

// Adding a user's own model to a scene.

#include <filesystem>

#include "edit/picking.h"

namespace midsummer {

/// An entry for the file, under a name that the scene does not use yet.
ModelEntry entryFor(const Scene& scene, const std::filesystem::path& file);

/// Stands the model on what lies at the middle of the picture, or else hangs it in the air there.
/// It keeps its true size unless that is so far from a prop's that its units must be wrong.
/// `bounds` are its own, and `camera` is in world space.
void bringIntoView(ModelEntry& model, const Bounds& bounds, const Camera& camera,
                   const World& world);

}  // namespace midsummer
