#pragma once

// Ray intersection with models, the terrain and the sea. Distances are in multiples of the ray's
// direction, and only hits nearer than `maxDistance` are reported.

#include <functional>
#include <optional>

#include "geometry/heightfield.h"
#include "geometry/model.h"
#include "sim/ocean/sea_surface.h"
#include "trace/ray.h"

namespace midsummer {

namespace trace {
class ModelBvhCache;
}

struct SurfaceHit {
    float distance = 0;
    glm::vec3 normal{0, 1, 0};  ///< The triangle's normal, facing the ray's origin.
    AlphaMode alphaMode = AlphaMode::Opaque;
};

/// A model as it is drawn.
struct ShownModel {
    std::shared_ptr<const Model> model;
    std::shared_ptr<const Pose> pose = {};
    /// From a material of its file to the one that is drawn. If it is empty, they are the same.
    std::function<Material(const Material&)> restyle = {};
};

/// Casts the path tracer's rays at models. A model gets its BVH when a ray first meets its box.
class ModelCaster {
public:
    ModelCaster();
    ~ModelCaster();

    /// Passes through what is not drawn: holes cut by alpha, and the backs of one-sided faces.
    std::optional<SurfaceHit> hit(const Ray& ray, const ShownModel& shown,
                                  const glm::mat4& transform, float maxDistance);

private:
    std::unique_ptr<trace::ModelBvhCache> bvhs_;
};

/// Finds only hits from above.
std::optional<float> hitTerrain(const Ray& ray, const Heightfield& terrain, float maxDistance);
/// Finds hits from above and from below, by ray marching and then bisection.
std::optional<float> hitSea(const Ray& ray, const SeaSurface& sea, float maxDistance);

}  // namespace midsummer
