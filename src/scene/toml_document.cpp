#include "scene/toml_document.h"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>

#include "base/error.h"

namespace midsummer {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMostMegabytes = 16;
constexpr int kMostDepth = 16;

void appendUtf8(std::string& text, char32_t code) {
    const int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr std::array<char32_t, 4> kLeadingBits{0x00, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(kLeadingBits.at(trailing) | code >> (6 * trailing));
    for (int left = trailing - 1; left >= 0; --left) {
        text += static_cast<char>(0x80 | (code >> (6 * left) & 0x3F));
    }
}

/// Windows editors save UTF-16 behind a byte-order mark; anything else is taken as UTF-8.
std::string asUtf8(std::string bytes) {
    const bool littleEndian = bytes.starts_with("\xFF\xFE");
    if (!littleEndian && !bytes.starts_with("\xFE\xFF")) return bytes;
    const auto unitAt = [&](size_t at) -> char32_t {
        const auto first = static_cast<unsigned char>(bytes[at]);
        const auto second = static_cast<unsigned char>(bytes[at + 1]);
        return littleEndian ? second << 8 | first : first << 8 | second;
    };
    std::string text;
    for (size_t at = 2; at + 1 < bytes.size(); at += 2) {
        char32_t code = unitAt(at);
        const bool startsPair = (code & 0xFC00) == 0xD800 && at + 3 < bytes.size();
        if (startsPair) {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unitAt(at) & 0x3FF));
        }
        appendUtf8(text, code);
    }
    return text;
}

std::string readText(const fs::path& path, const std::string& name) {
    std::error_code error;
    const auto size = fs::file_size(path, error);
    if (error) throw InputError(fmt::format("{}: {}", name, error.message()));
    if (size > kMostMegabytes << 20) {
        throw InputError(fmt::format("{}: a scene file may hold {} MB", name, kMostMegabytes));
    }
    std::ifstream file(path, std::ios::binary);
    std::string bytes(size, '\0');
    if (!file.read(bytes.data(), static_cast<std::streamsize>(size))) {
        throw InputError(fmt::format("{}: {}", name, std::generic_category().message(errno)));
    }
    return asUtf8(std::move(bytes));
}

/// Advice for the slips that people make most, which the parser reports in its own terms.
std::string_view adviceFor(const toml::parse_error& error) {
    const auto mentions = [&](std::string_view words) {
        return error.description().find(words) != std::string_view::npos;
    };
    if (mentions("escape") || mentions("unicode scalar")) return "; write paths with /, not \\";
    if (mentions("utf-8")) return "; save the file as UTF-8";
    if (mentions("saw ','")) return "; write decimals with a point, and vectors in [ ]";
    if (mentions("value type") || mentions("boolean")) return "; text goes in quotes";
    return "";
}

Literal literalOf(const toml::node& node) {
    if (const auto* flag = node.as_boolean()) return flag->get();
    if (const auto* whole = node.as_integer()) return static_cast<double>(whole->get());
    if (const auto* number = node.as_floating_point()) return number->get();
    if (const auto* text = node.as_string()) return text->get();
    return {};
}

Literal numbersOf(const std::vector<TomlNode>& entries) {
    std::vector<double> numbers;
    for (const TomlNode& entry : entries) {
        const auto* number = std::get_if<double>(&entry.literal);
        if (number == nullptr) return {};
        numbers.push_back(*number);
    }
    return numbers;
}

Literal rowsOf(const std::vector<TomlNode>& entries) {
    std::vector<std::vector<double>> rows;
    for (const TomlNode& entry : entries) {
        const auto* row = std::get_if<std::vector<double>>(&entry.literal);
        if (row == nullptr) return {};
        rows.push_back(*row);
    }
    return rows;
}

TomlNode convert(const toml::node& source, std::string_view key, int depth) {
    TomlNode node;
    node.key = key;
    node.line = source.source().begin.line;
    node.literal = literalOf(source);
    if (depth == kMostDepth) return node;
    if (const auto* table = source.as_table()) {
        node.kind = TomlNode::Kind::Table;
        for (const auto& [name, child] : *table) {
            node.children.push_back(convert(child, name.str(), depth + 1));
        }
        std::stable_sort(node.children.begin(), node.children.end(),
                         [](const TomlNode& a, const TomlNode& b) { return a.line < b.line; });
    } else if (const auto* list = source.as_array()) {
        node.kind = TomlNode::Kind::List;
        for (const toml::node& child : *list)
            node.children.push_back(convert(child, "", depth + 1));
        const bool nested = !list->empty() && list->front().is_array();
        node.literal = nested ? rowsOf(node.children) : numbersOf(node.children);
    }
    return node;
}

}  // namespace

const TomlNode* TomlNode::find(std::string_view childKey) const {
    for (const TomlNode& child : children) {
        if (child.key == childKey) return &child;
    }
    return nullptr;
}

TomlNode readToml(const fs::path& path, const std::string& shownName) {
    return parseToml(readText(path, shownName), shownName);
}

TomlNode parseToml(std::string_view text, const std::string& shownName) {
    try {
        return convert(toml::parse(text), "", 0);
    } catch (const toml::parse_error& error) {
        throw InputError(fmt::format("{}:{}: {}{}", shownName, error.source().begin.line,
                                     error.description(), adviceFor(error)));
    }
}

}  // namespace midsummer
