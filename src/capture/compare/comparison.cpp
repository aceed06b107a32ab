#include "capture/compare/comparison.h"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "base/atomic_file.h"
#include "base/error.h"
#include "capture/benchmark.h"
#include "capture/compare/reference.h"
#include "capture/picture_formats.h"
#include "capture/progress.h"

namespace midsummer {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

constexpr int kTimedFrames = 5;

void checkOutput(const fs::path& output, const std::optional<fs::path>& image) {
    const PictureFormat format = pictureFormatOf(output);
    if (format != PictureFormat::Png && format != PictureFormat::Jpeg) {
        throw InputError(fmt::format("cannot write {}: the sheet of --compare is a .png or a .jpg",
                                     output.string()));
    }
    if (std::error_code missing; image && fs::equivalent(*image, output, missing)) {
        throw InputError(
            fmt::format("--output would replace {}, which --compare reads", image->string()));
    }
    checkWritable(output);
}

/// Reads the user's image, and gives its size to the shot if the job says so.
ReferenceImage imageFor(Shot& shot, const fs::path& path, bool setsSize) {
    ReferenceImage image;
    try {
        image = readReferenceImage(path);
    } catch (const InputError& error) {
        std::error_code missing;
        const bool isWord = !path.has_extension() && !fs::exists(path, missing);
        throw InputError(fmt::format("--compare: {}{}", error.what(),
                                     isWord ? "; give 'path' or an image" : ""));
    }
    const glm::ivec2 size = std::visit([](const auto& grid) { return grid.size; }, image);
    const auto refuse = [&](const std::string& cause) {
        throw InputError(
            fmt::format("--compare: {} is {}x{}, but {}", path.string(), size.x, size.y, cause));
    };
    if (setsSize) shot.size = size;
    if (size != shot.size) {
        refuse(fmt::format("the picture's size is {}x{}", shot.size.x, shot.size.y));
    }
    if (std::max(size.x, size.y) > kSide.max) {
        refuse(fmt::format("a picture has at most {} pixels a side", kSide.max));
    }
    return image;
}

double roundedTo(double value, int decimals) {
    return std::round(value * std::pow(10, decimals)) / std::pow(10, decimals);
}

void addFigures(Json& row, const PictureError& error) {
    const std::optional<double> psnr = error.psnr();
    row["rmse"] = roundedTo(error.rmse, 10);
    row["psnr"] = psnr ? Json(roundedTo(*psnr, 6)) : Json();
    row["ssim"] = roundedTo(error.ssim, 10);
}

/// A swept number, switch or vector keeps its type. All else is text, as a view's name always is.
Json rowOf(const Cell& cell, const Trial& trial) {
    Json row;
    for (const auto& [key, text] : cell.labels) {
        const bool plain = text.find_first_not_of("0123456789+-.eE[], ") == std::string::npos ||
                           text == "true" || text == "false";
        const bool typed = key != "view" && plain && Json::accept(text);
        row[key] = typed ? Json::parse(text) : Json(text);
    }
    addFigures(row, trial.measured.error);
    row["samples"] = cell.command.shot.samples;
    row["frame_ms"] = roundedTo(trial.frameMilliseconds, 3);
    row["milliseconds"] = roundedTo(cell.command.shot.samples * trial.frameMilliseconds, 3);
    return row;
}

class Comparer {
public:
    Comparer(const RenderCommand& base, const ComparisonJob& job,
             std::optional<ReferenceImage> image)
        : base_(base), job_(job), image_(std::move(image)), headless_(base), traced_(headless_) {}

    Json compareOne() {
        headless_.check(base_);
        if (job_.output) checkSheetSize(base_.shot.size, 0, 0);
        const Image& reference = referenceFor(base_);
        const Scene scene = headless_.draw(base_);
        const Measured measured = measure(headless_.session().renderer().readPicture(), reference,
                                          labelsOf("picture", scene, base_.shot));
        if (job_.output) {
            headless_.session().save(*job_.output, sheetOf(measured, reference, referenceLabels()),
                                     scene, base_.shot);
        }
        Json figures;
        addFigures(figures, measured.error);
        return figures;
    }

    Json compareCells() {
        const SweepPlan plan =
            planCheckedSweep(headless_, base_, job_.sweep, [&](const auto& planned) {
                if (job_.output)
                    checkSheetSize(base_.shot.size, planned.cells.size(), planned.columns);
            });
        for (const Cell& cell : plan.cells) {
            // A cell that cannot be traced is refused before the first is drawn.
            if (!image_) referenceCommandOf(headless_, cell.command, base_);
        }
        Json rows = Json::array();
        std::vector<Measured> cells;
        Progress progress(plan.cells.size());
        for (const Cell& cell : plan.cells) {
            Trial trial = runTrial(headless_, cell.command, referenceFor(cell.command));
            rows.push_back(rowOf(cell, trial));
            trial.measured.labels = cell.labels;
            trial.measured.labels.push_back(
                {"time", fmt::format("{} \u00D7 {} ms", cell.command.shot.samples,
                                     formatMilliseconds(trial.frameMilliseconds))});
            if (job_.output) cells.push_back(std::move(trial.measured));
            progress.finishStep(cell.name());
        }
        if (job_.output) {
            saveSweep(headless_, base_, job_.sweep, sheetOf(cells, plan.columns), *job_.output);
        }
        return rows;
    }

private:
    const Image& referenceFor(const RenderCommand& command) {
        if (!image_) return traced_.pictureOf(referenceCommandOf(headless_, command, base_));
        if (const auto* finished = std::get_if<Image>(&*image_)) return *finished;
        RenderSession& session = headless_.session();
        session.drawRadiance(headless_.sceneOf(command), command.shot,
                             std::get<FloatImage>(*image_));
        toneMapped_ = session.renderer().readPicture();
        return toneMapped_;
    }

    std::vector<Label> referenceLabels() const {
        if (job_.image) return {{"reference", job_.image->filename().string()}};
        const RenderCommand reference = referenceCommandOf(headless_, base_, base_);
        return labelsOf("reference", headless_.sceneOf(reference), reference.shot);
    }

    const RenderCommand& base_;
    const ComparisonJob& job_;
    std::optional<ReferenceImage> image_;
    Image toneMapped_;
    HeadlessSession headless_;
    TracedReferences traced_;
};

}  // namespace

Trial runTrial(HeadlessSession& headless, const RenderCommand& command, const Image& reference) {
    const Scene scene = headless.sceneOf(command);
    RenderSession& session = headless.session();
    Stopwatch watch;
    headless.draw(command);
    Image picture = session.renderer().readPicture();
    const double stillMilliseconds = watch.lap("still").milliseconds;
    Trial trial{measure(std::move(picture), reference, labelsOf("picture", scene, command.shot))};
    // A real-time still would be no fair measure, since it compiles shaders and reuses shadow maps.
    trial.frameMilliseconds =
        isTraced(scene, command.shot.buffer)
            ? stillMilliseconds / command.shot.samples
            : runBenchmark(session, scene, command.shot, kTimedFrames).medianMilliseconds;
    return trial;
}

std::string runComparison(RenderCommand command, const ComparisonJob& job) {
    if (job.output) checkOutput(*job.output, job.image);
    std::optional<ReferenceImage> image;
    if (job.image) image = imageFor(command.shot, *job.image, job.imageSetsSize);
    Comparer comparer(command, job, std::move(image));
    const Json figures = job.sweep.axes.empty() ? comparer.compareOne() : comparer.compareCells();
    return figures.dump(2, ' ', false, Json::error_handler_t::replace);
}

}  // namespace midsummer
