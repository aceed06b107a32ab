#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct XML_ParserStruct;

namespace midsummer {

/// An element's start tag. Names are without their namespace prefixes.
struct XmlElement {
    std::string_view name;
    const char** attributes;  ///< Names and values in turn, and then null.

    /// Empty if there is no such attribute.
    std::string_view text(std::string_view attribute) const;
    /// These two throw InputError if the attribute is missing, or is not such a number.
    double number(std::string_view attribute) const;
    uint32_t index(std::string_view attribute) const;
    uint32_t indexOr(std::string_view attribute, uint32_t fallback) const {
        return text(attribute).empty() ? fallback : index(attribute);
    }
};

/// Parses XML in blocks, through Expat, so that a large document is never in memory as a whole.
/// Throws InputError with `name` and the line, which it also adds to the errors of `visit`.
class XmlStream {
public:
    XmlStream(std::string name, std::function<void(const XmlElement&)> visit);
    XmlStream(const XmlStream&) = delete;
    XmlStream& operator=(const XmlStream&) = delete;

    void parse(std::string_view block, bool isLast);

private:
    void stop(std::exception_ptr error);

    std::string name_;
    std::function<void(const XmlElement&)> visit_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
    std::exception_ptr error_;  ///< An exception cannot pass through Expat, which is C.
};

}  // namespace midsummer
