#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "base/error.h"
#include "base/words.h"
#include "io/files/limits.h"
#include "io/files/text_file.h"
#include "io/image/image_reader.h"
#include "io/model/mesh_defaults.h"
#include "io/model/three_mf.h"

namespace midsummer {
namespace {

double metresIn(std::string_view unit) {
    constexpr std::array<std::string_view, 6> kUnits{"micron", "millimeter", "centimeter",
                                                     "inch",   "foot",       "meter"};
    constexpr std::array<double, 6> kMetres{1e-6, 0.001, 0.01, 0.0254, 0.3048, 1};
    return kMetres.at(indexOfName("unit", unit, kUnits));
}

std::vector<double> numbersIn(const XmlElement& element, std::string_view attribute) {
    std::vector<double> numbers;
    std::string_view text = element.text(attribute);
    for (std::string_view word = takeWord(text); !word.empty(); word = takeWord(text)) {
        const std::optional<double> number = parseNumber(word);
        if (!number || !std::isfinite(*number)) {
            throw InputError(fmt::format("'{:.40}' in {} is not a finite number", word, attribute));
        }
        numbers.push_back(*number);
    }
    return numbers;
}

/// `#RRGGBB` or `#RRGGBBAA`, in sRGB.
glm::vec4 parseColor(std::string_view text) {
    text = trimmed(text);
    uint32_t bits = 0;
    const char* end = text.data() + text.size();
    if ((text.size() != 7 && text.size() != 9) || text[0] != '#' ||
        std::from_chars(text.data() + 1, end, bits, 16).ptr != end) {
        throw InputError(fmt::format("'{:.40}' is not a colour such as #FF8000", text));
    }
    if (text.size() == 7) bits = bits << 8 | 255;
    const auto channel = [bits](int shift) {
        return static_cast<float>(bits >> shift & 255) / 255;
    };
    return {linearFromSrgb(channel(24)), linearFromSrgb(channel(16)), linearFromSrgb(channel(8)),
            channel(0)};
}

ThreeMfPart::Reference parseReference(const XmlElement& element) {
    // The twelve numbers are the images of the three axes, and then the translation.
    const std::vector<double> numbers = numbersIn(element, "transform");
    if (!numbers.empty() && numbers.size() != 12) {
        throw InputError(fmt::format("a transform has {} numbers, not 12", numbers.size()));
    }
    glm::dmat4 transform(1);
    for (int index = 0; index < std::ssize(numbers); ++index) {
        transform[index / 3][index % 3] = numbers[index];
    }
    return {std::string(element.text("path")), element.index("objectid"), transform};
}

ImportedMap parseTexture(const XmlElement& element) {
    const auto wrapOf = [&](std::string_view attribute) {
        const std::string_view style = element.text(attribute);
        if (style == "clamp" || style == "none") return Wrap::Clamp;
        return style == "mirror" ? Wrap::Mirror : Wrap::Repeat;
    };
    ImportedMap map;
    map.name = element.text("path");
    map.mapping.wrap = {wrapOf("tilestyleu"), wrapOf("tilestylev")};
    map.mapping.nearest = element.text("filter") == "nearest";
    return map;
}

}  // namespace

void ThreeMfPart::add(const XmlElement& element) {
    const std::string_view name = element.name;
    if (name == "vertex" || name == "triangle" || name == "component") {
        if (openObject_ != kNone) addToObject(element, objects[openObject_]);
    } else if (name == "object") {
        openObject_ = element.index("id");
        Object& object = objects[openObject_] = {};
        object.isPrinted = element.text("type") != "other";
        object.group = element.indexOr("pid", kNone);
        object.entry = element.indexOr("pindex", 0);
    } else if (name == "item") {
        build.push_back(parseReference(element));
    } else if (name == "model") {
        if (!element.text("unit").empty()) metresPerUnit = metresIn(element.text("unit"));
    } else if (name == "texture2d") {
        textures[element.index("id")] = parseTexture(element);
    } else if (name == "basematerials" || name == "colorgroup" || name == "texture2dgroup" ||
               name == "compositematerials" || name == "multiproperties") {
        openGroup_ = element.index("id");
        Group& group = groups[openGroup_] = {};
        group.texture = element.indexOr("texid", kNone);
        group.mixedGroup = element.indexOr("matid", kNone);
        group.sources = numbersIn(element, name == "multiproperties" ? "pids" : "matindices");
    } else if (name == "slicestack") {
        openObject_ = kNone;  // Slices have vertices of their own.
        unused.insert("slices");
    } else if (name == "beamlattice" || name == "booleanshape" || name == "displacementmesh" ||
               name == "levelset" || name.ends_with("displayproperties")) {
        unused.insert(fmt::format("<{}>", name));
    } else if (openGroup_ != kNone) {
        addToGroup(element, groups[openGroup_]);
    }
}

void ThreeMfPart::addToObject(const XmlElement& element, Object& object) {
    if (element.name == "component") return object.components.push_back(parseReference(element));
    if (element.name == "vertex") {
        const glm::dvec3 position{element.number("x"), element.number("y"), element.number("z")};
        if (object.positions.empty()) object.origin = localOriginNear(position);
        object.positions.emplace_back(position - object.origin);
        return;
    }
    const glm::uvec3 vertices{element.index("v1"), element.index("v2"), element.index("v3")};
    const uint32_t last = std::max({vertices.x, vertices.y, vertices.z});
    if (last >= object.positions.size()) {
        throw InputError(
            fmt::format("a triangle names vertex {}, but its mesh has {}, counted from 0", last,
                        object.positions.size()));
    }
    if (object.triangles.size() == kMaxTriangles) {
        throw InputError(fmt::format("a mesh passes the limit of {} triangles", kMaxTriangles));
    }
    const uint32_t group = element.indexOr("pid", object.group);
    const uint32_t first = element.indexOr("p1", group == object.group ? object.entry : 0);
    object.triangles.push_back(
        {vertices, group, {first, element.indexOr("p2", first), element.indexOr("p3", first)}});
    if (!element.text("paint_color").empty() || !element.text("mmu_segmentation").empty()) {
        unused.insert("the filaments that were painted on in a slicer");
    }
}

void ThreeMfPart::addToGroup(const XmlElement& element, Group& group) {
    if (element.name == "base") {
        const std::string_view color = element.text("displaycolor");
        group.names.emplace_back(element.text("name"));
        group.colors.push_back(color.empty() ? glm::vec4(glm::vec3(kDefaultAlbedo), 1)
                                             : parseColor(color));
    } else if (element.name == "color") {
        group.colors.push_back(parseColor(element.text("color")));
    } else if (element.name == "tex2coord") {
        group.uvs.push_back(uvFromTop(glm::vec2{element.number("u"), element.number("v")}));
    } else if (element.name == "multi") {
        group.layers.push_back(numbersIn(element, "pindices"));
    } else if (element.name == "composite") {
        const auto bases = groups.find(group.mixedGroup);
        const std::vector<double> shares = numbersIn(element, "values");
        glm::dvec4 sum(0);
        for (size_t index = 0; index < std::min(shares.size(), group.sources.size()); ++index) {
            const double base = group.sources[index];
            if (bases == groups.end() || base < 0 ||
                base >= static_cast<double>(bases->second.colors.size())) {
                throw InputError("a composite names a material that does not exist");
            }
            const glm::dvec3 color(bases->second.colors[static_cast<size_t>(base)]);
            sum += std::max(shares[index], 0.0) * glm::dvec4(color, 1);
        }
        group.colors.emplace_back(sum.a > 0 ? sum / sum.a : glm::dvec4(1));
    }
}

}  // namespace midsummer
