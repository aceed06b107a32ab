#pragma once

// What the maps of the formats older than glTF mean for a Material.

#include <functional>

#include "io/model/imported_model.h"

namespace midsummer {

/// Makes each map replace its factor, and converts the maps that a Material has no slot for.
/// `loaded` gives the source's map in a slot, with no image if there is none.
void applyPhongMaps(const ImportedMaterial& source,
                    const std::function<TextureMap(TextureSlot)>& loaded, Material& material);

/// Decides for each of the model's materials, whose `sources` are in the same order, whether the
/// alpha of its colour map cuts holes.
void chooseCutouts(const std::vector<ImportedMaterial>& sources, Model& model);

}  // namespace midsummer
