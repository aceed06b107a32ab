#pragma once

// What a report says, whichever way it is then written. All text here is plain, never markup.

#include <string>
#include <vector>

#include "capture/benchmark.h"
#include "capture/compare/picture_difference.h"

namespace midsummer::report {

constexpr const char* kChartFile = "pass-times.svg";
constexpr const char* kPlotFile = "error-and-cost.svg";
constexpr const char* kTimesFile = "pass-times.csv";

struct Figure {
    std::string title;
    std::string caption;
    std::string file;  ///< Relative to the report, and safe in a link as it is.
    glm::ivec2 size{0};
    std::string command;

    Figure titled(std::string newTitle, std::string newCaption = "") const {
        return {std::move(newTitle), std::move(newCaption), file, size, command};
    }
};

struct Comparison {
    std::string title;
    std::string caption;
    Figure left;  ///< The title of each side is its label, such as "Off".
    Figure right;
};

struct PresetTrial {
    std::string name;
    PictureError error;
    double frameMilliseconds = 0;
};

/// The first view, held against the path tracer.
struct Accuracy {
    Figure realTime;
    Figure traced;
    Figure sheet;
    PictureError error;
    std::vector<PresetTrial> presets;
    std::string presetsCommand;
};

struct TimedView {
    std::string name;
    Benchmark times;
    std::string command;
};

struct Contents {
    std::string title;
    std::string description;
    std::string program;  ///< With its version.
    std::string command;  ///< That writes this report.
    std::string quality;
    Shot shot;
    Scene scene;  ///< Of the first view, as are the buffers and the chart.
    std::vector<Figure> views;
    std::vector<Comparison> effects;
    std::vector<std::string> invisibleEffects;  ///< The keys of those that change no view.
    std::vector<Figure> buffers;
    std::vector<std::string> blankBuffers;
    Accuracy accuracy;
    std::vector<TimedView> timings;
};

}  // namespace midsummer::report
