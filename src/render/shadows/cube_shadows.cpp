#include "render/shadows/cube_shadows.h"

#include <algorithm>
#include <glm/gtc/constants.hpp>
#include <glm/gtc/matrix_transform.hpp>

#include "base/cube_faces.h"
#include "render/shader_constants.h"

namespace midsummer {
namespace {

/// Its depth is 1 - near / z: there is no far plane, as the light's range culls.
glm::mat4 faceProjection(const LightState& light, int face) {
    glm::mat4 projection(1);
    projection[2][3] = 1;
    projection[3][3] = 0;
    projection[3][2] = -2 * std::max(light.radius, kCubeMinNear);
    return projection *
           glm::translate(glm::mat4(glm::transpose(cubeZoomOf(light).axes * cubeFaceFrame(face))),
                          -light.position);
}

/// Whether a spot's cone, or the half-space before a rect, may meet a face of the cube.
bool shinesThrough(const LightState& light, int face) {
    constexpr float kToCorner = 0.96F;  // Radians from the middle of a face to its corner.
    if (light.type == LightType::Point) return true;
    if (cubeZoomOf(light).factor > 0) return cubeFaceFrame(face)[2].z > 0;
    const float coneAngle = std::acos(light.type == LightType::Rect ? 0 : light.coneCosines.x);
    const float cosine = glm::dot(light.direction, cubeFaceFrame(face)[2]);
    return std::acos(std::clamp(cosine, -1.0F, 1.0F)) < coneAngle + kToCorner;
}

}  // namespace

CubeZoom cubeZoomOf(const LightState& light) {
    constexpr float kMargin = 0.03F;  // Radians beyond the cone, for the filter's taps.
    const float angle = std::acos(std::max(light.coneCosines.x, -1.0F)) + kMargin;
    if (light.type != LightType::Spot || angle >= glm::quarter_pi<float>()) return {};
    const float factor = 1 / std::tan(angle);
    const glm::vec3 axis = light.direction;
    const glm::vec3 across = glm::normalize(
        glm::cross(axis, std::abs(axis.y) < 0.9F ? glm::vec3(0, 1, 0) : glm::vec3(1, 0, 0)));
    return {factor, {factor * across, factor * glm::cross(axis, across), axis}};
}

void CubeShadows::render(const Frame& frame, const SceneGeometry& geometry,
                         ShadowMapRenderer& mapRenderer) {
    for (DepthMapState& face : faces_) ShadowMapRenderer::markStale(face, geometry);
    std::vector<LightState> lights;
    std::ranges::copy_if(frame.simulation.lights, std::back_inserter(lights),
                         [&](const LightState& light) { return hasCubemap(light, frame.scene); });
    if (lights.empty()) return;

    const int side = frame.scene.shadows.cubeResolution;
    const int layers = 6 * static_cast<int>(lights.size());
    if (cubes_.ensure({.target = GL_TEXTURE_CUBE_MAP_ARRAY,
                       .format = GL_DEPTH_COMPONENT32F,
                       .size = glm::ivec2(side),
                       .layers = layers})) {
        faces_.assign(layers, {});
    }
    const Frustum camera(frame.viewProjection);
    for (int layer = 0; layer < layers; ++layer) {
        const LightState& light = lights[layer / 6];
        if (!camera.touches(light.position, light.range)) continue;
        // A face that the light misses is left empty, since a wide filter may still read it.
        const float reach = shinesThrough(light, layer % 6) ? light.range : -1;
        mapRenderer.refresh(frame, geometry, {&cubes_, layer},
                            {.purpose = DrawPurpose::LampShadow,
                             .viewProjection = faceProjection(light, layer % 6),
                             .eye = light.position,
                             .texelAngle = 2 / (static_cast<float>(side) *
                                                std::max(cubeZoomOf(light).factor, 1.0F)),
                             .maxDistance = reach},
                            faces_[layer], tintsFor(cubes_, geometry, tints_));
    }
}

void CubeShadows::bind(gl::Program& program) const {
    program.set("uShadowCubes", cubes_);
    program.set("uCubeTints", tints_);
    program.set("uCubeTexel", 2.0F / static_cast<float>(cubes_.size().x));
}

}  // namespace midsummer
