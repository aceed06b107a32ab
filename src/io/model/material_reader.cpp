#include "io/model/material_reader.h"

#include <fmt/format.h>
#include <tbb/parallel_for_each.h>

#include <algorithm>

#include "base/error.h"
#include "io/files/file_search.h"
#include "io/image/image_reader.h"
#include "io/model/phong_maps.h"

namespace midsummer {
namespace {

namespace fs = std::filesystem;
using SharedImage = std::shared_ptr<const Image>;

constexpr float kNeutralGrey = 0.6F;

/// Loads the images of a model's maps in parallel, each only once.
class TextureLoader {
public:
    void add(const ImportedMap& map, TextureSlot slot) {
        if (!map.name.empty()) requests_.try_emplace(keyOf(map, slot), Request{&map});
    }

    void read(const ImportedModel& imported, FileCache<Image>& cache, Model& model) {
        tbb::parallel_for_each(requests_, [&](auto& entry) {
            Request& request = entry.second;
            try {
                read(request, std::get<MapContent>(entry.first), imported, cache);
            } catch (const OversizedImage& error) {
                throw InputError(fmt::format("{}: {}", request.map->location, error.what()));
            } catch (const InputError& error) {
                request.warning = fmt::format("{}: drawn without the texture {}",
                                              request.map->location, error.what());
            }
        });
        for (const auto& [key, request] : requests_) {
            if (!request.file.empty()) model.files.push_back(request.file);
            const bool alreadyWarned = std::ranges::count(model.warnings, request.warning) > 0;
            if (!request.warning.empty() && !alreadyWarned)
                model.warnings.push_back(request.warning);
        }
    }

    /// Null if there is no such map, or it could not be read.
    SharedImage of(const ImportedMaterial& material, TextureSlot slot) const {
        const auto found = requests_.find(keyOf(material.map(slot), slot));
        return found != requests_.end() ? found->second.image : nullptr;
    }

private:
    using Key = std::tuple<std::string, std::string, MapContent>;
    struct Request {
        const ImportedMap* map;
        SharedImage image = nullptr;
        fs::path file = {};
        std::string warning = {};
    };

    static Key keyOf(const ImportedMap& map, TextureSlot slot) {
        const bool color = holdsColor(static_cast<MapSlot>(slot));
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
    if (!source.isGltf || !missing(MapSlot::Metallic)) return;
    material.metallic = 0;
    material.roughness = std::min(material.roughness, Material().roughness);
}

Material withMaps(const ImportedMaterial& source, const TextureLoader& textures) {
    const auto loaded = [&](TextureSlot slot) {
        const ImportedMap& map = source.map(slot);
        return TextureMap{textures.of(source, slot), map.channel, map.mapping};
    };
    Material material{source.values, source.name, {}};
    for (size_t slot = 0; slot < kMapSlots; ++slot)
        material.maps[slot] = loaded(static_cast<TextureSlot>(slot));
    applyMissingMapFallbacks(source, material);
    if (source.isGltf) return material;
    applyPhongMaps(source, loaded, material);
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
    for (const ImportedMaterial& source : sources) {
        model.materials.push_back(withMaps(source, textures));
    }
    if (!sources.front().isGltf) chooseCutouts(sources, model);
}

}  // namespace midsummer
