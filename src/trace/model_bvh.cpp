#include "trace/model_bvh.h"

#include <algorithm>

namespace midsummer::trace {
namespace {

/// A model with more indices than this gets a BVH of half the size, which is slower. The others get
/// a watertight one, in which no ray slips between two tiny triangles.
constexpr size_t kMaxIndicesAtFullSpeed = 9'000'000;

template <typename Element>
std::span<Element> newBuffer(RTCGeometry geometry, RTCBufferType type, RTCFormat format,
                             size_t count) {
    void* data = rtcSetNewGeometryBuffer(geometry, type, 0, format, sizeof(Element), count);
    if (data == nullptr) throw std::bad_alloc();
    return {static_cast<Element*>(data), count};
}

RTCGeometry newPointsOrLines(const Mesh& mesh) {
    const bool lines = mesh.primitive == Primitive::Lines;
    const auto indices = finestIndices(mesh);
    RTCGeometry geometry =
        rtcNewGeometry(embree::device(), lines ? RTC_GEOMETRY_TYPE_ROUND_LINEAR_CURVE
                                               : RTC_GEOMETRY_TYPE_SPHERE_POINT);
    const auto spheres =
        newBuffer<glm::vec4>(geometry, RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT4, indices.size());
    for (size_t i = 0; i < indices.size(); ++i)
        spheres[i] = {mesh.vertices[indices[i]].position, mesh.pointSize / 2};
    if (lines) {
        const auto starts = newBuffer<uint32_t>(geometry, RTC_BUFFER_TYPE_INDEX, RTC_FORMAT_UINT,
                                                indices.size() / 2);
        for (uint32_t i = 0; i < starts.size(); ++i) starts[i] = 2 * i;
    }
    return geometry;
}

embree::Bvh buildBvh(const Model& model, const Pose* pose) {
    size_t indices = 0;
    for (const Mesh& mesh : model.meshes) indices += finestIndices(mesh).size();
    embree::Bvh bvh = embree::newBvh(indices > kMaxIndicesAtFullSpeed ? RTC_SCENE_FLAG_COMPACT
                                                                      : RTC_SCENE_FLAG_ROBUST);
    for (size_t index = 0; index < model.meshes.size(); ++index) {
        const Mesh& mesh = posedMesh(model, pose, index);
        if (finestIndices(mesh).empty()) continue;
        const bool triangles = mesh.primitive == Primitive::Triangles;
        embree::attach(bvh, triangles ? newTriangles(mesh) : newPointsOrLines(mesh), index);
    }
    embree::build(bvh);
    return bvh;
}

}  // namespace

RTCGeometry newTriangles(const Mesh& mesh, std::span<const glm::vec3> positions) {
    const auto indices = finestIndices(mesh);
    RTCGeometry geometry = rtcNewGeometry(embree::device(), RTC_GEOMETRY_TYPE_TRIANGLE);
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, indices.data(),
                               0, 3 * sizeof(uint32_t), indices.size() / 3);
    if (positions.empty()) {
        rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                                   mesh.vertices.data(), offsetof(Vertex, position), sizeof(Vertex),
                                   mesh.vertices.size());
    } else {
        const auto copy = newBuffer<glm::vec3>(geometry, RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT3,
                                               positions.size());
        std::ranges::copy(positions, copy.begin());
    }
    return geometry;
}

const embree::Bvh& ModelBvhCache::of(const std::shared_ptr<const Model>& model,
                                     const std::shared_ptr<const Pose>& pose) {
    Entry& entry = entries_[{model.get(), pose.get()}];
    // A new model may have the address of one that is gone.
    if (entry.model.lock() != model || entry.pose.lock() != pose)
        entry = {model, pose, buildBvh(*model, pose.get())};
    return entry.bvh;
}

void ModelBvhCache::dropUnused() {
    std::erase_if(entries_, [](const auto& item) {
        const auto& [key, entry] = item;
        return entry.model.expired() || (key.second != nullptr && entry.pose.expired());
    });
}

}  // namespace midsummer::trace
