#include "trace/instance_bvh.h"

#include <algorithm>
#include <glm/gtc/constants.hpp>

#include "trace/sampling.h"

namespace midsummer::trace {
namespace {

// The most triangles that are baked: of a body, of one that sways, and in all.
constexpr size_t kMaxBaked = 20'000;
constexpr size_t kMaxBakedSwaying = 100'000;
constexpr size_t kMaxBakedInAll = 500'000;
constexpr size_t kMaxBakedInstances = 64;
/// An instance can only be sheared, while a plant bends. The two agree at this share of its height.
constexpr float kShearHeight = 0.75F;

/// The triangles of all its instances, or no number if it cannot be baked.
std::optional<size_t> trianglesToBake(const Placement& placement) {
    if (placement.instances.size() > kMaxBakedInstances) return std::nullopt;
    size_t triangles = 0;
    for (const Mesh& mesh : placement.model->meshes) {
        if (mesh.primitive != Primitive::Triangles) return std::nullopt;
        triangles += finestIndices(mesh).size() / 3 * placement.instances.size();
    }
    const size_t most = placement.appearance.sway > 0 ? kMaxBakedSwaying : kMaxBaked;
    return triangles <= most ? std::optional(triangles) : std::nullopt;
}

}  // namespace

Gusts::Gusts(const Scene& scene) {
    constexpr float kReferenceWind = 5;  // Metres a second.
    constexpr double kPeriod = 600;      // Seconds.
    if (scene.wind.speed == 0) return;
    const float heading = glm::radians(scene.wind.direction);
    wind = glm::vec3(std::cos(heading), 0, std::sin(heading)) * (scene.wind.speed / kReferenceWind);
    phase = static_cast<float>(glm::two_pi<double>() * glm::fract(scene.time / kPeriod));
}

glm::vec3 Gusts::push(glm::vec3 position, glm::vec3 root) const {
    const float delay = glm::dot(root, wind) * 0.35F + root.x * 0.13F;
    const float gust =
        0.45F + 0.35F * std::sin(phase * 110 - delay) + 0.2F * std::sin(phase * 263 - 2.7F * delay);
    const float flutter = 0.15F * std::sin(phase * 420 + glm::dot(position, {2.1F, 1.3F, 2.7F}));
    return wind * gust + glm::vec3(-wind.z, 0, wind.x) * flutter;
}

void InstanceBvh::update(const std::vector<Body>& bodies, ModelBvhCache& models) {
    if (bvh_ && bodies == bodies_) return;
    *this = {};
    InstanceBvh next;  // If building fails, nothing half done is kept.
    next.bodies_ = bodies;
    next.bvh_ = embree::newBvh();
    size_t room = kMaxBakedInAll;
    // What is baked is built again whenever anything moves, so then only bending plants are.
    const bool anyMoves = std::ranges::any_of(
        bodies, [](const Body& body) { return body.pose || body.motion != glm::mat4(1); });
    for (uint32_t index = 0; index < bodies.size(); ++index) {
        const size_t triangles = trianglesToBake(*bodies[index].placement).value_or(room + 1);
        const bool baked = triangles <= room && (!anyMoves || bodies[index].gusts != Gusts());
        if (baked) room -= triangles;
        next.addBody(index, baked, models);
    }
    embree::build(next.bvh_);
    *this = std::move(next);
}

void InstanceBvh::addBody(uint32_t index, bool baked, ModelBvhCache& models) {
    const Body& body = bodies_[index];
    const Placement& placement = *body.placement;
    if (placement.instances.empty()) return;
    RTCScene model = baked ? nullptr : models.of(placement.model, body.pose).get();
    for (const Instance& instance : placement.instances) {
        glm::mat4x3 toWorld(body.motion * instance.transform);
        if (!baked && body.gusts != Gusts()) {
            const glm::vec3 lean = body.gusts.push(toWorld[3], toWorld[3]) *
                                   (placement.appearance.sway * kShearHeight);
            for (int axis = 0; axis < 3; ++axis) toWorld[axis] += lean * toWorld[axis].y;
        }
        const glm::mat3 linear(toWorld);
        const float determinant = glm::determinant(linear);
        if (determinant == 0) continue;
        const auto object = static_cast<uint32_t>(objects_.size());
        objects_.push_back({toWorld, glm::transpose(glm::inverse(linear)), instance.tint, index,
                            baked, determinant < 0});
        if (baked) {
            bake(object);
            continue;
        }
        RTCGeometry geometry = rtcNewGeometry(embree::device(), RTC_GEOMETRY_TYPE_INSTANCE);
        rtcSetGeometryInstancedScene(geometry, model);
        rtcSetGeometryTransform(geometry, 0, RTC_FORMAT_FLOAT3X4_COLUMN_MAJOR, &toWorld);
        embree::attach(bvh_, geometry, addresses_.size());
        addresses_.push_back({object, 0});
    }
}

void InstanceBvh::bake(uint32_t object) {
    const Body& body = bodies_[objects_[object].body];
    const Model& model = *body.placement->model;
    std::vector<glm::vec3> positions;
    for (uint32_t index = 0; index < model.meshes.size(); ++index) {
        const Mesh& mesh = posedMesh(model, body.pose.get(), index);
        if (finestIndices(mesh).empty()) continue;
        positions.clear();
        for (const Vertex& vertex : mesh.vertices)
            positions.push_back(inWorld(objects_[object], vertex.position));
        embree::attach(bvh_, newTriangles(mesh, positions), addresses_.size());
        addresses_.push_back({object, index});
    }
}

glm::vec3 InstanceBvh::inWorld(const Object& object, glm::vec3 point) const {
    const glm::vec3 position = object.toWorld * glm::vec4(point, 1);
    const Body& body = bodies_[object.body];
    if (!object.baked || body.gusts == Gusts()) return position;
    const glm::vec3 root = object.toWorld[3];
    const float height =
        std::max(point.y, 0.0F) / std::max(body.placement->model->bounds.max.y, 1e-3F);
    return position + body.gusts.push(position, root) *
                          (body.placement->appearance.sway * height * (position.y - root.y));
}

}  // namespace midsummer::trace
