#include "io/model/three_mf.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <glm/gtc/matrix_transform.hpp>

#include "base/error.h"
#include "base/words.h"
#include "geometry/mesh_topology.h"
#include "io/files/limits.h"
#include "io/files/zip_archive.h"
#include "io/model/mesh_defaults.h"
#include "io/model/model_limits.h"
#include "io/model/phong.h"

namespace midsummer {
namespace {

using Part = ThreeMfPart;

constexpr size_t kMaxReferences = 1'000'000;  // Components within components multiply.
constexpr const char* kPrusaVolumes = "Metadata/Slic3r_PE_model.config";

class ThreeMfImporter {
public:
    ThreeMfImporter(const std::filesystem::path& path, const std::function<void(float)>& progress,
                    ImportedModel& model)
        : file_(path.string()), zip_(path), progress_(progress), model_(model) {}

    void run() && {
        const std::string root = rootName();
        Part& part = partNamed(root);
        model_.metresPerUnit = part.metresPerUnit;
        model_.toYUp = kZUpToYUp;
        if (zip_.has(kPrusaVolumes)) removePrusaModifiers(part);
        for (const Part::Reference& item : part.build) place(item, root, glm::dmat4(1), 0);
        for (auto& [name, other] : parts_) unused_.merge(other.unused);
        const std::string unused = fmt::format("{}", fmt::join(unused_, "; "));
        if (model_.instances.empty()) {
            if (unused.empty()) refuseAsEmpty(file_);
            refuse("has nothing to draw but what is not read: " + unused);
        }
        if (!unused.empty()) model_.warnings.push_back(file_ + ": drawn without " + unused);
        progress_(1);
    }

private:
    [[noreturn]] void refuse(std::string_view cause) const {
        throw InputError(fmt::format("{}: {}", file_, cause));
    }

    void parseXml(const std::string& name, const std::function<void(const XmlElement&)>& visit) {
        XmlStream xml(fmt::format("{}: {}", file_, name), visit);
        zip_.stream(name, [&](std::string_view block, float fraction) {
            xml.parse(block, false);
            // The number of parts is not known in advance, so each takes half of what is left.
            if (fraction < 1) progress_(std::lerp(done_, (done_ + 1) / 2, fraction));
        });
        xml.parse({}, true);
    }

    std::string rootName() {
        std::string name = "/3D/3dmodel.model";
        if (!zip_.has("_rels/.rels")) return name;
        parseXml("_rels/.rels", [&](const XmlElement& element) {
            if (element.text("Type").ends_with("/3dmodel")) name = element.text("Target");
        });
        return name;
    }

    Part& partNamed(const std::string& name) {
        const auto [entry, isNew] = parts_.try_emplace(lowerCase(name));
        Part& part = entry->second;
        if (!isNew) return part;
        parseXml(name, [&](const XmlElement& element) { part.add(element); });
        done_ = (done_ + 1) / 2;
        return part;
    }

    /// PrusaSlicer puts modifiers and support blockers into the same mesh as the object, and lists
    /// their triangles in a file of its own.
    void removePrusaModifiers(Part& part) {
        uint32_t object = 0;
        std::pair<uint32_t, uint32_t> range;
        std::map<uint32_t, std::map<uint32_t, uint32_t, std::greater<>>> removed;
        parseXml(kPrusaVolumes, [&](const XmlElement& element) {
            if (element.name == "object") object = element.index("id");
            if (element.name == "volume")
                range = {element.index("firstid"), element.index("lastid")};
            if (element.text("key") == "volume_type" && element.text("value") != "ModelPart") {
                removed[object].insert(range);
            }
        });
        for (const auto& [id, ranges] : removed) {
            std::vector<Part::Triangle>& triangles = part.objects[id].triangles;
            for (const auto& [first, last] : ranges) {
                if (first > last || last >= triangles.size()) continue;
                triangles.erase(triangles.begin() + first, triangles.begin() + last + 1);
                unused_.insert("a slicer's modifiers and negative volumes");
            }
        }
    }

    void place(const Part::Reference& reference, const std::string& ownPart,
               const glm::dmat4& parent, size_t depth) {
        if (depth > kMaxNodeDepth) {
            refuse(
                fmt::format("an object holds itself, or its components are nested too deeply; "
                            "the limit is {}",
                            kMaxNodeDepth));
        }
        if (++references_ > kMaxReferences) {
            refuse(fmt::format("its components pass the limit of {}", kMaxReferences));
        }
        const std::string& name = reference.part.empty() ? ownPart : reference.part;
        const Part& part = partNamed(name);
        const auto found = part.objects.find(reference.object);
        if (found == part.objects.end()) {
            refuse(fmt::format("it names object {}, which {} lacks", reference.object, name));
        }
        const Part::Object& object = found->second;
        if (!object.isPrinted && depth > 0) {
            unused_.insert("a slicer's modifiers and negative volumes");
            return;
        }
        triangles_ += static_cast<double>(object.triangles.size());
        checkTriangleCount(file_, triangles_);
        const glm::dmat4 transform = parent * reference.transform;
        const auto [entry, isNew] = meshes_.try_emplace(&object);
        if (isNew) entry->second = addMeshes(part, object);
        for (const size_t mesh : entry->second) {
            model_.instances.push_back({mesh, glm::translate(transform, object.origin)});
        }
        for (const Part::Reference& component : object.components) {
            place(component, name, transform, depth + 1);
        }
    }

    /// The group that gives a triangle its look, or null, with the entries for its corners. Of
    /// several layers, that is the topmost texture, or else the topmost.
    const Part::Group* resolve(const Part& part, uint32_t id, glm::uvec3& entries) {
        const auto groupOf = [&](double key) -> const Part::Group* {
            if (!(key >= 0 && key < Part::kNone)) return nullptr;
            const auto found = part.groups.find(static_cast<uint32_t>(key));
            if (found != part.groups.end()) return &found->second;
            unused_.insert("properties that it names but does not define");
            return nullptr;
        };
        const auto holds = [&](size_t size) {
            if (std::max({entries.x, entries.y, entries.z}) < size) return true;
            unused_.insert("properties that it names but does not define");
            return false;
        };
        const Part::Group* group = groupOf(id);
        if (group != nullptr && !group->layers.empty() && !group->sources.empty()) {
            if (!holds(group->layers.size())) return nullptr;
            size_t shown = group->sources.size() - 1;
            if (shown > 0) unused_.insert("all but one layer of <multiproperties>");
            for (size_t layer = 0; layer < group->sources.size(); ++layer) {
                const Part::Group* source = groupOf(group->sources[layer]);
                if (source != nullptr && !source->uvs.empty()) shown = layer;
            }
            for (int corner = 0; corner < 3; ++corner) {
                const std::vector<double>& indices = group->layers[entries[corner]];
                const double index = shown < indices.size() ? indices[shown] : 0;
                entries[corner] = static_cast<uint32_t>(std::clamp(index, 0.0, 1e9));
            }
            group = groupOf(group->sources[shown]);
        }
        const bool valid = group != nullptr &&
                           holds(group->uvs.empty() ? group->colors.size() : group->uvs.size());
        return valid ? group : nullptr;
    }

    /// The index of the model's material for an entry of a group, which may be null.
    size_t materialOf(const Part& part, const Part::Group* group, uint32_t entry) {
        const bool isBase = group != nullptr && entry < group->names.size();
        const auto [found, isNew] =
            materials_.try_emplace({group, isBase ? entry : Part::kNone}, model_.materials.size());
        if (!isNew) return found->second;
        ImportedMaterial& material = model_.materials.emplace_back();
        material.values.baseColor = glm::vec3(group != nullptr ? 1 : kDefaultAlbedo);
        if (isBase) {
            material.name = group->names[entry];
            material.values.baseColor = group->colors[entry];
            applyPhong({.specularColor = {}, .opacity = group->colors[entry].a}, material);
        } else if (group != nullptr && !group->uvs.empty()) {
            const auto texture = part.textures.find(group->texture);
            if (texture != part.textures.end() && zip_.has(texture->second.name)) {
                material.map(TextureSlot::BaseColor) = embedded(texture->second);
            } else {
                material.values.baseColor = glm::vec3(kDefaultAlbedo);
                unused_.insert(
                    fmt::format("its missing texture {}", texture != part.textures.end()
                                                              ? texture->second.name
                                                              : std::to_string(group->texture)));
            }
        }
        return found->second;
    }

    ImportedMap embedded(ImportedMap map) {
        const auto [entry, isNew] = textures_.try_emplace(map.name, model_.textures.size());
        if (isNew) model_.textures.emplace_back().file = zip_.read(map.name);
        map.embedded = static_cast<int>(entry->second);
        map.location = file_;
        return map;
    }

    /// Adds one mesh for each of the object's materials, and returns their indices.
    std::vector<size_t> addMeshes(const Part& part, const Part::Object& object) {
        std::map<size_t, Mesh> meshes;
        for (const Part::Triangle& triangle : object.triangles) {
            glm::uvec3 entries = triangle.entries;
            const Part::Group* group = resolve(part, triangle.group, entries);
            Mesh& mesh = meshes[materialOf(part, group, entries.x)];
            for (int corner = 0; corner < 3; ++corner) {
                mesh.indices.push_back(static_cast<uint32_t>(mesh.vertices.size()));
                Vertex& vertex = mesh.vertices.emplace_back();
                vertex.position = object.positions[triangle.vertices[corner]];
                vertex.normal = glm::vec3(0);
                if (group == nullptr || !group->names.empty()) continue;
                if (group->uvs.empty()) {
                    vertex.color = group->colors[entries[corner]];
                } else {
                    vertex.uv = group->uvs[entries[corner]];
                }
            }
        }
        std::vector<size_t> indices;
        for (auto& [material, mesh] : meshes) {
            mergeEqualVertices(mesh);
            indices.push_back(model_.meshes.size());
            model_.meshes.push_back({std::move(mesh.vertices), std::move(mesh.indices), material});
        }
        return indices;
    }

    std::string file_;
    ZipArchive zip_;
    const std::function<void(float)>& progress_;
    ImportedModel& model_;
    std::map<std::string, Part> parts_;
    std::map<const Part::Object*, std::vector<size_t>> meshes_;
    std::map<std::pair<const Part::Group*, uint32_t>, size_t> materials_;
    std::map<std::string, size_t> textures_;
    std::set<std::string> unused_;
    size_t references_ = 0;
    double triangles_ = 0;
    float done_ = 0;
};

}  // namespace

void importThreeMf(const std::filesystem::path& path, const std::function<void(float)>& progress,
                   ImportedModel& model) {
    ThreeMfImporter(path, progress, model).run();
}

}  // namespace midsummer
