#include "report/accuracy.h"

#include <fmt/format.h>

#include "capture/compare/comparison.h"
#include "capture/compare/reference.h"
#include "scene/data/fluid_events.h"

namespace midsummer::report {
namespace {

/// Tracing a larger picture would take longer than all the rest of a report.
constexpr int kMaxTracedSide = 640;

RenderCommand affordable(const HeadlessSession& headless, RenderCommand command) {
    const glm::ivec2 size = command.shot.size;
    command.shot.size =
        glm::max(size * kMaxTracedSide / std::max({size.x, size.y, kMaxTracedSide}), 1);
    // Every preset then draws the same liquid, and none has to simulate it again.
    if (const Scene scene = headless.sceneOf(command); simulatesFluid(scene)) {
        command.overrides.assignments.push_back({"fluid.count", std::to_string(scene.fluid.count)});
    }
    return command;
}

}  // namespace

Accuracy measureAccuracy(HeadlessSession& headless, const RenderCommand& view,
                         const SaveFigure& save, Progress& progress) {
    const RenderCommand command = affordable(headless, view);
    const RenderCommand traced = referenceCommandOf(headless, command, command);
    const Scene tracedScene = headless.draw(traced);
    const Image reference = headless.session().renderer().readPicture();
    const Scene scene = headless.draw(command);
    const Measured measured = measure(headless.session().renderer().readPicture(), reference,
                                      labelsOf("picture", scene, command.shot));
    const Image sheet =
        sheetOf(measured, reference, labelsOf("reference", tracedScene, traced.shot));

    Accuracy accuracy;
    accuracy.realTime = save(command, {}, measured.picture, "real time");
    accuracy.traced = save(traced, {}, reference, "path traced");
    accuracy.sheet = save(command, {"--compare", "path"}, sheet, "error");
    accuracy.error = measured.error;
    progress.finishStep("the path-traced reference");

    for (size_t index = 0; index < kQualityNames.size(); ++index) {
        RenderCommand preset = command;
        preset.overrides.quality = static_cast<Quality>(index);
        const Trial trial = runTrial(headless, preset, reference);
        accuracy.presets.push_back(
            {std::string(kQualityNames.at(index)), trial.measured.error, trial.frameMilliseconds});
        progress.finishStep(fmt::format("the error of {}", kQualityNames.at(index)));
    }
    accuracy.presetsCommand = commandLine(command, {"--sweep", "quality=all", "--compare", "path"});
    return accuracy;
}

}  // namespace midsummer::report
