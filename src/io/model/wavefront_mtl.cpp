#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/words.h"
#include "io/files/input_file.h"
#include "io/files/text_file.h"
#include "io/model/phong.h"
#include "io/model/wavefront.h"

namespace midsummer {
namespace {

constexpr std::array<std::pair<std::string_view, TextureSlot>, 17> kMapKeywords{{
    {"map_kd", TextureSlot::BaseColor},
    {"map_d", TextureSlot::Opacity},
    {"norm", TextureSlot::Normal},
    {"map_kn", TextureSlot::Normal},
    {"map_normal", TextureSlot::Normal},
    {"bump", TextureSlot::Bump},
    {"map_bump", TextureSlot::Bump},
    {"map_ke", TextureSlot::Emissive},
    {"map_emissive", TextureSlot::Emissive},
    {"map_ks", TextureSlot::PhongSpecular},
    {"map_ns", kExponentSlot},
    {"map_ao", TextureSlot::Occlusion},
    {"map_pr", TextureSlot::Roughness},
    {"map_pm", TextureSlot::Metallic},
    {"map_ps", TextureSlot::Sheen},
    {"map_pc", TextureSlot::Clearcoat},
    {"map_pcr", TextureSlot::ClearcoatRoughness},
}};

float largest(glm::vec3 color) {
    return std::max({color.r, color.g, color.b});
}

/// A material whose statements are still being parsed.
struct MtlEntry {
    ImportedMaterial material;
    Phong phong;
    std::optional<float> dissolve;
    std::optional<float> roughness;
    std::optional<glm::vec3> filter;  ///< `Tf`: the share of the light that passes through.
    float ior = 1;
    float illumination = 2;  ///< The number of the illumination model.
    float bumpScale = 1;
    std::string ambientMap;

    bool has(TextureSlot slot) const { return !material.map(slot).name.empty(); }

    ImportedMaterial toMaterial() {
        phong.opacity = dissolve.value_or(phong.opacity);
        applyPhong(phong, material);
        material.values.roughness = roughness.value_or(material.values.roughness);
        if (!has(TextureSlot::Normal)) material.values.normalScale = bumpScale;
        if (isGlass()) makeGlass();
        return material;
    }

    /// Models 6 and 7 refract, and 4 and 9 are thin glass. But Maya writes `illum 4` and `Tf 1 1 1`
    /// for everything, and Blender 6 or 9 for whatever has alpha, so the number is not enough.
    bool isGlass() const {
        constexpr float kNearlyBlack = 0.1F;
        if (ior <= 1 || has(TextureSlot::BaseColor) || has(TextureSlot::Opacity)) return false;
        if (!filter) return illumination == 7 && material.values.opacity < 1;
        if (largest(*filter) == 0) return false;
        return refracts() || ((illumination == 4 || illumination == 9) &&
                              largest(material.values.baseColor) < kNearlyBlack &&
                              largest(*filter) > 1 - kNearlyBlack && material.values.opacity < 1);
    }

    bool refracts() const { return illumination == 6 || illumination == 7; }

    void makeGlass() {
        constexpr float kMaxIor = 4;
        MaterialFactors& values = material.values;
        const glm::vec3 tint = glm::min(filter.value_or(glm::vec3(1)), 1.0F);
        // Some programs write the share that is absorbed, which is small for clear glass.
        values.baseColor = largest(tint) < 0.25F ? 1.0F - tint : tint;
        values.transmission = values.opacity = 1;
        values.alphaMode = AlphaMode::Opaque;
        values.solid = refracts();
        values.ior = std::min(ior, kMaxIor);
        // The exponent shapes only a Phong highlight. What is seen through the glass is sharp.
        values.roughness = roughness.value_or(0);
    }
};

class MtlParser {
public:
    explicit MtlParser(const std::filesystem::path& path)
        : path_(path),
          file_(path),
          byBlender_(plainText(readFile(path, 32)).starts_with("# Blender")) {}

    void run(std::map<std::string, ImportedMaterial>& library,
             std::vector<std::string>& warnings) && {
        while (file_.next()) {
            if (file_.keyword() == "newmtl") {
                entries_.emplace_back().material.name = utf8OrWestern(file_.rest());
            } else if (!entries_.empty()) {
                parseStatement(entries_.back());
            }
        }
        for (MtlEntry& entry : entries_) {
            const ImportedMaterial& material = entry.material;
            const auto differs = [&](const std::string& name, TextureSlot slot) {
                return !name.empty() && name != material.map(slot).name;
            };
            if (differs(entry.ambientMap, TextureSlot::BaseColor)) {
                unused_["map_Ka"].insert(entry.ambientMap);
            }
            const std::string& bump = material.map(TextureSlot::Bump).name;
            if (entry.has(TextureSlot::Normal) && differs(bump, TextureSlot::Normal)) {
                unused_["bump beside a normal map"].insert(bump);
            }
            library[material.name] = entry.toMaterial();
        }
        for (const auto& [kind, names] : unused_) {
            const size_t others = names.size() - 1;
            warnings.push_back(fmt::format("{}: {} is not used ({}{})", path_.string(),
                                           utf8OrWestern(kind), utf8OrWestern(*names.begin()),
                                           others > 0 ? fmt::format(" and {} more", others) : ""));
        }
    }

private:
    float parseFloat() {
        std::string_view word = file_.word();
        if (word == "-halo") word = file_.word();
        return static_cast<float>(file_.number(word));
    }

    /// One number stands for a grey.
    glm::vec3 parseColor(glm::vec3 fallback) {
        if (file_.rest().starts_with("spectral")) return fallback;
        if (file_.rest().starts_with("xyz")) file_.word();
        glm::vec3 color(parseFloat());
        if (const std::string_view green = file_.word(); !green.empty()) {
            color.g = static_cast<float>(file_.number(green));
            color.b = parseFloat();
        }
        return glm::max(color, 0.0F);
    }

    void parseStatement(MtlEntry& entry) {
        const std::string& keyword = file_.keyword();
        MaterialFactors& values = entry.material.values;
        if (keyword == "kd") values.baseColor = glm::min(parseColor(values.baseColor), 1.0F);
        if (keyword == "ke") values.emissive = parseColor(values.emissive);
        if (keyword == "ks") entry.phong.specularColor = parseColor(glm::vec3(1));
        if (keyword == "ns") entry.phong.exponent = parseFloat();
        if (keyword == "d") entry.dissolve = parseFloat();
        if (keyword == "tr") entry.phong.opacity = 1 - parseFloat();
        if (keyword == "pr") entry.roughness = saturate(parseFloat());
        if (keyword == "pm") values.metallic = saturate(parseFloat());
        if (keyword.starts_with("map_") || keyword == "bump" || keyword == "norm" ||
            keyword == "disp" || keyword == "decal" || keyword == "refl") {
            return parseMap(entry);
        }
        // The rest matters to few materials, and is often left without a number.
        std::string_view ahead = file_.rest();
        const std::optional<double> number = parseNumber(takeWord(ahead));
        if (!number || !std::isfinite(*number)) return;
        if (keyword == "illum") entry.illumination = parseFloat();
        if (keyword == "ni") entry.ior = parseFloat();
        if (keyword == "tf") entry.filter = parseColor(glm::vec3(1));
        if (keyword == "ps") values.sheen = glm::vec3(saturate(parseFloat()));
        if (keyword == "pc") values.clearcoat = saturate(parseFloat());
        if (keyword == "pcr") values.clearcoatRoughness = saturate(parseFloat());
        if (keyword == "aniso" && *number != 0) unused_[keyword].insert(entry.material.name);
    }

    std::optional<TextureSlot> slotOf(std::string_view keyword) const {
        // Blender writes its roughness and metallic maps under these two older keywords.
        if (byBlender_ && keyword == "map_ns") return TextureSlot::Roughness;
        if (byBlender_ && keyword.ends_with("refl")) return TextureSlot::Metallic;
        for (const auto& [name, slot] : kMapKeywords) {
            if (keyword == name) return slot;
        }
        return std::nullopt;
    }

    void parseMap(MtlEntry& entry) {
        using enum TextureSlot;
        const std::string& keyword = file_.keyword();
        MtlMap parsed = parseMtlMap(file_);
        ImportedMap& map = parsed.map;
        if (map.name.empty()) return;
        map.folder = path_.parent_path().string();
        if (keyword == "map_ka") {
            entry.ambientMap = map.name;
        } else if (keyword == "map_orm" || keyword == "map_rma") {
            const auto slots = keyword == "map_orm" ? std::array{Occlusion, Roughness, Metallic}
                                                    : std::array{Roughness, Metallic, Occlusion};
            for (const TextureSlot slot : slots) {
                entry.material.map(slot) = map;
                ++map.channel;
            }
        } else if (const std::optional<TextureSlot> slot = slotOf(keyword)) {
            map.channel = parsed.channel.value_or(slot == Opacity ? kAlphaOrGrey : 0);
            entry.material.map(*slot) = map;
            if (slot == Normal) entry.material.values.normalScale = parsed.bumpScale;
            if (slot == Bump) entry.bumpScale = parsed.bumpScale;
            if (parsed.remapsValues) unused_["the option -mm"].insert(map.name);
        } else {
            unused_[keyword].insert(map.name);
        }
    }

    const std::filesystem::path& path_;
    StatementReader file_;
    bool byBlender_;
    std::vector<MtlEntry> entries_;
    std::map<std::string, std::set<std::string>> unused_;  ///< Names, by the kind of statement.
};

}  // namespace

void readMtl(const std::filesystem::path& path, std::map<std::string, ImportedMaterial>& library,
             std::vector<std::string>& warnings) {
    MtlParser(path).run(library, warnings);
}

}  // namespace midsummer
