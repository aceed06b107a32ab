#include "app/live_picture.h"

#include <glad/gl.h>

#include <algorithm>
#include <cmath>

#include "base/words.h"
#include "gl/context.h"
#include "scene/faults.h"

namespace midsummer {
namespace {

/// Frames of a paused picture after which more would not show.
constexpr int kSettledFrames = 48;

Quality firstGuess(const std::string& renderer) {
    const std::string name = lowerCase(renderer);
    const bool software =
        name.find("llvmpipe") != std::string::npos || name.find("soft") != std::string::npos;
    return software ? Quality::Low : Quality::High;
}

}  // namespace

LivePicture::LivePicture(ui::Desk& desk, ui::SceneEditor& editor, StageLoader& loader)
    : desk_(desk),
      editor_(editor),
      loader_(loader),
      studio_(loader),
      governor_(firstGuess(gl::rendererName())) {}

bool LivePicture::isUnchanged() const {
    return drawn_ && drawn_->scene == editor_.scene() && drawn_->shot == desk_.shot;
}

bool LivePicture::isSettled() const {
    return desk_.paused && isUnchanged() && drawn_->repeats >= kSettledFrames;
}

std::optional<World> LivePicture::world() {
    if (!drawn_) return std::nullopt;
    try {
        checkScene(editor_.scene());
        stage_ = loader_.load(editor_.scene());
    } catch (const std::runtime_error&) {
        return std::nullopt;
    }
    return World{editor_.scene(), stage_, simulation_->sea, simulation_->boats};
}

void LivePicture::draw() {
    if (desk_.automaticQuality && editor_.quality() != governor_.quality()) {
        editor_.suggestQuality(governor_.quality());
    }
    desk_.readings.resting = isSettled();
    try {
        if (!desk_.readings.resting) render(editor_.scene());
        drawable_ = editor_;
    } catch (const std::runtime_error&) {
        if (drawable_) editor_ = *drawable_;
        throw;
    }
}

void LivePicture::replace(ui::SceneEditor next) {
    studio_.startAfresh();
    render(next.scene());
    drawable_ = editor_ = std::move(next);
    governor_ = QualityGovernor(governor_.quality());
}

void LivePicture::render(const Scene& scene) {
    checkScene(scene);
    stage_ = loader_.load(scene);
    Stopwatch watch;
    simulation_ = &studio_.drawFrame(scene, desk_.shot);
    glFinish();
    const double milliseconds = watch.lap("").milliseconds;
    gl::throwOnError("rendering");

    if (drawn_ && drawn_->shot.size != desk_.shot.size) {
        governor_ = QualityGovernor(governor_.quality());
    }
    if (desk_.automaticQuality && !desk_.paused) governor_.observe(milliseconds);
    drawn_ = Drawn{scene, desk_.shot, isUnchanged() ? drawn_->repeats + 1 : 0};
    takeReadings(milliseconds);
}

void LivePicture::takeReadings(double milliseconds) {
    constexpr double kSmoothingMilliseconds = 300;
    ui::Readings& readings = desk_.readings;
    const double slower = std::max(milliseconds, readings.frameMilliseconds);
    readings.frameMilliseconds = std::lerp(readings.frameMilliseconds, milliseconds,
                                           std::min(1.0, slower / kSmoothingMilliseconds));
    readings.frame = studio_.renderer().statistics();
    readings.simulation = simulation_->timings;
    readings.particles = simulation_->particles.size();
    readings.lights = simulation_->lights.size();
}

}  // namespace midsummer
