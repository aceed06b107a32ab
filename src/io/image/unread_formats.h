#pragma once

#include <string>
#include <string_view>

namespace midsummer {

/// Whether it is the few lines of text that Git leaves in place of a large file not yet fetched.
inline bool isLfsPointer(std::string_view bytes) {
    return bytes.starts_with("version https://git-lfs");
}

/// Why a file that no decoder accepts cannot be read, as the end of a message that starts with its
/// name. A format that we know but do not read is named, so that nobody looks for damage in it.
std::string whyUnreadable(std::string_view bytes);

}  // namespace midsummer
