#pragma once

// What the panel shows and changes besides the scene. The window loop acts on it.

#include <optional>
#include <string>
#include <vector>

#include "capture/studio.h"

namespace midsummer::ui {

struct Notice {
    std::string text;
    bool isError = false;
    double secondsLeft = 0;
};

/// Something that would drop unsaved edits.
struct Departure {
    std::optional<std::string> input;  ///< What to open; absent, to quit.
    bool confirmed = false;
};

struct Readings {
    std::string renderer;
    double frameMilliseconds = 0;
    bool resting = false;  ///< Paused, and the picture has settled.
    FrameStatistics frame;
    Timings simulation;
    size_t particles = 0;
    size_t lights = 0;
    bool noAudioDevice = false;
};

/// Where a light or an emitter is in the picture, from (0, 0) at its top left to (1, 1).
struct Marker {
    glm::vec2 place{0};
    bool ghost = false;
    bool attached = false;  ///< To the selection, rather than selected itself.
};

struct Desk {
    Shot shot;
    bool paused = false;
    bool automaticQuality = false;
    bool showPanel = true;
    bool showKeys = false;
    bool carrying = false;  ///< The selection's ghost follows the cursor.
    std::vector<Marker> markers;

    bool wantsScreenshot = false;
    bool wantsOpenDialog = false;
    bool wantsSaveDialog = false;
    bool wantsSearch = false;
    bool wantsSelectionShown = false;
    std::optional<Departure> departure;

    std::string busy;  ///< What the window is waiting for, if anything.
    Notice notice;
    Readings readings;

    void tell(std::string text) { notice = {std::move(text), false, 4}; }
    void warn(std::string text) { notice = {std::move(text), true, 12}; }
};

}  // namespace midsummer::ui
