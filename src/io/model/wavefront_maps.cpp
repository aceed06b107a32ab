#include <algorithm>

#include "base/words.h"
#include "io/files/text_file.h"
#include "io/model/wavefront.h"

namespace midsummer {
namespace {

/// Each of these is followed by one to three numbers.
constexpr std::array<std::string_view, 7> kNumberOptions{"-s",  "-o",     "-t",     "-mm",
                                                         "-bm", "-boost", "-texres"};
/// Each of these is followed by one word.
constexpr std::array<std::string_view, 7> kWordOptions{
    "-blendu", "-blendv", "-cc", "-clamp", "-imfchan", "-type", "-colorspace"};

bool isAmong(std::string_view word, const std::array<std::string_view, 7>& options) {
    return std::ranges::count(options, lowerCase(word)) > 0;
}

/// Whether the text is nothing but options with their arguments.
bool isOnlyOptions(std::string_view text) {
    bool takesNumbers = false;
    for (std::string_view word = takeWord(text); !word.empty(); word = takeWord(text)) {
        if (takesNumbers && parseNumber(word)) continue;
        takesNumbers = isAmong(word, kNumberOptions);
        const std::string_view argument = takeWord(text);
        const bool fits = takesNumbers ? parseNumber(argument).has_value()
                                       : isAmong(word, kWordOptions) && !argument.empty();
        if (!fits) return false;
    }
    return true;
}

/// `-imfchan` names red, green, blue, matte, luminance or depth. Luminance is mostly green.
std::optional<int> channelNamed(std::string_view name) {
    if (name == "r") return 0;
    if (name == "g" || name == "l") return 1;
    if (name == "b") return 2;
    if (name == "m") return 3;
    return std::nullopt;
}

/// Takes options off the start of `text`. If a name follows them, the last word belongs to it even
/// if it looks like a number.
void takeOptions(std::string_view& text, bool nameFollows, const StatementReader& file,
                 MtlMap& parsed) {
    UvMapping& mapping = parsed.map.mapping;
    while (true) {
        std::string_view ahead = text;
        const std::string option = lowerCase(takeWord(ahead));
        const bool takesWord = isAmong(option, kWordOptions);
        if (!takesWord && !isAmong(option, kNumberOptions)) return;
        text = ahead;
        const std::string argument = lowerCase(takeWord(text));
        if (option == "-clamp" && argument == "on") mapping.wrap.fill(Wrap::Clamp);
        if (option == "-imfchan") parsed.channel = channelNamed(argument);
        if (takesWord) continue;

        glm::vec3 numbers(option == "-s" || option == "-mm" ? 1.0F : 0.0F);
        numbers.x = static_cast<float>(file.number(argument));
        const int count = option.size() == 2 ? 3 : option == "-mm" ? 2 : 1;
        for (int index = 1; index < count; ++index) {
            ahead = text;
            if (!parseNumber(takeWord(ahead)) || (nameFollows && ahead.empty())) break;
            numbers[index] = static_cast<float>(file.number(takeWord(text)));
        }
        if (option == "-bm") parsed.bumpScale = numbers.x;
        if (option == "-mm") parsed.remapsValues = numbers.x != 0 || numbers.y != 1;
        if (option == "-o") mapping.transform[2] = glm::vec3(numbers.x, numbers.y, 1);
        if (option == "-s") {
            mapping.transform[0].x = numbers.x;
            mapping.transform[1].y = numbers.y;
        }
    }
}

}  // namespace

MtlMap parseMtlMap(const StatementReader& file) {
    MtlMap parsed;
    std::string_view text = file.rest();
    takeOptions(text, true, file, parsed);
    // The name may hold spaces, so it runs until only options are left.
    std::string_view tail = text;
    do {
        takeWord(tail);
    } while (!isOnlyOptions(tail));
    std::string_view name = trimmed(text.substr(0, text.size() - tail.size()));
    if (name.size() > 2 && name.starts_with('"') && name.ends_with('"')) {
        name = name.substr(1, name.size() - 2);
    }
    takeOptions(tail, false, file, parsed);
    parsed.map.name = name;
    parsed.map.location = file.location();
    parsed.map.mapping.transform = flipVAxis(parsed.map.mapping.transform);
    return parsed;
}

}  // namespace midsummer
