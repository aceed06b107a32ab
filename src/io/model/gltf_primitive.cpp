#include "io/model/gltf_primitive.h"

#include <algorithm>
#include <cmath>

#include "io/model/gltf_draco.h"
#include "io/model/model_limits.h"

namespace midsummer::gltf {
namespace {

enum class Mode { Points, Lines, LineLoop, LineStrip, Triangles, TriangleStrip, TriangleFan };

Mode modeOf(const tinygltf::Primitive& source) {
    if (source.mode < 0 || source.mode > static_cast<int>(Mode::TriangleFan)) {
        throw Fault("a primitive has the unknown mode {}", source.mode);
    }
    return static_cast<Mode>(source.mode);
}

size_t elementsOf(Mode mode, size_t corners) {
    switch (mode) {
        case Mode::Points:
            return corners;
        case Mode::Lines:
            return corners / 2;
        case Mode::LineLoop:
            return corners < 2 ? 0 : corners;
        case Mode::LineStrip:
            return corners < 2 ? 0 : corners - 1;
        case Mode::Triangles:
            return corners / 3;
        default:
            return corners < 3 ? 0 : corners - 2;
    }
}

/// Turns loops, strips and fans into plain lists, in the order of section 3.7.2.1.
std::vector<uint32_t> asList(Mode mode, std::vector<uint32_t> corners) {
    const size_t count = elementsOf(mode, corners.size());
    if (mode == Mode::Points || mode == Mode::Lines || mode == Mode::Triangles) {
        corners.resize(count * (mode == Mode::Triangles ? 3 : mode == Mode::Lines ? 2 : 1));
        return corners;
    }
    std::vector<uint32_t> list;
    for (size_t i = 0; i < count; ++i) {
        if (mode == Mode::TriangleStrip) {
            list.insert(list.end(), {corners[i], corners[i + 1 + i % 2], corners[i + 2 - i % 2]});
        } else if (mode == Mode::TriangleFan) {
            list.insert(list.end(), {corners[i + 1], corners[i + 2], corners[0]});
        } else {
            list.insert(list.end(), {corners[i], corners[(i + 1) % corners.size()]});
        }
    }
    return list;
}

/// Renumbers the vertices in the order of their first use, and returns their old numbers. Many
/// primitives may each use a small part of one accessor.
std::vector<uint32_t> compact(std::vector<uint32_t>& indices) {
    constexpr uint32_t kUnseen = UINT32_MAX;
    const auto [low, high] = std::ranges::minmax(indices);
    std::vector<uint32_t> renumbered(high - low + 1, kUnseen);
    std::vector<uint32_t> used;
    for (uint32_t& index : indices) {
        uint32_t& number = renumbered[index - low];
        if (number == kUnseen) {
            number = static_cast<uint32_t>(used.size());
            used.push_back(index);
        }
        index = number;
    }
    return used;
}

bool isFinite(glm::vec4 value) {
    return std::isfinite(value.x + value.y + value.z + value.w);
}

glm::vec4 finiteOr(glm::vec4 value, float fallback) {
    return isFinite(value) ? value : glm::vec4(fallback);
}

class PrimitiveReader {
public:
    PrimitiveReader(const Import& import, Buffers& buffers, const tinygltf::Primitive& source,
                    const VertexNeeds& needs)
        : import_(import), buffers_(buffers), source_(source), needs_(needs) {}

    ImportedMesh read() {
        mesh_.primitive = kindOf(source_);
        decompress();
        const std::optional<Accessor> positions = attribute("POSITION", 3, 3);
        if (!positions) {
            import_.warn("drawn without a primitive that has no POSITION");
            return {};
        }
        vertexCount_ = positions->count;
        readIndices();
        if (mesh_.indices.empty()) return {};

        const std::optional<Accessor> normals = attribute("NORMAL", 3, 4);
        used_ = compact(mesh_.indices);
        readVertices(*positions, normals);
        const bool hasTangents = normals && needs_.tangents && readTangents();
        readUvs();
        readColors();
        if (needs_.skin) readInfluences();
        for (const auto& target : source_.targets) {
            mesh_.morphTargets.push_back(readTarget(target, normals.has_value(), hasTangents));
        }
        if (!mesh_.extras.empty() || !mesh_.influences.empty() || !mesh_.morphTargets.empty()) {
            for (uint32_t i = 0; i < used_.size(); ++i) mesh_.vertices[i].source = i;
        }
        return std::move(mesh_);
    }

private:
    void decompress() {
        const Properties draco(source_.extensions, "KHR_draco_mesh_compression");
        if (!draco) return;
        // Draco's decoder needs some hundred bytes for a triangle that it stores in a few bits.
        import_.guard.raiseLimitsFor(2 * declaredElements(import_.document, source_));
        const DracoMesh decoded = decodeDraco(buffers_.view(draco.index("bufferView")));
        const Properties ids = draco.object("attributes");
        for (const auto& [name, index] : source_.attributes) {
            const int id = ids.index(name);
            if (id < 0) continue;
            if (!decoded.attributes.contains(id))
                throw Fault("its Draco-compressed data has no {}", name);
            Accessor& accessor = decompressed_[name] = decoded.attributes.at(id);
            accessor.normalized =
                element(import_.document.root.accessors, index, "accessor").normalized;
        }
        if (mesh_.primitive == Primitive::Triangles) decompressed_[kIndices] = decoded.indices;
    }

    std::optional<Accessor> attribute(const std::string& name, size_t minComponents,
                                      size_t maxComponents) {
        const auto found = source_.attributes.find(name);
        if (decompressed_.contains(name))
            return checked(decompressed_[name], name, minComponents, maxComponents);
        if (found == source_.attributes.end()) return std::nullopt;
        return checked(buffers_.accessor(found->second), name, minComponents, maxComponents);
    }

    Accessor checked(Accessor accessor, const std::string& name, size_t minComponents,
                     size_t maxComponents) const {
        if (accessor.components < minComponents || accessor.components > maxComponents) {
            throw Fault("a primitive's {} has elements of {} numbers, not {}", name,
                        accessor.components, minComponents);
        }
        if (name != kIndices && accessor.count < vertexCount_) {
            throw Fault("a primitive has {} vertices, but its {} has {}", vertexCount_, name,
                        accessor.count);
        }
        if ((name == kIndices || name.starts_with("JOINTS")) && !accessor.holdsIndices()) {
            throw Fault("a primitive's {} are not whole numbers", name);
        }
        return accessor;
    }

    void readIndices() {
        const std::optional<Accessor> indices = attribute(kIndices, 1, 1);
        const Mode mode = decompressed_.contains(kIndices) ? Mode::Triangles : modeOf(source_);
        const size_t count = indices ? indices->count : vertexCount_;
        checkTriangleCount(import_.path.string(), static_cast<double>(elementsOf(mode, count)));
        std::vector<uint32_t> corners(count);
        for (uint32_t i = 0; i < count; ++i) {
            corners[i] = indices ? indices->index(i) : i;
            if (corners[i] >= vertexCount_) {
                throw Fault("an index names vertex {}, but its primitive has {}", corners[i],
                            vertexCount_);
            }
        }
        mesh_.indices = asList(mode, std::move(corners));
        if (mesh_.indices.size() < count) {
            import_.warn("a primitive ends in part of a triangle or line, which is left out");
        }
    }

    void readVertices(const Accessor& positions, const std::optional<Accessor>& normals) {
        mesh_.vertices.resize(used_.size());
        for (size_t i = 0; i < used_.size(); ++i) {
            const glm::vec4 position = positions.vector(used_[i]);
            if (!isFinite(position)) throw Fault("a vertex's position is not a finite number");
            mesh_.vertices[i].position = position;
            mesh_.vertices[i].normal =
                normals ? finiteOr(normals->vector(used_[i]), 0) : glm::vec4(0);
        }
    }

    VertexExtras& extras(size_t vertex) {
        mesh_.extras.resize(used_.size());
        return mesh_.extras[vertex];
    }

    bool readTangents() {
        const std::optional<Accessor> tangents = attribute("TANGENT", 3, 4);
        for (size_t i = 0; tangents && i < used_.size(); ++i) {
            const glm::vec4 tangent = finiteOr(tangents->vector(used_[i]), 0);
            extras(i).tangent = {glm::vec3(tangent), glm::sign(tangent.w)};
        }
        return tangents.has_value();
    }

    void readUvs() {
        for (const size_t set : {0, 1}) {
            const auto uvs = attribute(fmt::format("TEXCOORD_{}", needs_.uvSets.at(set)), 2, 4);
            for (size_t i = 0; uvs && i < used_.size(); ++i) {
                (set == 0 ? mesh_.vertices[i].uv : extras(i).secondUv) =
                    finiteOr(uvs->vector(used_[i]), 0);
            }
        }
    }

    void readColors() {
        std::optional<Accessor> colors = attribute("COLOR_0", 3, 4);
        if (!colors) return;
        colors->normalized = true;  // It must be, though some exporters do not say so.
        for (size_t i = 0; i < used_.size(); ++i) {
            const glm::vec4 color = glm::max(finiteOr(colors->vector(used_[i]), 1), 0.0F);
            mesh_.vertices[i].color = color;
            if (needs_.alpha && color.a < 1) extras(i).alpha = color.a;
        }
    }

    void readInfluences() {
        std::vector<std::pair<Accessor, Accessor>> sets;
        while (const auto joints = attribute(fmt::format("JOINTS_{}", sets.size()), 4, 4)) {
            const auto weights = attribute(fmt::format("WEIGHTS_{}", sets.size()), 4, 4);
            if (!weights) throw Fault("a primitive has JOINTS_{0} but no WEIGHTS_{0}", sets.size());
            sets.emplace_back(*joints, *weights);
        }
        mesh_.influencesPerVertex = static_cast<uint32_t>(4 * sets.size());
        mesh_.influences.reserve(used_.size() * mesh_.influencesPerVertex);
        for (const uint32_t vertex : used_) {
            // Quantized weights sum to only about 1.
            float sum = 0;
            for (const auto& set : sets)
                sum += glm::dot(glm::max(set.second.vector(vertex), 0.0F), glm::vec4(1));
            if (!std::isfinite(sum)) throw Fault("a joint's weight is not a finite number");
            for (const auto& [joints, weights] : sets) {
                for (size_t i = 0; i < 4; ++i) {
                    const float weight = weights.number(vertex, i);
                    mesh_.influences.push_back(
                        weight > 0 ? Influence{joints.index(vertex, i), weight / sum}
                                   : Influence{});
                }
            }
        }
    }

    MorphTarget readTarget(const std::map<std::string, int>& source, bool normals, bool tangents) {
        MorphTarget target;
        for (const auto& [name, index] : source) {
            std::vector<glm::vec3>* offsets = nullptr;
            if (name == "POSITION") offsets = &target.positions;
            if (name == "NORMAL" && normals) offsets = &target.normals;
            if (name == "TANGENT" && tangents) offsets = &target.tangents;
            if (name.starts_with("TEXCOORD") || name.starts_with("COLOR")) {
                import_.warn("drawn without the morphing of " + name);
            }
            if (offsets == nullptr) continue;
            const Accessor accessor =
                checked(buffers_.accessor(index), "morph target's " + name, 3, 4);
            offsets->reserve(used_.size());
            for (const uint32_t vertex : used_) {
                const glm::vec4 offset = accessor.vector(vertex);
                offsets->emplace_back(name == "POSITION" ? offset : finiteOr(offset, 0));
            }
        }
        return target;
    }

    const Import& import_;
    Buffers& buffers_;
    const tinygltf::Primitive& source_;
    const VertexNeeds& needs_;
    std::map<std::string, Accessor> decompressed_;
    size_t vertexCount_ = 0;
    std::vector<uint32_t> used_;  ///< The file's number for each of the mesh's vertices.
    ImportedMesh mesh_;
};

}  // namespace

Primitive kindOf(const tinygltf::Primitive& source) {
    const Mode mode = modeOf(source);
    if (mode == Mode::Points) return Primitive::Points;
    return mode < Mode::Triangles ? Primitive::Lines : Primitive::Triangles;
}

size_t declaredElements(const Document& document, const tinygltf::Primitive& source) {
    auto corners = source.attributes.find(kIndices);
    if (corners == source.attributes.end()) corners = source.attributes.find("POSITION");
    if (corners == source.attributes.end()) return 0;
    return elementsOf(modeOf(source),
                      element(document.root.accessors, corners->second, "accessor").count);
}

ImportedMesh readPrimitive(const Import& import, Buffers& buffers,
                           const tinygltf::Primitive& source, const VertexNeeds& needs) {
    return PrimitiveReader(import, buffers, source, needs).read();
}

}  // namespace midsummer::gltf
