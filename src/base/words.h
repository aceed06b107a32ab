#pragma once

// Reading what people type. Nothing here depends on the locale.

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace midsummer {

/// Lowers the ASCII letters.
std::string lowerCase(std::string_view text);
std::string_view trimmed(std::string_view text);

/// With `replacement` for each `sought`, which is not empty.
std::string replaced(std::string_view text, std::string_view sought, std::string_view replacement);

/// The number that the whole text spells, which may be NaN or infinite.
std::optional<double> parseNumber(std::string_view text);

/// The end of a message about an unknown name: "did you mean 'x'?" if one of `known` is close,
/// otherwise all of a few, or the nearest of many.
std::string suggestion(std::string_view name, const std::vector<std::string>& known);

/// The index of `name` in any letter case. Throws InputError, "unknown `what` ...", with a hint.
size_t indexOfName(std::string_view what, std::string_view name,
                   std::span<const std::string_view> known);

}  // namespace midsummer
