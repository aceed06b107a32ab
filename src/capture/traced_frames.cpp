#include "capture/traced_frames.h"

#include "render/traced/traced_pass.h"
#include "trace/path_tracer.h"

namespace midsummer {
namespace {

/// The overlay is the mean of this many jittered frames.
constexpr int kOverlayFrames = 8;

/// Paths are traced for every pixel, whatever the rasteriser's scale.
Scene atFullScale(Scene scene) {
    scene.render.scale = 1;
    return scene;
}

FrameRequest withScene(const FrameRequest& request, const Scene& scene) {
    return {scene,          request.loadedScene, request.simulation, request.size,
            request.buffer, request.timePasses,  request.shift};
}

trace::Component componentOf(Buffer buffer) {
    if (buffer == Buffer::Indirect) return trace::Component::Indirect;
    return buffer == Buffer::Volumetrics ? trace::Component::Air : trace::Component::All;
}

}  // namespace

TracedFrames::TracedFrames(Renderer& renderer)
    : renderer_(renderer), tracer_(std::make_unique<trace::PathTracer>()) {}
TracedFrames::~TracedFrames() = default;

trace::Job TracedFrames::prepare(const FrameRequest& request) {
    // With nothing for them to fall on, shadow maps would be drawn in vain.
    Scene lean = request.scene;
    if (!hasOverlay(request) && lean.shadows.contact == 0) lean.shadows.enabled = false;
    renderer_.renderOverlay(withScene(request, lean), 0);

    auto snapshot =
        std::make_shared<trace::Snapshot>(request.scene, request.loadedScene, request.simulation);
    if (request.simulation.daylight) snapshot->sky = renderer_.readSky();
    const Lens lens(request.scene.camera, request.size);
    return {.snapshot = std::move(snapshot),
            .camera = {.eye = lens.eye,
                       .screenToRay = lens.screenToRay(request.shift / glm::vec2(request.size)),
                       .nearPlane = kNearPlane,
                       .seed = static_cast<uint32_t>(request.scene.seed)},
            .size = request.size,
            .component = componentOf(request.buffer)};
}

void TracedFrames::drawStill(const FrameRequest& request, int paths,
                             const std::function<void(int)>& progress, float pixelWidth, int part) {
    stop();
    const Scene scene = atFullScale(request.scene);
    const FrameRequest full = withScene(request, scene);
    trace::Job job = prepare(full);
    job.camera.pixelWidth = pixelWidth;
    job.camera.seed += trace::Sampler::hash(part);
    for (int index = 1; hasOverlay(full) && index < std::min(paths, kOverlayFrames); ++index)
        renderer_.renderOverlay(full, index);
    renderer_.showTraced(full, tracer_->trace(job, paths, progress));
}

void TracedFrames::drawFrame(const FrameRequest& request) {
    const Scene scene = atFullScale(request.scene);
    const FrameRequest full = withScene(request, scene);
    if (!live_ || live_->scene != scene || live_->loadedScene != request.loadedScene ||
        live_->size != request.size || live_->buffer != request.buffer) {
        stop();
        renderer_.render(request);
        live_ = {scene, request.loadedScene, request.size, request.buffer};
        return;
    }
    if (live_->overlayFrames == 0) {
        tracer_->start(prepare(full));
        live_->overlayFrames = 1;
        return;
    }
    const std::optional<TracedPicture> newer = tracer_->takePicture();
    if (!newer) return;
    // The overlay keeps pace with the paths, so each picture is the still of that many.
    while (hasOverlay(full) && live_->overlayFrames < std::min(newer->paths, kOverlayFrames))
        renderer_.renderOverlay(full, live_->overlayFrames++);
    renderer_.showTraced(full, *newer);
}

void TracedFrames::stop() {
    tracer_->stop();
    live_.reset();
}

}  // namespace midsummer
