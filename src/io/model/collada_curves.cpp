#include "io/model/collada_curves.h"

#include <expat.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <memory>
#include <sstream>
#include <vector>

#include "base/words.h"

namespace midsummer {
namespace {

constexpr double kKeysPerSecond = 60;
constexpr double kMaxPieces = 64;      // Between two of the file's keys.
constexpr double kStepSeconds = 1e-4;  // How long a step takes.
constexpr size_t kMaxWidth = 16;       // The numbers of a matrix.

struct Sampler {
    size_t begin = 0;  ///< Its bytes in the document.
    size_t end = 0;
    std::map<std::string, std::string> sourceIds = {};  ///< By their semantics, such as INPUT.
};

/// The samplers of a document's animations, and the text of their sources.
struct Animations {
    XML_Parser parser = nullptr;
    std::map<std::string, std::string> sources = {};
    std::vector<Sampler> samplers = {};
    bool inLibrary = false;
    bool inSampler = false;
    std::string sourceId = {};
    std::string* array = nullptr;

    void start(std::string_view name, const XML_Char** attributes) {
        const auto attribute = [&](std::string_view key) {
            const XML_Char** pair = attributes;
            while (*pair != nullptr && key != *pair) pair += 2;
            return std::string(*pair != nullptr ? pair[1] : "");
        };
        inLibrary = inLibrary || name == "library_animations";
        if (!inLibrary) return;
        if (name == "source") sourceId = "#" + attribute("id");
        if (name == "float_array" || name == "Name_array") array = &sources[sourceId];
        if (name == "sampler") samplers.push_back({offset()});
        inSampler = inSampler || name == "sampler";
        if (name == "input" && inSampler)
            samplers.back().sourceIds[attribute("semantic")] = attribute("source");
    }

    void end(std::string_view name) {
        array = nullptr;
        if (name == "library_animations") inLibrary = false;
        if (name != "sampler" || !inSampler) return;
        inSampler = false;
        samplers.back().end = offset() + XML_GetCurrentByteCount(parser);
    }

    size_t offset() const { return static_cast<size_t>(XML_GetCurrentByteIndex(parser)); }

    std::vector<std::string> words(const Sampler& sampler, const char* semantic) const {
        const auto id = sampler.sourceIds.find(semantic);
        const auto source =
            id == sampler.sourceIds.end() ? sources.end() : sources.find(id->second);
        std::istringstream text(source == sources.end() ? "" : source->second);
        std::vector<std::string> all;
        for (std::string word; text >> word;) all.push_back(word);
        return all;
    }

    /// Empty unless all are finite numbers.
    std::vector<double> numbers(const Sampler& sampler, const char* semantic) const {
        std::vector<double> all;
        for (const std::string& word : words(sampler, semantic)) {
            const auto number = parseNumber(word);
            if (!number || !std::isfinite(*number)) return {};
            all.push_back(*number);
        }
        return all;
    }
};

using ControlPoints = std::array<double, 4>;

double bezier(const ControlPoints& p, double s) {
    const double r = 1 - s;
    return r * r * (r * p[0] + 3 * s * p[1]) + s * s * (3 * r * p[2] + s * p[3]);
}

/// Time is itself a Bézier curve of the parameter, which bisection finds.
double bezierAtTime(const ControlPoints& times, const ControlPoints& values, double time) {
    double s = 0.5;
    for (int halving = 2; halving < 26; ++halving)
        s += std::ldexp(bezier(times, s) < time ? 1 : -1, -halving);
    return bezier(values, s);
}

std::string sourceElement(const std::string& id, const std::vector<double>& values, size_t width) {
    const std::vector<std::string_view> parameters(width, R"(<param type="float"/>)");
    return fmt::format(
        R"(<source id="{0}"><float_array id="{0}-array" count="{1}">{2:.9g}</float_array>)"
        R"(<technique_common><accessor source="#{0}-array" count="{3}" stride="{4}">{5}</accessor>)"
        "</technique_common></source>",
        id, values.size(), fmt::join(values, " "), values.size() / width, width,
        fmt::join(parameters, ""));
}

/// New sources named `id`-times and `id`-values for a sampler's curve (COLLADA 1.4.1, chapter 4,
/// "Curve Interpolation"). Empty if it needs none.
std::string linearSources(const Animations& animations, const Sampler& sampler,
                          const std::string& id) {
    const std::vector<std::string> kinds = animations.words(sampler, "INTERPOLATION");
    const std::vector<double> times = animations.numbers(sampler, "INPUT");
    const std::vector<double> values = animations.numbers(sampler, "OUTPUT");
    const std::vector<double> ins = animations.numbers(sampler, "IN_TANGENT");
    const std::vector<double> outs = animations.numbers(sampler, "OUT_TANGENT");
    const size_t width = times.empty() ? 0 : values.size() / times.size();
    if (kinds.empty() || width == 0 || width > kMaxWidth || !std::ranges::is_sorted(times))
        return {};
    // A handle is a time and a value. Older files give only the value, a third of the way along.
    const size_t handleSize = ins.size() == outs.size() ? ins.size() / values.size() : 0;

    std::vector<double> newTimes;
    std::vector<double> newValues;
    for (size_t key = 0; key < times.size(); ++key) {
        const auto addKey = [&](double time, const auto& valueOf) {
            newTimes.push_back(time);
            for (size_t at = key * width; at < (key + 1) * width; ++at)
                newValues.push_back(valueOf(at));
        };
        const auto held = [&](size_t at) { return values[at]; };
        addKey(times[key], held);
        if (key + 1 == times.size()) break;
        const double span = times[key + 1] - times[key];
        const std::string& kind = kinds[std::min(key, kinds.size() - 1)];
        if (kind == "STEP" && span > 2 * kStepSeconds) addKey(times[key + 1] - kStepSeconds, held);
        if (kind != "BEZIER" || (handleSize != 1 && handleSize != 2)) continue;
        const auto pieces =
            static_cast<int>(std::min(std::round(span * kKeysPerSecond), kMaxPieces));
        for (int piece = 1; piece < pieces; ++piece) {
            const double time = times[key] + span * piece / pieces;
            addKey(time, [&](size_t at) {
                const double* out = &outs[at * handleSize];
                const double* in = &ins[(at + width) * handleSize];
                const ControlPoints heights{values[at], out[handleSize - 1], in[handleSize - 1],
                                            values[at + width]};
                return handleSize == 1 ? bezier(heights, (time - times[key]) / span)
                                       : bezierAtTime({times[key], out[0], in[0], times[key + 1]},
                                                      heights, time);
            });
        }
    }
    if (newTimes.size() == times.size()) return {};
    return sourceElement(id + "-times", newTimes, 1) +
           sourceElement(id + "-values", newValues, width);
}

}  // namespace

std::string withLinearKeys(std::string document) {
    if (document.find("STEP") == std::string::npos && document.find("BEZIER") == std::string::npos)
        return document;
    const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(
        XML_ParserCreate("UTF-8"), XML_ParserFree);
    if (!parser) throw std::bad_alloc();
    Animations animations{parser.get()};
    XML_SetUserData(parser.get(), &animations);
    XML_SetElementHandler(
        parser.get(),
        [](void* self, const XML_Char* name, const XML_Char** attributes) {
            static_cast<Animations*>(self)->start(name, attributes);
        },
        [](void* self, const XML_Char* name) { static_cast<Animations*>(self)->end(name); });
    XML_SetCharacterDataHandler(parser.get(), [](void* self, const XML_Char* text, int length) {
        if (std::string* array = static_cast<Animations*>(self)->array) array->append(text, length);
    });
    if (XML_Parse(parser.get(), document.data(), static_cast<int>(document.size()), 1) !=
        XML_STATUS_OK)
        return document;

    std::string result;
    size_t copied = 0;
    for (const Sampler& sampler : animations.samplers) {
        const std::string id = fmt::format("linear-keys-{}", sampler.begin);
        const std::string sources = linearSources(animations, sampler, id);
        const size_t content = document.find('>', sampler.begin) + 1;
        if (sources.empty() || sampler.begin < copied || sampler.end <= content) continue;
        result += document.substr(copied, sampler.begin - copied);
        result +=
            fmt::format(R"({}{}<input semantic="INPUT" source="#{}-times"/>)"
                        R"(<input semantic="OUTPUT" source="#{}-values"/></sampler>)",
                        sources, document.substr(sampler.begin, content - sampler.begin), id, id);
        copied = sampler.end;
    }
    return result + document.substr(copied);
}

}  // namespace midsummer
