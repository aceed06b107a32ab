#include "geometry/pose.h"

#include <tbb/parallel_for_each.h>

#include <algorithm>

#include "geometry/deformation.h"

namespace midsummer {
namespace {

Pose poseWithin(const Model& model, const Clip& clip, double time) {
    const Rig& rig = *model.rig;
    const Posture posture = postureOf(rig, &clip, time);
    const std::vector<NodeMotion> motions = motionsOf(rig, {&clip, 1});
    Pose pose;
    pose.meshes.resize(model.meshes.size());
    tbb::parallel_for_each(rig.bindings, [&](const MeshBinding& binding) {
        if (!isMoved(binding, rig, motions)) return;
        const Mesh& rest = model.meshes[binding.mesh];
        auto mesh = std::make_shared<Mesh>(
            Mesh{{}, rest.indices, rest.levels, {}, rest.material, rest.primitive, rest.pointSize});
        deform(binding, rig, posture, *mesh);
        pose.meshes[binding.mesh] = std::move(mesh);
    });
    for (size_t mesh = 0; mesh < model.meshes.size(); ++mesh) {
        pose.bounds.add(posedMesh(model, &pose, mesh).bounds);
    }
    for (const ModelLight& light : rig.lights) {
        pose.lights.push_back(placedLight(light, posture.transformOf(light.node)));
    }
    return pose;
}

}  // namespace

double clipDuration(const Model& model, size_t clip) {
    return durationOf(model.rig->clips.at(clip));
}

Pose poseAt(const Model& model, size_t clip, double time) {
    const Clip& played = model.rig->clips.at(clip);
    return poseWithin(model, played, loopedTime(played, time));
}

Bounds animatedBounds(const Model& model, size_t clip) {
    constexpr int kIntervals = 48;
    const Clip& played = model.rig->clips.at(clip);
    const double duration = durationOf(played);
    Bounds bounds;
    for (int sample = 0; sample <= (duration > 0 ? kIntervals : 0); ++sample) {
        bounds.add(poseWithin(model, played, duration * sample / kIntervals).bounds);
    }
    return bounds;
}

bool clipMoves(const Model& model, size_t clip, int node) {
    return node >= 0 && motionsOf(*model.rig, {&model.rig->clips.at(clip), 1}).at(node).moves;
}

ModelLight placedLight(ModelLight light, const glm::dmat4& transform) {
    light.position = transform * glm::dvec4(light.position, 1);
    const glm::dvec3 direction = glm::dmat3(transform) * glm::dvec3(light.direction);
    const double length = glm::length(direction);
    if (length > 0 && std::isfinite(length)) light.direction = direction / length;
    if (!(glm::length(light.position) <= kMaxCoordinate)) light.position = glm::vec3(0);
    return light;
}

}  // namespace midsummer
