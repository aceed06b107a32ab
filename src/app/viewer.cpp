#include "app/viewer.h"

#include <fmt/format.h>
#include <glad/gl.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/controls.h"
#include "app/hand.h"
#include "app/live_picture.h"
#include "app/window.h"
#include "audio/speakers.h"
#include "base/atomic_file.h"
#include "gl/context.h"
#include "scene/faults.h"
#include "scene/material_names.h"
#include "scene/values.h"
#include "ui/gui.h"
#include "ui/panel.h"

namespace midsummer {
namespace {

/// A slower frame than this slows time and flight down, so that neither leaps.
constexpr double kLongestStepSeconds = 0.25;
/// How long a resting window sleeps: briefly while a tooltip or a notice may come or go.
constexpr double kNapSeconds = 0.2;
constexpr double kSleepSeconds = 10;

ui::SceneEditor openEditor(const std::string& input, const Overrides& overrides, float aspect,
                           StageLoader& loader) {
    return {std::filesystem::path(input).stem().string(), openInput(input, aspect, loader),
            overrides};
}

class Viewer {
public:
    Viewer(const Command& command, ui::SceneEditor editor, StageLoader& loader)
        : loader_(loader),
          editor_(std::move(editor)),
          window_(command.shot.size, "Midsummer - loading"),
          gui_(window_.handle()) {
        desk_.shot = command.shot;
        desk_.readings.renderer = gl::rendererName();
        desk_.automaticQuality = !command.overrides.quality && !editor_.fileSetsQuality();
    }

    void run() {
        showBusy("Loading " + editor_.name());
        checkMaterialNames(editor_.scene(), editor_.overrides().assignments,
                           loader_.load(editor_.scene()));
        desk_.tell("Fly with W A S D, look with the right mouse button. H shows the keys.");
        Stopwatch clock;
        while (!done_) {
            const bool asleep = window_.minimised() || isResting();
            Window::listen(asleep ? sleepSeconds() : 0);
            const double seconds = clock.lap("").milliseconds / 1000;
            takeInput();
            if (window_.minimised()) speakers_.stop();
            if (done_ || window_.minimised()) continue;
            if (!asleep && picture_.exists()) advance(std::min(seconds, kLongestStepSeconds));
            desk_.notice.secondsLeft -= std::min(seconds, 1.0);
            drawScene();
            playSound();
            showPicture();
        }
    }

private:
    bool isResting() const { return picture_.isSettled() && !controls_.flying(); }

    double sleepSeconds() const {
        const bool lively = desk_.notice.secondsLeft > 0 || ui::Gui::takesMouse();
        return lively && !window_.minimised() ? kNapSeconds : kSleepSeconds;
    }

    void takeInput() {
        if (!window_.minimised()) desk_.shot.size = window_.pixels();
        if (window_.takeCloseRequest()) requestQuit(desk_);
        if (const auto file = window_.takeDroppedFile()) desk_.departure = ui::Departure{file};
        if (!picture_.exists()) return;  // Input waits for the first picture.
        actOnRequests();
        while (const auto event = window_.takeEvent()) {
            if (done_) return;
            layOut(*event);
            layOut();  // Focus and dialogs follow an event one frame later.
            actOnRequests();
        }
    }

    void layOut(const ui::InputEvent& event = {}) {
        gui_.beginFrame(event);
        controls_.handle(event, {ui::Gui::takesKeys(), ui::Gui::takesMouse()}, desk_, editor_,
                         picture_.stage());
        if (const auto world = picture_.world(); world && controls_.clicked()) {
            hand_.click(*world, pointerInPicture());
        }
        if (picture_.exists()) {
            panel_.layOut(desk_, editor_, picture_.stage());
        } else {
            ui::drawMessages(desk_, 0);
        }
        ui::Gui::endFrame();
    }

    glm::vec2 pointerInPicture() const {
        return (controls_.pointer() + 0.5F) / glm::vec2(window_.units());
    }

    void actOnRequests() {
        if (std::exchange(desk_.wantsScreenshot, false)) attempt([&] { saveScreenshot(); });
        if (!desk_.departure || (!desk_.departure->confirmed && editor_.hasUnsavedEdits())) return;
        const std::optional<std::string> input = desk_.departure->input;
        desk_.departure.reset();
        done_ = !input;
        if (input) attempt([&] { open(*input); });
    }

    /// What goes wrong in `action` is shown, and the window carries on.
    void attempt(const std::function<void()>& action) {
        try {
            action();
        } catch (const std::runtime_error& error) {
            complain(error);
        }
    }

    void complain(const std::exception& error) {
        if (desk_.notice.secondsLeft <= 0 || desk_.notice.text != error.what()) {
            fmt::print(stderr, "midsummer: {}\n", error.what());
        }
        desk_.warn(error.what());
    }

    void open(const std::string& input) {
        showBusy("Loading " + std::filesystem::path(input).filename().string());
        Overrides overrides;
        overrides.quality = editor_.quality();
        ui::SceneEditor next = openEditor(input, overrides, desk_.shot.aspect(), loader_);
        next.scene().audio = editor_.scene().audio;
        picture_.replace(std::move(next));
    }

    void saveScreenshot() {
        const std::filesystem::path folder = "screenshots";
        showBusy("Saving a picture");
        checkScene(editor_.scene());
        std::filesystem::create_directories(folder);
        picture_.studio().drawStill(editor_.scene(), desk_.shot, [](int) { Window::listen(0); });
        const auto path = unusedPath(folder, editor_.name(), "png");
        picture_.studio().save(path, editor_.sceneToKeep(), desk_.shot);
        desk_.tell("Saved " + path.string());
        fmt::print(stderr, "saved {}\n", path.string());
    }

    void advance(double seconds) {
        Scene& scene = editor_.scene();
        if (scene.camera.position != scene.camera.target)
            controls_.advance(scene, picture_.stage(), seconds);
        if (!desk_.paused) scene.time = std::fmod(scene.time + seconds, kTime.max);
    }

    void drawScene() {
        if (picture_.exists()) {
            attempt([&] { picture_.draw(); });
        } else {
            picture_.draw();
        }
    }

    void playSound() {
        if (desk_.paused) {
            speakers_.stop();
        } else {
            speakers_.play(editor_.scene(), picture_.simulation().camera);
        }
        desk_.readings.noAudioDevice = speakers_.areMissing();
    }

    void showPicture() {
        const auto world = picture_.world();
        if (world) {
            const bool pointing = !ui::Gui::takesMouse() && !controls_.looking();
            hand_.hover(*world, pointing ? std::optional(pointerInPicture()) : std::nullopt);
        }
        // ImGui sizes a new card in one frame and shows it in the next.
        layOut();
        layOut();
        if (picture_.exists()) {
            picture_.studio().renderer().present(window_.pixels());
            if (world) hand_.draw();
            window_.setTitle(fmt::format("Midsummer - {}{}{}", editor_.name(),
                                         editor_.hasUnsavedEdits() ? "*" : "",
                                         desk_.paused ? " (paused)" : ""));
        } else {
            glClearColor(0.04F, 0.05F, 0.08F, 1);
            glClear(GL_COLOR_BUFFER_BIT);
        }
        ui::Gui::draw();
        window_.swapBuffers();
    }

    void showBusy(std::string message) {
        speakers_.stop();
        desk_.busy = std::move(message);
        Window::listen(0);
        showPicture();
        desk_.busy.clear();
    }

    StageLoader& loader_;
    ui::SceneEditor editor_;
    Window window_;
    ui::Gui gui_;
    audio::Speakers speakers_;
    Controls controls_;
    ui::Panel panel_;
    ui::Desk desk_;
    Hand hand_{desk_, editor_};
    LivePicture picture_{desk_, editor_, loader_};
    bool done_ = false;
};

}  // namespace

void runViewer(const Command& command) {
    StageLoader loader;
    Viewer(command, openEditor(command.input, command.overrides, command.shot.aspect(), loader),
           loader)
        .run();
}

}  // namespace midsummer
