#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "base/image.h"

namespace midsummer {

bool isExr(std::string_view bytes);

/// Decodes the channels that chooseExrChannels picks, within the file's display window. `checkSize`
/// may throw, before any texel is read. Throws InputError, which starts with `name`.
FloatImage decodeExr(std::string_view bytes, const std::string& name,
                     const std::function<void(glm::u64vec2)>& checkSize);

}  // namespace midsummer
