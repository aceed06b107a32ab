#pragma once

// Lists of names that come from a user's file, such as those of a model's clips.

#include <optional>
#include <string>
#include <vector>

namespace midsummer {

/// The names in forms that can be typed and told apart: on one line, and with a number after one
/// that is `reserved` or came before, in any letter case. Unnamed entries become `noun`-0 and so
/// on.
std::vector<std::string> usableNames(std::vector<std::string> names, const std::string& noun,
                                     const std::vector<std::string>& reserved = {});

/// The entry with this name, or else with this number, counting from 0.
std::optional<size_t> findNameOrNumber(const std::vector<std::string>& names,
                                       const std::string& text);

/// The end of a message about an unknown entry: "it has 0 'Walk', 1 'Run'", or "it has none".
std::string whatItHas(const std::vector<std::string>& names);

}  // namespace midsummer
