#include "app/live_picture.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "gl/context.h"
#include "gl/llvmpipe/tuning.h"
#include "scene/data/fluid_events.h"
#include "scene/schema/validation.h"
#include "sim/fluid/fluid.h"

namespace midsummer {
namespace {

/// After this many frames of a paused scene, further ones make no visible difference.
constexpr int kFramesToConverge = 48;
/// The wall time that the liquid's simulation may take in one frame. If it then lags only slightly,
/// the scene's time slows to its pace. If it lags more, the window shows a progress bar while it
/// catches up.
constexpr double kFluidBudgetSeconds = 0.15;
constexpr double kSlightLagSeconds = 0.3;
/// A change of preset changes the particle count, which restarts the liquid from time 0. Past this
/// scene time that would take too long, so the governor stops adapting.
constexpr double kLastFluidRestartSeconds = 3;

Scene scaled(Scene scene, float scale) {
    scene.render.scale *= scale;
    return scene;
}

}  // namespace

LivePicture::LivePicture(ui::UiState& uiState, ui::SceneEditor& editor, SceneLoader& loader)
    : uiState_(uiState),
      editor_(editor),
      loader_(loader),
      session_(loader),
      governor_(gl::isSoftwareRenderer(gl::rendererName()) ? Quality::Low : Quality::High) {}

bool LivePicture::isUnchanged() const {
    return lastFrame_ && lastFrame_->scene == editor_.scene() &&
           lastFrame_->shot == uiState_.shot && !uiState_.comparison.wantsPin;
}

bool LivePicture::hasConverged() const {
    return uiState_.paused && !frozen_ && !uiState_.fluidCatchUp && isUnchanged() &&
           lastFrame_->repeats >= kFramesToConverge;
}

std::optional<World> LivePicture::world() {
    if (!lastFrame_) return std::nullopt;
    try {
        checkScene(editor_.scene());
        loadedScene_ = loader_.load(editor_.scene());
    } catch (const std::runtime_error&) {
        return std::nullopt;
    }
    return World{editor_.scene(),    loadedScene_,       simulation_->sea,
                 simulation_->boats, simulation_->poses, caster_};
}

void LivePicture::draw() {
    if (uiState_.automaticQuality && editor_.quality() != governor_.quality()) {
        editor_.suggestQuality(governor_.quality());
    }
    if (!uiState_.comparison.pinned) pinned_.reset();
    uiState_.readings.converged = hasConverged();
    if (uiState_.readings.converged) {
        lastGoodEditor_ = editor_;
        return;
    }
    const float scale = scaleToDraw();
    try {
        uiState_.fluidCatchUp.reset();
        render(atReachableTime(session_, editor_.scene()));
        if (!uiState_.fluidCatchUp) editor_.scene().time = lastFrame_->scene.time;
        lastGoodEditor_ = editor_;
    } catch (const std::exception&) {
        if (lastGoodEditor_) editor_ = *lastGoodEditor_;
        uiState_.comparison.wantsPin = false;
        throw;
    }
    renderPinned(scale);
}

void LivePicture::replace(ui::SceneEditor next) {
    session_.resetHistory();
    render(atReachableTime(session_, next.scene()));
    lastGoodEditor_ = editor_ = std::move(next);
    if (lastFrame_) lastFrame_->repeats = 0;
}

void LivePicture::open(ui::SceneEditor next, bool automatic) {
    if (automatic) next.suggestQuality(governor_.quality());
    replace(std::move(next));
    uiState_.automaticQuality = automatic;
    governor_ = QualityGovernor(governor_.quality());
    uiState_.comparison.pinned.reset();
}

void LivePicture::precompile() {
    if (lastFrame_)
        simulation_ =
            &session_.precompile(scaled(lastFrame_->scene, scaleToDraw()), lastFrame_->shot);
}

void LivePicture::reloadShaders() {
    if (!lastFrame_) return;
    lastFrame_->repeats = 0;
    simulation_ = &session_.drawWithEditedShaders(lastFrame_->scene, lastFrame_->shot);
}

/// The governor's resolution scale. It applies only to the window's frames, so what F12 saves never
/// depends on the machine's speed.
float LivePicture::scaleToDraw() const {
    if (!uiState_.automaticQuality || (uiState_.paused && isUnchanged())) return 1;
    Scene preset;
    applyQuality(preset, governor_.quality());
    return editor_.scene().render.scale == preset.render.scale ? governor_.scale() : 1;
}

Scene LivePicture::atReachableTime(RenderSession& session, Scene scene) {
    checkScene(scene);
    const double wanted = scene.time;
    scene.time = session.fluid().approach(scene, kFluidBudgetSeconds);
    if (wanted - scene.time > (uiState_.paused ? 0 : kSlightLagSeconds)) {
        uiState_.fluidCatchUp = scene.time / wanted;
    }
    return scene;
}

void LivePicture::render(const Scene& scene) {
    loadedScene_ = loader_.load(scene);
    Stopwatch watch;
    simulation_ = &session_.drawFrame(scaled(scene, scaleToDraw()), uiState_.shot);
    gl::llvmpipe::finish();
    const double cpuMilliseconds = watch.lap("").milliseconds;
    // The CPU and the GPU work in parallel, so the slower of them sets the frame time.
    const FrameStatistics& statistics = session_.renderer().statistics();
    const double milliseconds = std::max(cpuMilliseconds, statistics.gpuMilliseconds);
    // glGetError stalls a threaded driver, so it is called only when the frame does not continue
    // the last one, as after an edit.
    if (!statistics.continued) gl::throwOnError("rendering");
    frozen_ = false;

    if (lastFrame_ && lastFrame_->shot.size != uiState_.shot.size) {
        governor_ = QualityGovernor(governor_.quality());
    }
    // The preset is held during a comparison, since a change would make A and B differ.
    const bool governed =
        uiState_.automaticQuality && !uiState_.paused && !uiState_.comparison.pinned;
    const bool tooLateToRestart = simulatesFluid(scene) && scene.time > kLastFluidRestartSeconds;
    if (governed && !tooLateToRestart) governor_.observe(milliseconds);
    lastFrame_ = LastFrame{scene, uiState_.shot, isUnchanged() ? lastFrame_->repeats + 1 : 0};
    takeReadings(milliseconds);
}

void LivePicture::renderPinned(float scale) {
    ui::Comparison& comparison = uiState_.comparison;
    try {
        if (std::exchange(comparison.wantsPin, false)) {
            comparison.pinned = editor_.scene();
            pinned_.emplace(loader_).loadedScene = loadedScene_;
            uiState_.showNotice("Pinned as A. What you change now shows right of the wipe.");
        }
        if (!comparison.pinned || !pinned_) return;
        const Scene pinned =
            atReachableTime(pinned_->session, withViewpointOf(*comparison.pinned, editor_.scene()));
        pinned_->session.drawFrame(scaled(pinned, scale), pinned_->loadedScene, uiState_.shot);
        gl::llvmpipe::finish();
        if (!pinned_->session.renderer().statistics().continued) gl::throwOnError("rendering A");
    } catch (const std::exception&) {
        comparison.pinned.reset();
        throw;
    }
}

RenderSession* LivePicture::pinnedSession() {
    return uiState_.comparison.pinned && pinned_ ? &pinned_->session : nullptr;
}

void LivePicture::drawStill(const Shot& shot, const std::function<void(double)>& progress) {
    const Scene scene = editor_.scene();
    checkScene(scene);
    if (!frozen_) screen_.freeze(session_.renderer().picture());
    frozen_ = true;
    const bool both = uiState_.picture.withPanel && uiState_.comparison.pinned && pinned_;
    const double total = shot.samples * (both ? 2.0 : 1.0);
    session_.drawStill(scene, shot, [&](int done) { progress(done / total); });
    if (!both || !uiState_.comparison.pinned || !pinned_) return;
    const Scene pinned = withViewpointOf(*uiState_.comparison.pinned, scene);
    pinned_->session.resetHistory();
    for (int sample = 1; sample <= shot.samples; ++sample) {
        pinned_->session.drawFrame(pinned, pinned_->loadedScene, shot);
        progress((shot.samples + sample) / total);
    }
}

void LivePicture::present(glm::ivec2 window) {
    screen_.show(frozen_ ? screen_.frozen() : session_.renderer().picture(), window);
    if (const RenderSession* pinned = pinnedSession()) {
        screen_.show(pinned->renderer().picture(), window, uiState_.comparison.wipe);
    }
}

std::optional<ui::Magnifier> LivePicture::magnify(glm::vec2 place) {
    if (frozen_ || !lastFrame_) return std::nullopt;
    const RenderSession* pinned = place.x < uiState_.comparison.wipe ? pinnedSession() : nullptr;
    ui::Magnifier magnifier = screen_.magnify((pinned != nullptr ? *pinned : session_).renderer(),
                                              place * glm::vec2(lastFrame_->shot.size));
    magnifier.inPinned = pinned != nullptr;
    return magnifier;
}

void LivePicture::takeReadings(double milliseconds) {
    constexpr double kSmoothingMilliseconds = 300;
    ui::Readings& readings = uiState_.readings;
    const double slower = std::max(milliseconds, readings.frameMilliseconds);
    readings.frameMilliseconds = std::lerp(readings.frameMilliseconds, milliseconds,
                                           std::min(1.0, slower / kSmoothingMilliseconds));
    readings.frame = session_.renderer().statistics();
    readings.simulation = simulation_->timings;
    readings.particles = simulation_->particles.size();
    readings.lights = simulation_->lights.size();
    readings.fluid = simulation_->fluid;
}

}  // namespace midsummer
