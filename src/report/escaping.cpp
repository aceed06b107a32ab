#include "report/escaping.h"

#include <fmt/format.h>

#include "base/utf8.h"
#include "base/words.h"

namespace midsummer::report {
namespace {

bool isAmong(char letter, std::string_view letters) {
    return letters.find(letter) != std::string_view::npos;
}

}  // namespace

std::string htmlText(std::string_view text) {
    std::u32string plain;
    for (const char32_t character : decodeUtf8(text)) {
        switch (character) {
            case '&':
                plain += U"&amp;";
                break;
            case '<':
                plain += U"&lt;";
                break;
            case '>':
                plain += U"&gt;";
                break;
            case '"':
                plain += U"&quot;";
                break;
            default:
                const bool barred = isControl(character) || (character | 1) == 0xFFFF;  // By XML.
                plain += barred && character != '\n' ? U' ' : character;
        }
    }
    return encodeUtf8(plain);
}

std::string markdownText(std::string_view text) {
    const std::string line(trimmed(onOneLine(text)));
    const size_t firstNonDigit = line.find_first_not_of("0123456789");
    std::string plain;
    for (size_t at = 0; at < line.size(); ++at) {
        const std::string_view rest = std::string_view(line).substr(at);
        const bool startsList = at == firstNonDigit && isAmong(line[at], at == 0 ? "-+=" : ".)") &&
                                (at == 0 || rest.size() == 1 || rest[1] == ' ');
        const bool startsLink =
            rest.starts_with("://") || (line[at] == '.' && plain.ends_with("www"));
        if (startsList || startsLink || isAmong(line[at], "\\`*_[]#|~$")) plain += '\\';
        plain += line[at];
    }
    return replaced(replaced(replaced(plain, "&", "&amp;"), "<", "&lt;"), ">", "&gt;");
}

std::string markdownBlock(std::string_view code) {
    std::string fence = "```";
    while (code.find(fence) != std::string_view::npos) fence += '`';
    return fmt::format("{0}sh\n{1}\n{0}\n", fence, code);
}

std::string csvField(std::string_view text) {
    std::string field(trimmed(onOneLine(text)));
    if (!field.empty() && isAmong(field.front(), "=+-@")) field.insert(0, 1, '\'');
    // Where the decimal mark is a comma, spreadsheets split at semicolons.
    if (field.find_first_of(",;\"") == std::string::npos) return field;
    return fmt::format("\"{}\"", replaced(field, "\"", "\"\""));
}

std::string slugOf(std::string_view text) {
    constexpr size_t kLongest = 40;
    std::string slug;
    for (const char letter : lowerCase(text)) {
        if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9')) {
            slug += letter;
        } else if (!slug.empty() && slug.back() != '-') {
            slug += '-';
        }
        if (slug.size() == kLongest) break;
    }
    if (slug.ends_with('-')) slug.pop_back();
    return slug;
}

}  // namespace midsummer::report
