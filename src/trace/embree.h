#pragma once

// Embree (Wald et al. 2014) builds and traverses the bounding volume hierarchies (BVH). This file
// hides the differences between its versions 3 and 4.

#if MIDSUMMER_EMBREE_VERSION >= 4
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <memory>
#include <optional>

#include "trace/ray.h"

namespace midsummer::embree {

RTCDevice device();

struct ReleaseScene {
    void operator()(RTCScene scene) const { rtcReleaseScene(scene); }
};
using Bvh = std::unique_ptr<RTCSceneTy, ReleaseScene>;

Bvh newBvh(RTCSceneFlags extraFlags = RTC_SCENE_FLAG_NONE);
/// Hands the geometry over to the BVH.
void attach(const Bvh& bvh, RTCGeometry geometry, size_t id);
/// Builds the tree, which is the same whatever the number of threads. Throws if memory runs out.
void build(const Bvh& bvh);

constexpr unsigned kNoInstance = RTC_INVALID_GEOMETRY_ID;

struct Hit {
    float distance;
    glm::vec2 uv;      ///< The barycentric coordinates of the second and third vertex.
    glm::vec3 normal;  ///< Geometric, in the instance's own space, and of any length.
    unsigned instance;
    unsigned geometry;
    unsigned primitive;
};

#if MIDSUMMER_EMBREE_VERSION >= 4
using Context = RTCRayQueryContext;
#else
using Context = RTCIntersectContext;
#endif

/// One ray's search. `accept` is asked about each hit that is met, in no particular order, and the
/// ray goes on through those that it refuses. If it is null, every hit counts.
template <typename Accept>
class Query {
public:
    Query(const Ray& ray, float tMax, const Accept* accept) : accept_(accept) {
        const auto& [o, d] = ray;
        rayHit_.ray = {o.x, o.y, o.z, 0, d.x, d.y, d.z, 0, tMax, ~0U, 0, 0};
        rayHit_.hit.geomID = RTC_INVALID_GEOMETRY_ID;
        rayHit_.hit.instID[0] = kNoInstance;
    }

    bool findNearest(const Bvh& bvh) {
#if MIDSUMMER_EMBREE_VERSION >= 4
        RTCIntersectArguments arguments;
        rtcInitIntersectArguments(&arguments);
        rtcIntersect1(bvh.get(), &rayHit_, withFilter(arguments));
#else
        rtcIntersect1(bvh.get(), withFilter(), &rayHit_);
#endif
        return rayHit_.hit.geomID != RTC_INVALID_GEOMETRY_ID;
    }
    /// What that found. It is written in place, since a copy shows in the profile.
    void read(Hit& hit) const {
        hit = hitOf(rayHit_.ray, rayHit_.hit);
    }

    bool any(const Bvh& bvh) {
#if MIDSUMMER_EMBREE_VERSION >= 4
        RTCOccludedArguments arguments;
        rtcInitOccludedArguments(&arguments);
        rtcOccluded1(bvh.get(), &rayHit_.ray, withFilter(arguments));
#else
        rtcOccluded1(bvh.get(), withFilter(), &rayHit_.ray);
#endif
        return rayHit_.ray.tfar < 0;
    }

private:
    static Hit hitOf(const RTCRay& ray, const RTCHit& hit) {
        return {ray.tfar,      {hit.u, hit.v}, {hit.Ng_x, hit.Ng_y, hit.Ng_z},
                hit.instID[0], hit.geomID,     hit.primID};
    }

    /// A packet of one ray has the layout of a single ray.
    static void filter(const RTCFilterFunctionNArguments* arguments) {
        const Query& query = *reinterpret_cast<const Query*>(arguments->context);
        const Hit hit = hitOf(*reinterpret_cast<const RTCRay*>(arguments->ray),
                              *reinterpret_cast<const RTCHit*>(arguments->hit));
        if (!(*query.accept_)(hit)) arguments->valid[0] = 0;
    }

#if MIDSUMMER_EMBREE_VERSION >= 4
    template <typename Arguments>
    Arguments* withFilter(Arguments& arguments) {
        rtcInitRayQueryContext(&context_);
        arguments.context = &context_;
        if (accept_ != nullptr) {
            arguments.filter = filter;
            arguments.flags = RTC_RAY_QUERY_FLAG_INVOKE_ARGUMENT_FILTER;
        }
        return &arguments;
    }
#else
    Context* withFilter() {
        rtcInitIntersectContext(&context_);
        if (accept_ != nullptr) context_.filter = filter;
        return &context_;
    }
#endif

    Context context_;  ///< It is first, so that `filter` finds the query at its address.
    const Accept* accept_;
    RTCRayHit rayHit_;
};

}  // namespace midsummer::embree
