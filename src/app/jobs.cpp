#include "app/jobs.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/atomic_file.h"
#include "base/error.h"
#include "base/interruption.h"
#include "base/words.h"
#include "capture/benchmark.h"
#include "capture/compare/comparison.h"
#include "capture/picture_formats.h"
#include "capture/progress.h"
#include "geometry/pose.h"
#include "gl/context.h"
#include "io/model/terrain_obj.h"
#include "report/report.h"
#include "scene/schema/material_names.h"
#include "scene/schema/settings.h"
#include "scene/schema/values.h"

namespace midsummer {
namespace {

Scene sceneOf(const ProgramOptions& options, SceneLoader& loader) {
    return withOverrides(
        openInput(options.input, options.shot.aspect(), loader, options.overrides.assignments),
        options.overrides);
}

void printLine(std::string_view name, std::string text, int nameWidth = 14) {
    std::replace(text.begin(), text.end(), '\n', ' ');
    fmt::print("{}\n", trimmed(fmt::format("{:{}} {}", name, nameWidth, text)));
}

void printParameters(Scene scene) {
    constexpr int kKeyWidth = 32;
    for (const Parameter& parameter : allParameters(scene)) {
        printLine(parameter.key,
                  fmt::format("= {}  ({})  {}", toToml(parameter), describeValues(parameter),
                              parameter.about.help),
                  kKeyWidth);
    }
}

void printClips(const LoadedScene& loadedScene) {
    std::set<std::filesystem::path> listed;
    for (const auto& placement : loadedScene.placements) {
        const std::filesystem::path& file = placement->appearance.file;
        const Model& model = *placement->model;
        if (!listed.insert(file).second) continue;
        for (size_t clip = 0; clip < model.clips.size(); ++clip) {
            printLine(model.clips[clip], fmt::format("{:.2f} s  {}", clipDuration(model, clip),
                                                     file.filename().string()));
        }
    }
}

void checkDestinations(const ProgramOptions& options) {
    if (options.output) {
        pictureFormatOf(*options.output);
        checkWritable(*options.output);
    }
    if (const auto& path = options.terrainOutput) {
        if (lowerCase(path->extension().string()) != ".obj") {
            throw InputError(
                fmt::format("cannot write {}: the name must end in .obj", path->string()));
        }
        checkWritable(*path);
    }
}

void render(const ProgramOptions& options, const Scene& scene, SceneLoader& loader) {
    const gl::HeadlessContext context;
    RenderSession session(loader);
    std::string report;
    if (options.benchmarkFrames) {
        report =
            toJson(runBenchmark(session, scene, options.shot, *options.benchmarkFrames)) + "\n";
    } else {
        session.drawStill(scene, options.shot, sampleReporter(options.shot.samples));
    }
    if (options.output) session.save(*options.output, scene, options.shot);
    fmt::print("{}", report);
}

/// --output, --benchmark and --export-terrain, which may go together.
void runOnOneScene(const ProgramOptions& options) {
    checkDestinations(options);
    SceneLoader loader;
    const Scene scene = sceneOf(options, loader);
    if (options.terrainOutput && scene.terrain.heightmap.empty()) {
        throw InputError(fmt::format("--export-terrain: {} has no terrain", options.input));
    }
    checkMaterialNames(scene, options.overrides.assignments, loader.load(scene));
    const auto ground = loader.load(scene).ground;
    if (options.output || options.benchmarkFrames) render(options, scene, loader);
    if (options.terrainOutput) {
        writeAtomically(*options.terrainOutput,
                        [&](std::ostream& out) { writeTerrainObj(ground->heights, out); });
    }
}

void compare(const ProgramOptions& options, const std::string& reference) {
    ComparisonJob job{std::nullopt, !options.sizeIsGiven, options.sweep, options.output};
    if (lowerCase(reference) != "path") job.image = reference;
    fmt::print("{}\n", runComparison(options.renderCommand(), job));
}

}  // namespace

void printListing(const ProgramOptions& options, Listing listing) {
    SceneLoader loader;
    switch (listing) {
        case Listing::Scenes:
            for (const BuiltInScene& one : builtInScenes()) printLine(one.name, one.description);
            break;
        case Listing::Views: {
            const Scene scene = sceneOf(options, loader);
            for (const View& view : scene.views) printLine(view.name, view.description);
            break;
        }
        case Listing::Params:
            printParameters(sceneOf(options, loader));
            break;
        case Listing::Animations:
            printClips(loader.load(sceneOf(options, loader)));
            break;
        case Listing::Buffers:
            for (const BufferName& one : kBufferNames) printLine(one.name, std::string(one.help));
            break;
    }
}

void runJobs(const ProgramOptions& options) {
    catchInterruptions();
    if (options.reportFolder) {
        report::writeReport(options.renderCommand(), *options.reportFolder,
                            "Midsummer " MIDSUMMER_VERSION);
    } else if (options.film) {
        writeFilm(options.renderCommand(), *options.film, *options.output);
    } else if (options.compareWith) {
        compare(options, *options.compareWith);
    } else if (!options.sweep.axes.empty()) {
        writeSweep(options.renderCommand(), options.sweep, *options.output);
    } else {
        runOnOneScene(options);
    }
}

}  // namespace midsummer
