#include "app/screenshot_saving.h"

#include <fmt/format.h>

#include "base/atomic_file.h"

namespace midsummer {
namespace {

class Stopped : public std::exception {};

}  // namespace

void saveScreenshot(ui::UiState& uiState, const ui::SceneEditor& editor, LivePicture& picture,
                    const ScreenshotHooks& hooks) {
    const std::filesystem::path folder = savingFolder() / "screenshots";
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) {
        throw std::runtime_error(
            fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));
    }
    checkWritable(unusedPath(folder, editor.name(), "png"));

    const Scene scene = editor.sceneToSave();
    const bool traced = isTraced(scene, uiState.shot.buffer);
    const bool againstTruth = traced && uiState.comparison.viewOf(scene) != ui::TracedView::Alone;
    Shot shot = uiState.stillShot();
    if (againstTruth) shot.size = uiState.shot.size;
    const auto progress = [&](double fraction) {
        if (!hooks.reportProgress(fraction)) throw Stopped();
    };
    try {
        // The paths that the window has gathered may have taken minutes, so they are kept.
        if (traced && shot.size == uiState.shot.size) {
            shot.samples = picture.refine(shot.samples, progress);
        } else {
            picture.drawStill(shot, progress);
        }
    } catch (const Stopped&) {
        uiState.showNotice("No picture was saved.");
        return;
    }
    // Named only now, since another window may have taken a name meanwhile.
    const auto path = unusedPath(folder, editor.name(), "png");
    if (uiState.picture.withPanel || againstTruth) {
        picture.showStill();
        picture.session().save(path, hooks.wholeWindow(), scene, shot);
    } else {
        picture.session().save(path, scene, shot);
    }
    uiState.picture.lastSaved = path.generic_string();
    const bool onlyB = uiState.comparison.pinned && !uiState.picture.withPanel;
    uiState.showNotice(fmt::format("Saved {}{}, {} \u00D7 {}", onlyB ? "B as " : "",
                                   std::filesystem::absolute(path).string(), shot.size.x,
                                   shot.size.y));
    fmt::print(stderr, "saved {}\n", path.string());
}

}  // namespace midsummer
