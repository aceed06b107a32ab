// What is culled must truly be hidden.

#include <gtest/gtest.h>

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtx/intersect.hpp>

#include "base/random.h"
#include "render/frame.h"
#include "render/geometry/occlusion_map.h"
#include "sample_stage.h"

namespace midsummer {
namespace {

constexpr glm::ivec2 kSize(160, 90);

/// Looks along -Z from the origin.
OcclusionMap emptyMap() {
    OcclusionMap map;
    map.begin(
        Lens({.position = {0, 0, 0}, .target = {0, 0, -1}, .fov = 60}, kSize).viewProjection(),
        kSize, kNearPlane);
    return map;
}

std::vector<glm::vec3> cornersOf(const std::vector<Vertex>& vertices) {
    return occludersOf(modelOf(vertices)->meshes.front(), false);
}

Bounds boxAround(glm::vec3 centre, float half) {
    return {centre - half, centre + half};
}

bool blocksSight(const std::vector<glm::vec3>& corners, glm::vec3 point) {
    for (size_t first = 0; first < corners.size(); first += 3) {
        glm::vec2 where(0);
        float share = 0;
        if (glm::intersectRayTriangle(glm::vec3(0), point, corners[first], corners[first + 1],
                                      corners[first + 2], where, share) &&
            share > 0 && share < 1)
            return true;
    }
    return false;
}

TEST(Occlusion, AWallHidesOnlyWhatIsWhollyBehindIt) {
    OcclusionMap map = emptyMap();
    map.add(cornersOf(squareAt({0, 0, -5}, {4, 0, 0}, {0, 4, 0})), glm::mat4(1), false);
    EXPECT_TRUE(map.hides(boxAround({0, 0, -10}, 2)));
    EXPECT_FALSE(map.hides(boxAround({0, 0, -4}, 0.5F)));
    EXPECT_FALSE(map.hides(boxAround({0, 0, -5.2F}, 0.5F)));
    EXPECT_FALSE(map.hides(boxAround({3.8F, 0, -10}, 0.5F)));
}

TEST(Occlusion, WhatIsNotDrawnHidesNothing) {
    const Bounds behind = boxAround({0, 0, -10}, 1);
    const auto facingAway = cornersOf(squareAt({0, 0, -5}, {0, 4, 0}, {4, 0, 0}));
    OcclusionMap map = emptyMap();
    map.add(facingAway, glm::mat4(1), false);
    map.add(facingAway, glm::scale(glm::mat4(1), {-1, 1, 1}), false);
    map.add(cornersOf(squareAt({0, 0, -kNearPlane / 2}, {4, 0, 0}, {0, 4, 0})), glm::mat4(1), true);
    EXPECT_FALSE(map.hides(behind));
    map.add(facingAway, glm::mat4(1), true);
    EXPECT_TRUE(map.hides(behind));
}

TEST(Occlusion, AgreesWithRaysForTrianglesThatPassTheCamera) {
    Random random(5);
    const auto within = [&](glm::vec3 low, glm::vec3 high) {
        return glm::mix(low, high, glm::vec3{random.uniform(), random.uniform(), random.uniform()});
    };
    int hidden = 0;
    for (int trial = 0; trial < 200; ++trial) {
        std::vector<glm::vec3> triangle(3);
        for (glm::vec3& corner : triangle) corner = within({-20, -20, -12}, {20, 20, 4});
        OcclusionMap map = emptyMap();
        map.add(triangle, glm::mat4(1), true);
        for (int probe = 0; probe < 20; ++probe) {
            const Bounds box = boxAround(within({-4, -3, -16}, {4, 3, -8}), 0.4F);
            if (!map.hides(box)) continue;
            ++hidden;
            for (int ray = 0; ray < 10; ++ray)
                ASSERT_TRUE(blocksSight(triangle, within(box.min, box.max))) << trial;
        }
    }
    EXPECT_GT(hidden, 200);
}

}  // namespace
}  // namespace midsummer
