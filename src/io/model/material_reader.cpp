#include "io/model/material_reader.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <tbb/parallel_for_each.h>

#include <algorithm>
#include <set>

#include "base/error.h"
#include "base/utf8.h"
#include "io/files/file_search.h"
#include "io/image/image_reader.h"
#include "io/model/phong_maps.h"
#include "io/model/specular_glossiness.h"

namespace midsummer {
namespace {

namespace fs = std::filesystem;
using SharedImage = std::shared_ptr<const Image>;

constexpr float kNeutralGrey = 0.6F;

/// Loads the images of a model's maps in parallel, each only once.
class TextureLoader {
public:
    void add(const ImportedMap& map, TextureSlot slot) {
        if (!map.name.empty() && !map.unusable)
            requests_.try_emplace(keyOf(map, slot), Request{&map});
    }

    void read(const ImportedModel& imported, FileCache<Image>& cache, Model& model) {
        tbb::parallel_for_each(requests_, [&](auto& entry) {
            Request& request = entry.second;
            try {
                read(request, std::get<MapContent>(entry.first), imported, cache);
            } catch (const OversizedImage& error) {
                throw InputError(fmt::format("{}: {}", request.map->location, error.what()));
            } catch (const InputError& error) {
                request.fault = error.what();
            }
        });
        for (const auto& [key, request] : requests_) {
            if (!request.file.empty()) model.files.push_back(request.file);
        }
        warnOfFaults(model.warnings);
    }

    /// Null if there is no such map, or it could not be read.
    SharedImage of(const ImportedMaterial& material, TextureSlot slot) const {
        if (material.map(slot).unusable) return nullptr;
        const auto found = requests_.find(keyOf(material.map(slot), slot));
        return found != requests_.end() ? found->second.image : nullptr;
    }

    /// The file that names the first of the maps.
    std::string location() const {
        return requests_.empty() ? std::string() : requests_.begin()->second.map->location;
    }

private:
    using Key = std::tuple<std::string, std::string, MapContent>;
    struct Request {
        const ImportedMap* map;
        SharedImage image = nullptr;
        fs::path file = {};
        std::string fault = {};  ///< "NAME: cause", if it could not be read.
    };

    static Key keyOf(const ImportedMap& map, TextureSlot slot) {
        const bool color =
            holdsColor(static_cast<MapSlot>(slot)) || slot == TextureSlot::SpecularGlossiness;
        return {map.folder, map.name, color ? MapContent::Color : MapContent::Data};
    }

    static void read(Request& request, MapContent content, const ImportedModel& imported,
                     FileCache<Image>& cache) {
        const ImportedMap& map = *request.map;
        const bool isGltf = std::ranges::any_of(imported.materials, &ImportedMaterial::isGltf);
        const Exif exif = isGltf ? Exif::Ignore : Exif::Apply;
        if (map.embedded >= 0) {
            const EmbeddedTexture& texture = imported.textures.at(map.embedded);
            request.image = std::make_shared<const Image>(
                texture.texels.texels.empty()
                    ? decodeImage(texture.file, "embedded as " + map.name, content, exif)
                    : texture.texels);
            return;
        }
        auto file = findNamedFile(map.folder, map.name);
        // An MTL file in a folder of its own may still name its maps from the model's.
        if (!file) file = findNamedFile(imported.folder, map.name);
        if (!file) throw InputError(notFoundMessage(map.name));
        request.file = *file;
        request.image = sharedImage(cache, *file, content, exif);
    }

    /// One warning names all the maps that a file, or a line of one, loses for the same cause.
    void warnOfFaults(std::vector<std::string>& warnings) const {
        std::map<std::pair<std::string, std::string>, std::set<std::string>> namesByCause;
        for (const auto& [key, request] : requests_) {
            if (request.fault.empty()) continue;
            const size_t colon = std::min(request.fault.rfind(": "), request.fault.size());
            namesByCause[{request.map->location, request.fault.substr(colon)}].insert(
                request.fault.substr(0, colon));
        }
        for (const auto& [cause, names] : namesByCause) {
            warnings.push_back(fmt::format("{}: drawn without the texture{} {}{}", cause.first,
                                           names.size() > 1 ? "s" : "", fmt::join(names, ", "),
                                           cause.second));
        }
    }

    std::map<Key, Request> requests_;
};

/// A factor that was meant to be multiplied by a map would be too strong alone, so this gives
/// neutral values where a map could not be loaded.
void applyMissingMapFallbacks(const ImportedMaterial& source, Material& material) {
    const auto missing = [&](MapSlot slot) {
        return !source.map(static_cast<TextureSlot>(slot)).name.empty() && !material.has(slot);
    };
    if (missing(MapSlot::BaseColor)) {
        const bool black = glm::length(material.baseColor) < 0.05F;
        material.baseColor = glm::min(black ? glm::vec3(1) : material.baseColor, kNeutralGrey);
    }
    if (missing(MapSlot::Emissive)) material.emissive = glm::vec3(0);
    if (missing(MapSlot::Clearcoat)) material.clearcoat = 0;
    if (missing(MapSlot::Sheen)) material.sheen = glm::vec3(0);
    if (missing(MapSlot::Transmission)) material.transmission = 0;
    if (!source.isGltf || !missing(MapSlot::Metallic)) return;
    material.metallic = 0;
    material.roughness = std::min(material.roughness, Material().roughness);
}

void applySpecularGlossiness(const ImportedMaterial& source, const TextureMap& map,
                             SpecularGlossinessConverter& converter, Material& material) {
    if (!map.image && !source.map(TextureSlot::SpecularGlossiness).name.empty()) {
        material.specularColor = glm::vec3(1);
        material.roughness = std::max(material.roughness, Material().roughness);
    } else {
        converter.convert(map, material);
    }
}

/// Core glTF has no glass, so authors blend a smooth non-metal that is evenly see-through.
bool standsForGlass(const ImportedMaterial& source, const Material& material) {
    constexpr float kMaxRoughness = 0.2F;
    constexpr float kMaxMetallic = 0.1F;
    const SharedImage& colors = material.map(MapSlot::BaseColor).image;
    const auto isOpaque = [](glm::u8vec4 texel) { return texel.a == 255; };
    return material.alphaMode == AlphaMode::Blend && material.opacity < 1 && !material.unlit &&
           material.metallic <= kMaxMetallic && material.roughness <= kMaxRoughness &&
           material.transmission == 0 && !source.hasVertexAlpha &&
           (!colors || std::ranges::all_of(colors->texels, isOpaque));
}

/// Blended surfaces are drawn by a pass that reads fewer maps.
void warnOfBlendedMaps(const std::string& file, Model& model) {
    using enum MapSlot;
    constexpr std::array<std::pair<MapSlot, std::string_view>, 8> kUnread{{
        {Occlusion, "occlusion"},
        {Specular, "specular"},
        {SpecularColor, "specular colour"},
        {Clearcoat, "clear coat"},
        {ClearcoatRoughness, "clear coat roughness"},
        {ClearcoatNormal, "clear coat normal"},
        {Sheen, "sheen"},
        {SheenRoughness, "sheen roughness"},
    }};
    std::set<std::string_view> maps;
    std::set<std::string> materials;
    for (const Material& material : model.materials) {
        if (!material.isBlended() || material.transmission > 0) continue;
        for (const auto& [slot, name] : kUnread) {
            if (!material.has(slot)) continue;
            maps.insert(name);
            materials.insert(fmt::format("'{}'", onOneLine(material.name)));
        }
    }
    if (maps.empty()) return;
    model.warnings.push_back(
        fmt::format("{}: blended materials are drawn without their {} maps: {}", file,
                    fmt::join(maps, ", "), fmt::join(materials, ", ")));
}

Material withMaps(const ImportedMaterial& source, const TextureLoader& textures,
                  SpecularGlossinessConverter& converter) {
    const auto loaded = [&](TextureSlot slot) {
        const ImportedMap& map = source.map(slot);
        return TextureMap{textures.of(source, slot), map.channel, map.mapping};
    };
    Material material{source.values, source.name, {}};
    for (size_t slot = 0; slot < kMapSlots; ++slot)
        material.maps[slot] = loaded(static_cast<TextureSlot>(slot));
    applyMissingMapFallbacks(source, material);
    if (source.isSpecularGlossiness)
        applySpecularGlossiness(source, loaded(TextureSlot::SpecularGlossiness), converter,
                                material);
    if (!source.isGltf) {
        applyPhongMaps(source, loaded, material);
    } else if (standsForGlass(source, material)) {
        material.alphaMode = AlphaMode::Pane;
    }
    return material;
}

}  // namespace

void readMaterials(const ImportedModel& imported, FileCache<Image>& cache, Model& model) {
    std::vector<ImportedMaterial> sources;
    std::map<size_t, size_t> renumbered;
    for (Mesh& mesh : model.meshes) {
        const auto [entry, isNew] = renumbered.try_emplace(mesh.material, sources.size());
        if (isNew) sources.push_back(imported.materials.at(mesh.material));
        mesh.material = entry->second;
    }
    TextureLoader textures;
    for (ImportedMaterial& source : sources) {
        for (size_t slot = 0; slot < kTextureSlots; ++slot) {
            textures.add(source.maps[slot], static_cast<TextureSlot>(slot));
        }
    }
    textures.read(imported, cache, model);
    SpecularGlossinessConverter converter;
    for (const ImportedMaterial& source : sources) {
        model.materials.push_back(withMaps(source, textures, converter));
    }
    if (sources.front().isGltf) {
        warnOfBlendedMaps(textures.location(), model);
    } else {
        chooseCutouts(sources, model);
    }
}

}  // namespace midsummer
