#include "gl/shader_source.h"

#include <fmt/core.h>

#include <charconv>
#include <sstream>

namespace midsummer::gl {
namespace {

/// Takes the line's number off the front of a complaint; 0 if it has none. Mesa writes
/// "0:12(5): ", NVIDIA "0(12) : ", and AMD, Intel and Apple "ERROR: 0:12: ".
size_t takeLineNumber(std::string_view& complaint) {
    std::string_view rest = complaint;
    for (const std::string_view severity : {"ERROR: ", "WARNING: "}) {
        if (rest.starts_with(severity)) rest.remove_prefix(severity.size());
    }
    const size_t end = rest.find(": ");
    if (end == std::string_view::npos || !(rest.starts_with("0:") || rest.starts_with("0("))) {
        return 0;
    }
    size_t line = 0;
    std::from_chars(rest.data() + 2, rest.data() + rest.size(), line);
    complaint = rest.substr(end + 2);
    return line;
}

}  // namespace

std::string ShaderSource::placeOf(size_t line) const {
    if (line == 0 || line > origins.size() || origins[line - 1].line == 0) return "";
    const Origin& origin = origins[line - 1];
    return fmt::format("{}:{}: ", files.at(origin.file), origin.line);
}

std::string ShaderSource::explain(std::string_view log) const {
    constexpr int kMostLines = 4;  // Later ones tend to follow from these.
    std::istringstream stream{std::string(log)};
    std::string explained;
    std::string line;
    for (int count = 0; count < kMostLines && std::getline(stream, line);) {
        std::string_view complaint = line;
        const std::string place = placeOf(takeLineNumber(complaint));
        if (complaint.empty() || complaint.starts_with("warning")) continue;
        explained += fmt::format("{}{}\n", place.empty() ? files.front() + ": " : place, complaint);
        ++count;
    }
    return explained;
}

}  // namespace midsummer::gl
