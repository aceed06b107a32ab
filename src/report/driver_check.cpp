#include "report/driver_check.h"

#include <fmt/format.h>

#include <cstdio>

#include "base/data_folder.h"
#include "base/platform.h"
#include "capture/compare/picture_difference.h"
#include "capture/render_session.h"
#include "gl/context.h"
#include "gl/llvmpipe/tuning.h"
#include "io/image/image_reader.h"
#include "render/overlay/highlight.h"
#include "scene/data/fluid_events.h"
#include "scene/serialize/built_in.h"
#include "scene/serialize/open_input.h"
#include "sim/fluid/fluid.h"

namespace midsummer::report {
namespace {

/// scripts/thumbnails draws the stored pictures with the same quality and samples.
constexpr Quality kQuality = Quality::Medium;
constexpr int kThumbnailSamples = 8;
/// A liquid is chaotic: another compiler's rounding soon gives other splashes. So it is drawn
/// early.
constexpr double kFluidSeconds = 0.1;
/// docs/drivers.md gives the differences that sound drivers show, which these leave room for.
constexpr BlockDifference kAllowed{.mean = 2, .worstTile = 10};

void printLine(std::string_view subject, std::string_view text) {
    fmt::print("{:<11} {}\n", subject, text);
    std::fflush(stdout);
}

bool describeDriver() {
    const std::string renderer = gl::rendererName();
    printLine("Renderer", renderer + (gl::isSoftwareRenderer(renderer) ? "; it uses no GPU" : ""));
    printLine("Vendor", gl::driverString(GL_VENDOR));
    printLine("OpenGL", gl::driverString(GL_VERSION));
    printLine("GLSL", gl::driverString(GL_SHADING_LANGUAGE_VERSION));
    printLine("Tuned for", gl::llvmpipe::tuned() ? "llvmpipe" : "a GPU");
    bool enough = true;
    for (const auto& [name, offered, needed] : gl::driverLimits()) {
        enough &= offered >= needed;
        printLine("Limit", fmt::format("{}: {} ({}needs {})", name, offered,
                                       offered < needed ? "FAILED: " : "", needed));
    }
    return enough;
}

/// Returns what it measured, or throws with what is wrong.
std::string checkScene(const std::string& name) {
    const Image stored = readImage(dataFolder() / "assets" / "thumbnails" / (name + ".png"));
    const Shot shot{.size = stored.size, .samples = kThumbnailSamples};
    SceneLoader loader;
    Scene scene = withOverrides(openInput(name, shot.aspect(), loader),
                                {.view = {}, .quality = kQuality, .assignments = {}});
    if (simulatesFluid(scene)) scene.time = kFluidSeconds;
    RenderSession session(loader);
    session.fluid().onProgress = [](double, double) {};
    session.precompile(scene, shot);
    Highlight().precompile();
    gl::throwOnError("compiling its shaders");
    session.drawStill(scene, shot);
    const BlockDifference found = blockDifferenceOf(session.renderer().readPicture(), stored);
    gl::throwOnError("drawing it");

    std::string figures = fmt::format(
        "{} programs compile; the picture is off by {:.2f} of 255, and by {:.1f} where it "
        "is worst",
        session.renderer().statistics().programs, found.mean, found.worstTile);
    if (found.mean <= kAllowed.mean && found.worstTile <= kAllowed.worstTile) return figures;
    throw std::runtime_error(
        fmt::format("{}, but the limits are {} and {}. See it with: midsummer {} --output {}.png",
                    figures, kAllowed.mean, kAllowed.worstTile, name, name));
}

}  // namespace

bool checkDriver() {
    printLine("Midsummer", fmt::format("{} on {}", MIDSUMMER_VERSION, platformName()));
    const gl::HeadlessContext context(gl::HeadlessContext::Prefer::Window);
    std::string failed = describeDriver() ? "" : " limits";
    const std::vector<BuiltInScene> scenes = builtInScenes();
    if (scenes.empty()) throw std::runtime_error("there are no scenes in " + dataFolder().string());
    for (const BuiltInScene& scene : scenes) {
        try {
            printLine(scene.name, "ok: " + checkScene(scene.name));
        } catch (const std::exception& error) {
            printLine(scene.name, fmt::format("FAILED: {}", error.what()));
            failed += " " + scene.name;
            glGetError();  // An error of this scene's is not to be blamed on the next.
        }
    }
    printLine("Result", failed.empty() ? "this driver draws correctly" : "FAILED:" + failed);
    if (!failed.empty()) fmt::print(stderr, "midsummer: the driver check failed for:{}\n", failed);
    return failed.empty();
}

}  // namespace midsummer::report
