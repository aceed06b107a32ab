#include "base/name_lists.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "base/utf8.h"
#include "base/words.h"

namespace midsummer {

std::vector<std::string> usableNames(std::vector<std::string> names, const std::string& noun,
                                     const std::vector<std::string>& reserved) {
    for (size_t index = 0; index < names.size(); ++index) {
        std::string& name = names[index];
        name = std::string(trimmed(onOneLine(name)));
        if (name.empty()) name = fmt::format("{}-{}", noun, index);
    }
    std::set<std::string> given;
    for (const std::string& name : names) given.insert(lowerCase(name));
    std::set<std::string> taken;
    for (const std::string& name : reserved) taken.insert(lowerCase(name));
    std::map<std::string, int> repeats;
    for (std::string& name : names) {
        const std::string stem = name;
        while (taken.contains(lowerCase(name)) ||
               (name != stem && given.contains(lowerCase(name)))) {
            name = fmt::format("{}-{}", stem, ++repeats[stem] + 1);
        }
        taken.insert(lowerCase(name));
    }
    return names;
}

std::optional<size_t> findNameOrNumber(const std::vector<std::string>& names,
                                       const std::string& text) {
    const auto named = std::ranges::find(names, text);
    if (named != names.end()) return static_cast<size_t>(named - names.begin());
    size_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    const bool isNumber = error == std::errc() && end == text.data() + text.size();
    return isNumber && number < names.size() ? std::optional(number) : std::nullopt;
}

std::string whatItHas(const std::vector<std::string>& names) {
    constexpr size_t kMaxListed = 40;
    if (names.empty()) return "it has none";
    std::string text = "it has";
    for (size_t index = 0; index < std::min(names.size(), kMaxListed); ++index) {
        text += fmt::format("{} {} '{}'", index > 0 ? "," : "", index, names[index]);
    }
    if (names.size() > kMaxListed) text += fmt::format(" and {} more", names.size() - kMaxListed);
    return text;
}

}  // namespace midsummer
