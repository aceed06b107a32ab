#pragma once

#include <array>
#include <vector>

#include "scene/assets/loaded_scene.h"
#include "trace/model_bvh.h"

namespace midsummer::trace {

/// The wind that bends plants at one instant, as in shaders/gbuffer/mesh.vert.
struct Gusts {
    glm::vec3 wind{0};  ///< Its velocity, in units of 5 m/s.
    float phase = 0;

    Gusts() = default;
    explicit Gusts(const Scene& scene);
    /// The way in which a point of the plant that stands at `root` is pushed.
    glm::vec3 push(glm::vec3 position, glm::vec3 root) const;
    bool operator==(const Gusts&) const = default;
};

/// A placement as it stands at one instant.
struct Body {
    std::shared_ptr<const Placement> placement;
    std::shared_ptr<const Pose> pose = {};
    glm::mat4 motion{1};
    Gusts gusts = {};  ///< Calm unless it sways.

    bool operator==(const Body&) const = default;
};

/// One instance of a body.
struct Object {
    glm::mat4x3 toWorld;
    glm::mat3 normalToWorld;
    glm::vec3 tint;
    uint32_t body;
    /// Its triangles were copied into the top level, in world space.
    bool baked;
    bool mirrored;
};

/// The top level of a two-level BVH. Most objects are instances of their model's BVH. Rays are
/// faster without that step, so the triangles of a few small ones are copied into the top level.
class InstanceBvh {
public:
    /// Builds nothing if the bodies are those of the last call.
    void update(const std::vector<Body>& bodies, ModelBvhCache& models);

    const embree::Bvh& bvh() const { return bvh_; }
    const std::vector<Object>& objects() const { return objects_; }

    struct Address {
        uint32_t object;
        uint32_t mesh;
    };
    Address addressOf(const embree::Hit& hit) const {
        if (hit.instance == embree::kNoInstance) return addresses_[hit.geometry];
        return {addresses_[hit.instance].object, hit.geometry};
    }

    /// Where rays find a point of an object's model.
    glm::vec3 inWorld(const Object& object, glm::vec3 point) const;

private:
    void addBody(uint32_t index, bool baked, ModelBvhCache& models);
    void bake(uint32_t object);

    std::vector<Body> bodies_;
    std::vector<Object> objects_;
    std::vector<Address> addresses_;  ///< For each ID of the top level.
    embree::Bvh bvh_;
};

}  // namespace midsummer::trace
