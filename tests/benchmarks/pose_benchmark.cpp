#include <benchmark/benchmark.h>

#include "geometry/pose.h"
#include "geometry/rig.h"

namespace midsummer {
namespace {

/// A chain of 64 turning joints, of which four pull each vertex.
Model skinnedChain(uint32_t vertices) {
    constexpr uint32_t kJoints = 64;
    constexpr uint32_t kInfluences = 4;
    Rig rig;
    rig.skins.resize(1);
    rig.clips.resize(1);
    for (uint32_t joint = 0; joint < kJoints; ++joint) {
        rig.nodes.push_back({.parent = static_cast<int>(joint) - 1});
        rig.skins[0].push_back({joint});
        rig.clips[0].channels.push_back({joint,
                                         NodeProperty::Rotation,
                                         Interpolation::Linear,
                                         {0, 1},
                                         {0, 0, 0, 1, 0, 0.6F, 0, 0.8F}});
    }
    MeshBinding& binding = rig.bindings.emplace_back();
    binding.skin = 0;
    Deformers deformers{{}, kInfluences, {}};
    for (uint32_t vertex = 0; vertex < vertices; ++vertex) {
        binding.vertices.push_back(
            {.position = glm::vec3(static_cast<float>(vertex)), .source = vertex});
        for (uint32_t pull = 0; pull < kInfluences; ++pull) {
            deformers.influences.push_back({(vertex + pull) % kJoints, 1});
        }
    }
    binding.deformers = std::make_shared<const Deformers>(std::move(deformers));
    Model model;
    model.meshes.emplace_back().indices.resize(size_t{6} * vertices);
    model.rig = std::make_shared<const Rig>(std::move(rig));
    return model;
}

void skinning(benchmark::State& state) {
    const Model model = skinnedChain(static_cast<uint32_t>(state.range(0)));
    double time = 0;
    for ([[maybe_unused]] const auto frame : state) {
        benchmark::DoNotOptimize(poseAt(model, 0, time += 1.0 / 60));
    }
}

BENCHMARK(skinning)->Arg(2000)->Arg(100000)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace midsummer
