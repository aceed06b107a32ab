#include "io/files/xml_stream.h"

#include <expat.h>
#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "base/error.h"
#include "base/words.h"

namespace midsummer {
namespace {

std::string_view withoutPrefix(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

}  // namespace

std::string_view XmlElement::text(std::string_view attribute) const {
    for (const char** pair = attributes; *pair != nullptr; pair += 2) {
        if (withoutPrefix(pair[0]) == attribute) return pair[1];
    }
    return {};
}

double XmlElement::number(std::string_view attribute) const {
    const std::string_view value = text(attribute);
    const std::optional<double> parsed = parseNumber(value);
    if (parsed && std::abs(*parsed) <= std::numeric_limits<float>::max()) return *parsed;
    if (value.empty()) throw InputError(fmt::format("<{}> has no {}", name, attribute));
    throw InputError(fmt::format("the {} of <{}> is '{:.40}', which is not a finite number",
                                 attribute, name, value));
}

uint32_t XmlElement::index(std::string_view attribute) const {
    const double value = number(attribute);
    if (value >= 0 && value <= std::numeric_limits<int32_t>::max() && value == std::floor(value)) {
        return static_cast<uint32_t>(value);
    }
    throw InputError(
        fmt::format("the {} of <{}> is {}, which is not an index", attribute, name, value));
}

XmlStream::XmlStream(std::string name, std::function<void(const XmlElement&)> visit)
    : name_(std::move(name)),
      visit_(std::move(visit)),
      parser_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetStartElementHandler(parser_.get(), [](void* self, const char* tag, const char** pairs) {
        auto& stream = *static_cast<XmlStream*>(self);
        try {
            stream.visit_({withoutPrefix(tag), pairs});
        } catch (...) {
            stream.stop(std::current_exception());
        }
    });
    // The entities of a document type can expand without bound.
    XML_SetStartDoctypeDeclHandler(
        parser_.get(), [](void* self, const char*, const char*, const char*, int hasSubset) {
            if (hasSubset == 0) return;
            static_cast<XmlStream*>(self)->stop(
                std::make_exception_ptr(InputError("a document type (DTD) is not allowed here")));
        });
}

void XmlStream::stop(std::exception_ptr error) {
    error_ = std::move(error);
    XML_StopParser(parser_.get(), XML_FALSE);
}

void XmlStream::parse(std::string_view block, bool isLast) {
    if (XML_Parse(parser_.get(), block.data(), static_cast<int>(block.size()), isLast ? 1 : 0) ==
        XML_STATUS_OK) {
        return;
    }
    std::string cause =
        fmt::format("its XML is damaged: {}", XML_ErrorString(XML_GetErrorCode(parser_.get())));
    try {
        if (error_) std::rethrow_exception(error_);
    } catch (const InputError& error) {
        cause = error.what();
    }
#if XML_MAJOR_VERSION * 100 + XML_MINOR_VERSION >= 209
    const uint64_t line = XML_GetCurrentLineNumber64(parser_.get());
#else
    const uint64_t line = XML_GetCurrentLineNumber(parser_.get());
#endif
    throw InputError(fmt::format("{}:{}: {}", name_, line, cause));
}

}  // namespace midsummer
