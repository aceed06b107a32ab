// Reads back what collada_repairs.h put in other words.

#include <assimp/scene.h>

#include <algorithm>
#include <set>

#include "geometry/keyframes.h"
#include "io/model/assimp_nodes.h"

namespace midsummer {
namespace {

std::span<const unsigned> meshesOf(const aiNode& node) {
    return {node.mMeshes, node.mNumMeshes};
}

/// The Weights channel, for node 0, that the translations of a morph's target nodes stand for.
Channel weightsOf(const ColladaMorph& morph, const Clip& clip, const AssimpNodes& nodes,
                  const ImportedModel& model) {
    std::vector<Channel> curves;
    std::set<float> times;
    for (const std::string& name : morph.targetNodes) {
        const auto named = nodes.named(name);
        const auto rest =
            static_cast<float>(named.empty() ? 0 : model.nodes[named[0]].translation.x);
        curves.push_back({0, NodeProperty::Weights, Interpolation::Step, {0}, {rest}});
        for (const Channel& channel : clip.channels) {
            if (named.empty() || channel.node != named[0] ||
                channel.property != NodeProperty::Translation)
                continue;
            curves.back() = channel;
            times.insert(channel.times.begin(), channel.times.end());
        }
    }
    Channel weights{
        0, NodeProperty::Weights, Interpolation::Linear, {times.begin(), times.end()}, {}};
    std::vector<double> value;
    for (const float time : times) {
        for (const Channel& curve : curves) {
            sampleChannel(curve, time, value);
            weights.values.push_back(static_cast<float>(value[0]));
        }
    }
    return weights;
}

void crop(Channel& channel, double start, double end) {
    std::set<float> times{static_cast<float>(start), static_cast<float>(end)};
    for (const float time : channel.times) {
        if (time > start && time < end) times.insert(time);
    }
    Channel cropped{channel.node, channel.property, channel.interpolation, {}, {}};
    std::vector<double> value;
    for (const float time : times) {
        sampleChannel(channel, time, value);
        cropped.times.push_back(time - *times.begin());
        for (const double number : value) cropped.values.push_back(static_cast<float>(number));
    }
    channel = std::move(cropped);
}

}  // namespace

ShapeSources colladaShapes(const aiScene& scene, const AssimpNodes& nodes,
                           const ColladaRepairs& repairs, const aiNode& owner, unsigned mesh) {
    const aiString& geometry = scene.mMeshes[mesh]->mName;
    const auto morph = std::ranges::find(repairs.morphs, geometry.C_Str(), &ColladaMorph::geometry);
    if (morph == repairs.morphs.end()) return {};
    // A geometry has a mesh for each material, and its targets have theirs in the same order.
    size_t part = 0;
    for (const unsigned other : meshesOf(owner)) {
        if (other == mesh) break;
        if (scene.mMeshes[other]->mName == geometry) ++part;
    }
    ShapeSources sources{{}, morph->relative};
    for (const std::string& name : morph->targetNodes) {
        Shape& shape = sources.shapes.emplace_back();
        const auto named = nodes.named(name);
        if (named.empty() || part >= nodes.all()[named[0]]->mNumMeshes) continue;
        const aiMesh& target = *scene.mMeshes[nodes.all()[named[0]]->mMeshes[part]];
        shape = {target.mNumVertices, target.mVertices, target.mNormals};
    }
    return sources;
}

void finishCollada(const aiScene& scene, const AssimpNodes& nodes, const ColladaRepairs& repairs,
                   ImportedModel& model) {
    std::set<int> targetNodes;
    for (const ColladaMorph& morph : repairs.morphs) {
        std::vector<float> rest;
        for (const std::string& name : morph.targetNodes) {
            const auto named = nodes.named(name);
            rest.push_back(
                static_cast<float>(named.empty() ? 0 : model.nodes[named[0]].translation.x));
            if (!named.empty()) targetNodes.insert(static_cast<int>(named[0]));
        }
        const auto isBase = [&](unsigned mesh) {
            return morph.geometry == scene.mMeshes[mesh]->mName.C_Str();
        };
        for (uint32_t node = 0; node < model.nodes.size(); ++node) {
            if (std::ranges::none_of(meshesOf(*nodes.all()[node]), isBase)) continue;
            model.nodes[node].weights = rest;
            for (Clip& clip : model.clips) {
                Channel weights = weightsOf(morph, clip, nodes, model);
                weights.node = node;
                if (!weights.times.empty()) clip.channels.push_back(std::move(weights));
            }
        }
    }
    std::erase_if(model.instances, [&](const ImportedInstance& instance) {
        return targetNodes.contains(instance.node);
    });

    if (repairs.clips.empty()) return;
    std::vector<Clip> clips;
    for (const ColladaClip& wanted : repairs.clips) {
        const auto clip = std::ranges::find(model.clips, wanted.id, &Clip::name);
        if (clip == model.clips.end()) continue;
        const double end = wanted.end.value_or(0) > wanted.start
                               ? wanted.end.value_or(0)
                               : std::max(durationOf(*clip), wanted.start);
        for (Channel& channel : clip->channels) crop(channel, wanted.start, end);
        clips.push_back({wanted.name, std::move(clip->channels)});
    }
    model.clips = std::move(clips);
}

}  // namespace midsummer
