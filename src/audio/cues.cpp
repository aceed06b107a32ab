#include "audio/cues.h"

#include <array>

#include "sim/sun_path.h"

namespace midsummer::audio {
namespace {

/// In the order of SoundKind.
constexpr std::array kSteadyClips{Clip::Waterfall, Clip::Surf, Clip::Fire, Clip::Lapping};

void addSteadyCues(const Scene& scene, std::vector<Cue>& cues) {
    const float dusk = nocturnalShare(scene);
    for (size_t index = 0; index < scene.sounds.size(); ++index) {
        const Sound& sound = scene.sounds[index];
        // Each starts elsewhere in its loop, so that two of a kind do not sound as one.
        Random random = Random(scene.seed).branch(static_cast<int64_t>(index));
        cues.push_back({
            .id = index,
            .clip = kSteadyClips.at(static_cast<size_t>(sound.kind)),
            .time = random.between(-100, 0),
            .position = sound.position,
            .radius = sound.radius,
            .extent = sound.radius,
            .volume = sound.volume * (sound.nocturnal ? dusk : 1),
        });
    }
}

}  // namespace

bool hasSound(const Scene& scene) {
    return !scene.sounds.empty();
}

std::vector<Cue> cuesHeard(const Scene& scene, double /*from*/, double /*to*/) {
    std::vector<Cue> cues;
    addSteadyCues(scene, cues);
    return cues;
}

}  // namespace midsummer::audio
