#include "capture/film/soundtrack.h"

#include <set>

#include "audio/recording.h"
#include "sim/fleet.h"
#include "sim/viewpoint.h"

namespace midsummer {
namespace {

/// The end of the span, and each time within it when a tour takes another view, which may light a
/// fire or still the surf.
std::set<double> endsOfTakes(const Scene& scene, bool onTour, TimeSpan span) {
    std::set<double> ends{span.end};
    for (const Keyframe& keyframe : scene.keyframes) {
        const bool within = keyframe.time > span.start && keyframe.time < span.end;
        if (onTour && within && !keyframe.view.empty()) ends.insert(keyframe.time);
    }
    return ends;
}

}  // namespace

std::string recordSoundtrack(Workshop& workshop, const Recipe& recipe, TimeSpan span) {
    std::vector<int16_t> stereo;
    bool sounds = false;
    double start = span.start;
    for (const double end : endsOfTakes(workshop.sceneOf(recipe), recipe.overrides.tour, span)) {
        const Scene scene = workshop.sceneOf(atTime(recipe, start));
        const Stage& stage = workshop.load(scene);
        Scene instant = scene;
        Fleet fleet;
        const auto listenerAt = [&](double time) {
            instant.time = time;
            if (recipe.overrides.tour) placeOnTour(instant, recipe.overrides);
            return cameraInWorld(instant, stage, fleet.at(instant, stage, {}));
        };
        const std::vector<int16_t> take = audio::record(scene, start, end - start, listenerAt);
        stereo.insert(stereo.end(), take.begin(), take.end());
        sounds |= audio::hasSound(scene) && !scene.audio.mute;
        start = end;
    }
    return sounds ? audio::encodeWav(stereo) : "";
}

}  // namespace midsummer
