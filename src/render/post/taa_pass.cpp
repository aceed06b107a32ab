#include "render/post/taa_pass.h"

#include <utility>

namespace midsummer {
namespace {

/// In motion the history holds few frames, which resolve at most this multiple of their own
/// resolution.
constexpr float kMaxUpscaleInMotion = 4.0F / 3;

glm::ivec2 accumulationSize(const Frame& frame) {
    if (frame.history.continuity != Continuity::Moving) return frame.outputSize;
    return glm::min(frame.outputSize,
                    glm::ivec2(glm::round(glm::vec2(frame.size) * kMaxUpscaleInMotion)));
}

struct Variant {
    Continuity mode = Continuity::First;
    bool resized = false;  ///< The history has another size than the result.
    bool upscaling = false;
    bool uncomposed = false;  ///< Composition was skipped.
    bool motionVectors = false;
};

gl::Program& programFor(const Frame& frame, const Variant& variant) {
    const bool filters = variant.upscaling || frame.scene.antialiasing.enabled;
    return frame.screenProgram(
        "post/taa.frag",
        {{"MODE", variant.mode},
         {"RESIZED", variant.resized},
         {"UPSCALING", variant.upscaling},
         {"UNCOMPOSED", variant.uncomposed},
         {"MOTION_VECTORS", variant.motionVectors && variant.mode == Continuity::Moving},
         {"BLEND_NEIGHBOURS", filters && frame.buffer == Buffer::Final && !frame.marksNans}});
}

void precompile(const Frame& frame, bool motionVectors) {
    const bool clearAir = !hasInScattering(frame.scene) && !hasAerialPerspective(frame.scene);
    for (const bool uncomposed : {false, clearAir}) {
        for (const bool upscaling : {false, true}) {
            for (const Continuity mode : {Continuity::First, Continuity::Still, Continuity::Moving})
                programFor(frame, {mode, false, upscaling, uncomposed, motionVectors});
            programFor(frame, {Continuity::Still, true, upscaling, uncomposed, motionVectors});
        }
    }
}

}  // namespace

const gl::Texture& TaaPass::render(const Frame& frame, const GBuffer& gbuffer,
                                   const Composed& composed) {
    const AntialiasOptions& options = frame.scene.antialiasing;
    std::swap(accumulated_, history_);
    // Half floats save bandwidth, but are too coarse for a still's long average, to which each new
    // sample adds very little.
    const GLenum format = frame.history.continuity == Continuity::Moving ? GL_RGBA16F : GL_RGBA32F;
    const glm::ivec2 size = accumulationSize(frame);
    accumulated_.ensure({.format = format, .size = size, .filter = gl::Filter::Bilinear});
    const bool dropsHistory =
        frame.history.continuity == Continuity::Moving && (!options.enabled || frame.marksNans);

    const glm::mat4 toLastFrame = frame.history.lastLens.viewProjection();
    glm::mat4 toWorld(frame.lens.screenToRay());
    toWorld[3] = glm::vec4(frame.lens.eye, 1);

    if (frame.precompiles) precompile(frame, gbuffer.hasMotion);
    framebuffer_.drawTo(accumulated_);
    const bool still = frame.history.continuity == Continuity::Still;
    gl::Program& program =
        programFor(frame, {.mode = dropsHistory ? Continuity::First : frame.history.continuity,
                           .resized = still && history_.size() != size,
                           .upscaling = frame.size != size,
                           .uncomposed = composed.sceneDepth != nullptr,
                           .motionVectors = gbuffer.hasMotion});
    program.set("uComposed", composed.frame);
    if (composed.sceneDepth != nullptr) program.set("uSceneDepth", *composed.sceneDepth);
    program.set("uHistory", history_);
    program.set("uHistorySize", glm::vec2(history_.size()));
    program.set("uOutputSize", glm::vec2(size));
    program.set("uJitter", frame.jitter);
    program.set("uReproject", toLastFrame * toWorld);
    if (gbuffer.hasMotion) {
        program.set("uLastViewProjection", toLastFrame);
        program.set("uMotion", gbuffer.motion);
        program.set("uLastMotion", gbuffer.lastMotion);
    }
    program.set("uMaxHistoryWeight", options.history / (1 - options.history));
    frame.shaders.drawScreen(program);
    return accumulated_;
}

}  // namespace midsummer
