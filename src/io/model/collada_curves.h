#pragma once

#include <string>

namespace midsummer {

/// Assimp joins all of a Collada file's keys by straight lines. This returns the document with each
/// STEP or BEZIER curve replaced by enough linear keys to follow it. A document with no such curve,
/// or one that is not well formed, is returned as it is.
std::string withLinearKeys(std::string document);

}  // namespace midsummer
