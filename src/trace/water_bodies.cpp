#include "trace/water_bodies.h"

#include <tbb/parallel_for.h>

#include "sim/fluid/liquid_optics.h"
#include "trace/liquid_mesh.h"
#include "trace/sampling.h"

namespace midsummer::trace {
namespace {

constexpr uint32_t kSpokes = 384;
constexpr uint32_t kRings = 384;
/// The sea's mesh is centred on a grid of this many metres, so a small move of the camera keeps it.
constexpr float kViewpointStep = 2;
/// A liquid in which light scatters more often than this in a metre is drawn as an opaque surface.
constexpr float kOpaqueScattering = 10;

std::shared_ptr<const Placement> placementOf(Mesh mesh) {
    if (mesh.indices.empty()) return nullptr;
    mesh.levels = {{.indexCount = static_cast<uint32_t>(mesh.indices.size())}};
    auto model = std::make_shared<Model>();
    model->meshes.push_back(std::move(mesh));
    return placedOnce(std::move(model));
}

/// Rings around the viewpoint, which widen with their distance as pixels do. Waves that are finer
/// than the mesh still tilt the normal at each hit.
Mesh seaMesh(const SeaSurface& sea, glm::vec3 viewpoint) {
    const float nearScale = std::abs(viewpoint.y) + kViewpointStep;
    const float growth = std::log1p(2 * kFarAway / nearScale) / kRings;
    Mesh mesh;
    mesh.vertices.resize(size_t{kRings + 1} * kSpokes);
    tbb::parallel_for(0U, kRings + 1, [&](uint32_t ring) {
        const float radius = nearScale * std::expm1(growth * static_cast<float>(ring));
        // Waves that a triangle cannot follow would only make the horizon ragged.
        const float spacing = (radius + nearScale) * growth;
        const float gain = saturate(2 - 4 * spacing / sea.bands.front().longest);
        for (uint32_t spoke = 0; spoke < kSpokes; ++spoke) {
            const glm::vec2 rest = glm::vec2(viewpoint.x, viewpoint.z) +
                                   sampleCircle(static_cast<float>(spoke) / kSpokes) * radius;
            Vertex& vertex = mesh.vertices[ring * kSpokes + spoke];
            vertex.position = {rest.x, sea.options.level, rest.y};
            if (gain > 0) vertex.position += sea.displacement(rest) * gain;
            vertex.uv = rest;
        }
    });
    for (uint32_t inner = 0; inner < kRings * kSpokes; ++inner) {
        const uint32_t next = (inner + 1) % kSpokes == 0 ? inner + 1 - kSpokes : inner + 1;
        mesh.indices.insert(mesh.indices.end(),
                            {inner, next, next + kSpokes, inner, next + kSpokes, inner + kSpokes});
    }
    return mesh;
}

Material clearWater(float roughness) {
    Material material;
    material.baseColor = glm::vec3(1);
    material.roughness = roughness;
    material.ior = kWaterIor;
    material.transmission = 1;
    material.solid = true;
    return material;
}

}  // namespace

WaterOptics seaOptics(const OceanOptions& ocean) {
    return {clearWater(ocean.roughness), {ocean.absorption, ocean.color}};
}

WaterOptics liquidOptics(const FluidOptions& fluid) {
    constexpr float kRoughness = 0.08F;
    const LiquidOptics liquid = opticsOf(fluid);
    WaterOptics optics{clearWater(kRoughness), {liquid.extinction(), liquid.albedo()}};
    if (meanOf(liquid.scattering) > kOpaqueScattering) {
        optics.material.transmission = 0;
        optics.material.baseColor = liquid.albedo();
    }
    return optics;
}

std::shared_ptr<const Placement> placedOnce(std::shared_ptr<const Model> model) {
    auto placement = std::make_shared<Placement>();
    placement->model = std::move(model);
    placement->instances.emplace_back();
    return placement;
}

void WaterBodies::update(const Snapshot& snapshot) {
    const SimulationState& state = snapshot.state;
    const glm::vec3 eye = state.camera.position - glm::vec3(0, state.sea.options.level, 0);
    const SeaKey key{state.sea.options, snapshot.scene.time, snapshot.scene.seed, state.sea.shore,
                     glm::round(eye / kViewpointStep) * kViewpointStep};
    if (!state.sea.exists()) {
        sea_.reset();
    } else if (!sea_ || key != seaKey_) {
        sea_ = placementOf(seaMesh(state.sea, key.viewpoint));
        seaKey_ = key;
    }
    if (state.fluid == fluid_) return;
    const bool bare = snapshot.scene.fluid.material == FluidMaterial::Particles;
    liquid_ = state.fluid
                  ? placementOf(bare ? particleMesh(*state.fluid) : liquidMesh(*state.fluid))
                  : nullptr;
    fluid_ = state.fluid;
}

}  // namespace midsummer::trace
