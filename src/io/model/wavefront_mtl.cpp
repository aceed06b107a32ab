#include <algorithm>

#include "base/words.h"
#include "io/files/text_file.h"
#include "io/model/phong.h"
#include "io/model/wavefront.h"

namespace midsummer {
namespace {

constexpr std::array<std::pair<std::string_view, TextureSlot>, 10> kMapKeywords{{
    {"map_kd", TextureSlot::BaseColor},
    {"map_d", TextureSlot::Opacity},
    {"norm", TextureSlot::Normal},
    {"map_kn", TextureSlot::Normal},
    {"bump", TextureSlot::Bump},
    {"map_bump", TextureSlot::Bump},
    {"map_ke", TextureSlot::Emissive},
    {"map_emissive", TextureSlot::Emissive},
    {"map_pr", TextureSlot::Roughness},
    {"map_pm", TextureSlot::Metallic},
}};

/// A material whose statements are still being parsed.
struct MtlEntry {
    ImportedMaterial material;
    Phong phong;
    std::optional<float> dissolve;
    std::optional<float> roughness;

    ImportedMaterial toMaterial() {
        phong.opacity = dissolve.value_or(phong.opacity);
        applyPhong(phong, material.values);
        material.values.roughness = roughness.value_or(material.values.roughness);
        return material;
    }
};

float parseFloat(StatementReader& file) {
    std::string_view word = file.word();
    if (word == "-halo") word = file.word();
    return static_cast<float>(file.number(word));
}

/// One number stands for a grey.
glm::vec3 parseColor(StatementReader& file, glm::vec3 fallback) {
    if (file.rest().starts_with("spectral")) return fallback;
    if (file.rest().starts_with("xyz")) file.word();
    glm::vec3 color(parseFloat(file));
    if (const std::string_view green = file.word(); !green.empty()) {
        color.g = static_cast<float>(file.number(green));
        color.b = parseFloat(file);
    }
    return glm::max(color, 0.0F);
}

/// A map's option has one to three numbers. The last word of the line is the file's name, even if
/// it looks like a number.
glm::vec2 parseOptionNumbers(StatementReader& file, float fallback) {
    glm::vec3 numbers(parseFloat(file), fallback, fallback);
    for (const int index : {1, 2}) {
        std::string_view ahead = file.rest();
        if (!parseNumber(takeWord(ahead)) || ahead.empty()) break;
        numbers[index] = parseFloat(file);
    }
    return numbers;
}

ImportedMap parseMap(StatementReader& file, const std::filesystem::path& folder) {
    // Each of these is followed by one argument.
    constexpr std::array<std::string_view, 9> kIgnoredOptions{"-blendu", "-blendv", "-bm",
                                                              "-boost",  "-cc",     "-imfchan",
                                                              "-texres", "-type",   "-colorspace"};
    ImportedMap map;
    glm::mat3 transform(1);
    while (true) {
        std::string_view ahead = file.rest();
        const std::string option = lowerCase(takeWord(ahead));
        const bool skipped = std::ranges::count(kIgnoredOptions, option) > 0;
        if (!skipped && option != "-clamp" && option != "-s" && option != "-o" && option != "-t" &&
            option != "-mm") {
            break;
        }
        file.word();
        if (skipped || option == "-clamp") {
            if (lowerCase(file.word()) == "on" && !skipped) map.mapping.wrap.fill(Wrap::Clamp);
            continue;
        }
        const glm::vec2 numbers = parseOptionNumbers(file, option == "-s" ? 1 : 0);
        if (option == "-o") transform[2] = glm::vec3(numbers, 1);
        if (option == "-s") {
            transform[0].x = numbers.x;
            transform[1].y = numbers.y;
        }
    }
    map.name = file.rest();
    map.folder = folder.string();
    map.location = file.location();
    map.mapping.transform = flipVAxis(transform);
    return map;
}

void parseStatement(StatementReader& file, const std::filesystem::path& folder, MtlEntry& entry) {
    const std::string& keyword = file.keyword();
    MaterialFactors& values = entry.material.values;
    if (keyword == "kd") values.baseColor = glm::min(parseColor(file, values.baseColor), 1.0F);
    if (keyword == "ke") values.emissive = parseColor(file, values.emissive);
    if (keyword == "ks") entry.phong.specularColor = parseColor(file, glm::vec3(1));
    if (keyword == "ns") entry.phong.exponent = parseFloat(file);
    if (keyword == "d") entry.dissolve = parseFloat(file);
    if (keyword == "tr") entry.phong.opacity = 1 - parseFloat(file);
    if (keyword == "pr") entry.roughness = saturate(parseFloat(file));
    if (keyword == "pm") values.metallic = saturate(parseFloat(file));
    for (const auto& [name, slot] : kMapKeywords) {
        if (keyword == name) entry.material.map(slot) = parseMap(file, folder);
    }
}

}  // namespace

void readMtl(const std::filesystem::path& path, std::map<std::string, ImportedMaterial>& library) {
    std::vector<MtlEntry> entries;
    for (StatementReader file(path); file.next();) {
        if (file.keyword() == "newmtl") {
            entries.emplace_back().material.name = utf8OrWestern(file.rest());
        } else if (!entries.empty()) {
            parseStatement(file, path.parent_path(), entries.back());
        }
    }
    for (MtlEntry& entry : entries) library[entry.material.name] = entry.toMaterial();
}

}  // namespace midsummer
