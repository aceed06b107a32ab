#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/image.h"

namespace midsummer {

bool isWebp(std::string_view bytes);

/// The width and height in the header, if these bytes hold all of it.
std::optional<glm::u64vec2> webpSize(std::string_view bytes);

/// Decodes a still WebP image, lossy or lossless. Throws InputError, which starts with `name`.
Image decodeWebp(std::string_view bytes, const std::string& name);

}  // namespace midsummer
