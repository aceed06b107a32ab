#include "render/post/temporal.h"

#include <utility>

#include "render/post/boat_reprojection.h"

namespace midsummer {
namespace {

/// In motion, the few frames that the mean holds resolve no more than this beyond their own size.
constexpr float kGainInMotion = 4.0F / 3;

glm::ivec2 meanSize(const Frame& frame) {
    if (frame.history.continuity != Continuity::Moving) return frame.outputSize;
    return glm::min(frame.outputSize,
                    glm::ivec2(glm::round(glm::vec2(frame.size) * kGainInMotion)));
}

}  // namespace

const gl::Texture& TemporalPass::render(const Frame& frame, const Composed& composed) {
    const AntialiasOptions& options = frame.scene.antialiasing;
    std::swap(mean_, history_);
    // Half floats move less memory, but a still's mean would stop taking in new samples.
    const GLenum format = frame.history.continuity == Continuity::Moving ? GL_RGBA16F : GL_RGBA32F;
    const glm::ivec2 size = meanSize(frame);
    mean_.ensure({.format = format, .size = size, .filter = gl::Filter::Bilinear});
    const bool forgets =
        frame.history.continuity == Continuity::Moving && (!options.enabled || frame.marksNans);
    const bool upscaling = frame.size != size;

    const glm::mat4 toLastFrame = frame.history.lastLens.viewProjection();
    glm::mat4 toWorld(frame.lens.screenToRay());
    toWorld[3] = glm::vec4(frame.lens.eye, 1);
    const std::optional<BoatReprojection> boat = reprojectionAboard(frame);

    framebuffer_.drawTo(mean_);
    gl::Program& program = frame.screenProgram(
        "post/temporal.frag",
        {{"RESIZED", frame.history.continuity == Continuity::Still && history_.size() != size},
         {"MODE", forgets ? Continuity::First : frame.history.continuity},
         {"UPSCALING", upscaling},
         {"BARE", composed.sceneDepth != nullptr},
         {"BOAT", boat.has_value()},
         {"BLEND_NEIGHBOURS",
          (upscaling || options.enabled) && frame.buffer == Buffer::Final && !frame.marksNans}});
    program.set("uComposed", composed.frame);
    if (composed.sceneDepth != nullptr) program.set("uSceneDepth", *composed.sceneDepth);
    program.set("uHistory", history_);
    program.set("uHistorySize", glm::vec2(history_.size()));
    program.set("uOutputSize", glm::vec2(size));
    program.set("uJitter", frame.jitter);
    program.set("uReproject", toLastFrame * toWorld);
    if (boat) {
        program.set("uToBoatBox", boat->toBox * toWorld);
        program.set("uReprojectAboard", toLastFrame * boat->toBefore * toWorld);
    }
    program.set("uMostWeight", options.history / (1 - options.history));
    frame.shaders.drawScreen(program);
    return mean_;
}

}  // namespace midsummer
