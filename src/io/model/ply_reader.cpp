#include "io/model/ply_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>

#include "base/error.h"
#include "base/words.h"
#include "io/files/text_file.h"

namespace midsummer {
namespace {

using Kind = PlyType::Kind;

constexpr size_t kMaxHeaderLines = 10000;

struct NamedType {
    std::string_view name;
    std::string_view alias;
    PlyType type;
};

constexpr std::array<NamedType, 10> kTypes{{{"char", "int8", {Kind::Signed, 1}},
                                            {"uchar", "uint8", {Kind::Unsigned, 1}},
                                            {"short", "int16", {Kind::Signed, 2}},
                                            {"ushort", "uint16", {Kind::Unsigned, 2}},
                                            {"int", "int32", {Kind::Signed, 4}},
                                            {"uint", "uint32", {Kind::Unsigned, 4}},
                                            {"int64", "int64", {Kind::Signed, 8}},
                                            {"uint64", "uint64", {Kind::Unsigned, 8}},
                                            {"float", "float32", {Kind::Real, 4}},
                                            {"double", "float64", {Kind::Real, 8}}}};

/// Shortens a word and replaces its unprintable bytes, for a message of one line.
std::string printable(std::string_view word) {
    std::string text(word.substr(0, 24));
    std::ranges::replace_if(
        text, [](unsigned char letter) { return letter < ' ' || letter > '~'; }, '?');
    return text;
}

bool isLineEnd(char letter) {
    return letter == '\n' || letter == '\r';
}

bool isSpace(char letter) {
    return static_cast<unsigned char>(letter) <= ' ';
}

/// Takes off the spaces at the start, and with `acrossLines` the line breaks too.
void skipSpaces(std::string_view& text, bool acrossLines) {
    while (!text.empty() && isSpace(text[0]) && (acrossLines || !isLineEnd(text[0]))) {
        text.remove_prefix(1);
    }
}

/// Leaves the line's ending in `text`.
std::string_view takeUpToLineEnd(std::string_view& text) {
    const std::string_view line =
        text.substr(0, std::ranges::find_if(text, isLineEnd) - text.begin());
    text.remove_prefix(line.size());
    return line;
}

uint64_t parseCount(std::string_view word) {
    const char* end = word.data() + word.size();
    uint64_t count = 0;
    const auto result = std::from_chars(word.data() + (word.starts_with('+') ? 1 : 0), end, count);
    if (result.ec == std::errc() && result.ptr == end) return count;
    throw InputError(fmt::format("'{}' is not a count", printable(word)));
}

PlyType typeNamed(std::string_view name) {
    for (const NamedType& entry : kTypes) {
        if (entry.name == name || entry.alias == name) return entry.type;
    }
    throw InputError(fmt::format("unknown property type '{}'", printable(name)));
}

PlyProperty parseProperty(std::string_view line) {
    PlyProperty property;
    std::string_view type = takeWord(line);
    if (type == "list") {
        property.lengthType = typeNamed(takeWord(line));
        type = takeWord(line);
    }
    property.type = typeNamed(type);
    property.name = takeWord(line);
    return property;
}

std::optional<size_t> findProperty(const PlyElement& element,
                                   std::initializer_list<std::string_view> names, bool isList) {
    for (const std::string_view name : names) {
        for (size_t index = 0; index < element.properties.size(); ++index) {
            const PlyProperty& property = element.properties[index];
            if (property.name == name && property.lengthType.has_value() == isList) return index;
        }
    }
    return std::nullopt;
}

}  // namespace

std::optional<size_t> PlyElement::scalar(std::initializer_list<std::string_view> names) const {
    return findProperty(*this, names, false);
}

std::optional<size_t> PlyElement::list(std::initializer_list<std::string_view> names) const {
    return findProperty(*this, names, true);
}

std::vector<size_t> PlyElement::scalars(std::initializer_list<std::string_view> names) const {
    std::vector<size_t> indices;
    for (const std::string_view wanted : names) {
        const auto index = scalar({wanted});
        if (!index) return {};
        indices.push_back(*index);
    }
    return indices;
}

PlyReader::PlyReader(std::string_view bytes) : rest_(bytes) {
    if (rest_.starts_with("\xEF\xBB\xBF")) rest_.remove_prefix(3);
    skipSpaces(rest_, true);
    std::string_view line = takeUpToLineEnd(rest_);
    if (lowerCase(takeWord(line)) != "ply") throw InputError("it is not a PLY file");
    const bool endsInCrAlone = rest_.starts_with('\r') && !rest_.starts_with("\r\n");
    for (size_t lines = 0; lines < kMaxHeaderLines; ++lines) {
        skipSpaces(rest_, true);
        line = takeUpToLineEnd(rest_);
        const bool isLast = lowerCase(trimmed(line)) == "end_header";
        if (!isLast && rest_.empty()) break;
        if (!isLast) {
            parseHeaderLine(line);
            continue;
        }
        if (!format_) throw InputError("its header names no format");
        // Exactly one line ending is taken, because binary data may start with the same bytes.
        const size_t ending = rest_.starts_with("\r\n") && !endsInCrAlone ? 2 : 1;
        rest_.remove_prefix(std::min(ending, rest_.size()));
        if (format_ == Format::Ascii) countLines();
        return;
    }
    throw InputError("it is truncated: its header does not end");
}

void PlyReader::parseHeaderLine(std::string_view line) {
    const std::string whole = lowerCase(line);
    const std::string keyword = lowerCase(takeWord(line));
    if (keyword == "comment" || keyword == "obj_info") {
        comments_.emplace_back(trimmed(line));
        return;
    }
    // Some programs put remarks on lines of their own, which do no harm. A declaration that is
    // passed over would shift all the data.
    const bool declares =
        whole.find("property") != std::string::npos || whole.find("element") != std::string::npos;
    const auto isUnseen = [](unsigned char letter) { return letter < ' ' && letter != '\t'; };
    if (declares &&
        (std::ranges::any_of(whole, isUnseen) || whole.find("\xC2\xA0") != std::string::npos)) {
        throw InputError(fmt::format(
            "its header has a no-break space or a control character in '{}'", printable(whole)));
    }
    if (keyword == "format") {
        const std::string name = lowerCase(takeWord(line));
        if (name == "ascii") format_ = Format::Ascii;
        if (name == "binary_little_endian") format_ = Format::LittleEndian;
        if (name == "binary_big_endian") format_ = Format::BigEndian;
        if (!format_) throw InputError(fmt::format("unknown format '{}'", printable(name)));
    }
    if (keyword == "element") {
        const std::string name = lowerCase(takeWord(line));
        elements_.push_back({name, parseCount(takeWord(line)), {}});
    }
    if (keyword == "property") {
        if (elements_.empty()) throw InputError("a property comes before any element");
        elements_.back().properties.push_back(parseProperty(lowerCase(line)));
    }
}

void PlyReader::countLines() {
    uint64_t records = 0;
    for (const PlyElement& element : elements_) {
        if (!element.properties.empty()) records += element.count;
    }
    uint64_t lines = 0;
    std::string_view text = rest_;
    for (skipSpaces(text, true); !text.empty(); skipSpaces(text, true)) {
        takeUpToLineEnd(text);
        ++lines;
    }
    linePerRecord_ = lines == records;
}

void PlyReader::requireRoomFor(const PlyElement& element) const {
    size_t minRecordBytes = 0;
    for (const PlyProperty& property : element.properties) {
        minRecordBytes +=
            format_ == Format::Ascii ? 1 : property.lengthType.value_or(property.type).bytes;
    }
    if (minRecordBytes > 0 && element.count > rest_.size() / minRecordBytes) {
        throw InputError(fmt::format("it is truncated: {} bytes cannot hold {} of '{}'",
                                     rest_.size(), element.count, printable(element.name)));
    }
}

const PlyRecord& PlyReader::read(const PlyElement& element, uint64_t index) {
    const bool isText = format_ == Format::Ascii;
    const auto place = [&] {
        return fmt::format("{} {} of {}", printable(element.name), index + 1, element.count);
    };
    const auto next = [&](PlyType type) {
        if (const auto value = isText ? readText() : readBinary(type)) return *value;
        if (!isText || trimmed(rest_).empty()) {
            throw InputError("it is truncated: it is cut short in " + place());
        }
        throw InputError(place() + " has fewer values than the header declares");
    };
    if (isText) skipSpaces(rest_, true);
    record_.values.clear();
    record_.starts.assign(1, 0);
    for (const PlyProperty& property : element.properties) {
        const double length = property.lengthType ? next(*property.lengthType) : 1;
        if (!(length >= 0 && length <= std::numeric_limits<uint32_t>::max()) ||
            length != std::floor(length)) {
            throw InputError(fmt::format("{} has a list whose length is {}", place(), length));
        }
        for (auto left = static_cast<uint32_t>(length); left > 0; --left) {
            record_.values.push_back(next(property.type));
        }
        record_.starts.push_back(record_.values.size());
    }
    if (linePerRecord_) {
        skipSpaces(rest_, false);
        skippedValues_ |= !takeUpToLineEnd(rest_).empty();
    }
    return record_;
}

void PlyReader::skip(const PlyElement& element) {
    if (element.properties.empty()) return;
    for (uint64_t index = 0; index < element.count; ++index) read(element, index);
}

std::optional<double> PlyReader::readText() {
    skipSpaces(rest_, !linePerRecord_);
    const std::string_view word =
        rest_.substr(0, std::ranges::find_if(rest_, isSpace) - rest_.begin());
    if (word.empty()) return std::nullopt;
    rest_.remove_prefix(word.size());
    if (const std::optional<double> number = parseNumber(word)) return number;
    // Programs built with older Microsoft compilers write NaN as `-1.#IND` or `1.#QNAN`.
    if (word.find("1.#") <= 1) return std::numeric_limits<double>::quiet_NaN();
    const bool hasComma = word.find(',') != std::string_view::npos;
    throw InputError(
        fmt::format("'{}' is not a number{}", printable(word),
                    hasComma ? ": it has a comma; write decimals with a point, and spaces between "
                               "numbers"
                             : ""));
}

std::optional<double> PlyReader::readBinary(PlyType type) {
    if (rest_.size() < type.bytes) return std::nullopt;
    const bool bigEndian = format_ == Format::BigEndian;
    uint64_t bits = 0;
    for (size_t byte = 0; byte < type.bytes; ++byte) {
        const size_t at = bigEndian ? byte : type.bytes - 1 - byte;
        bits = bits << 8 | static_cast<unsigned char>(rest_[at]);
    }
    rest_.remove_prefix(type.bytes);
    if (type.kind == Kind::Unsigned) return static_cast<double>(bits);
    if (type.kind == Kind::Signed) {
        const size_t spare = 64 - 8 * type.bytes;
        return static_cast<double>(static_cast<int64_t>(bits << spare) >> spare);
    }
    if (type.bytes == sizeof(double)) return std::bit_cast<double>(bits);
    return std::bit_cast<float>(static_cast<uint32_t>(bits));
}

}  // namespace midsummer
