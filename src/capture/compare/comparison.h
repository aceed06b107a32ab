#pragma once

// The job of --compare: error against a reference and, in a sweep, against cost.

#include <filesystem>
#include <optional>
#include <string>

#include "capture/compare/comparison_sheet.h"
#include "capture/sweep.h"

namespace midsummer {

struct ComparisonJob {
    std::optional<std::filesystem::path> image;  ///< If absent, the reference is path traced.
    bool imageSetsSize = false;
    Sweep sweep;
    std::optional<std::filesystem::path> output;
};

/// Writes the sheet, if the job has an output, and returns the figures as JSON.
std::string runComparison(RenderCommand command, const ComparisonJob& job);

/// A picture's error, and what it costs.
struct Trial {
    Measured measured;
    /// The median time of a frame with the camera moving, or that of one path for every pixel.
    double frameMilliseconds = 0;
};

/// Draws and times one picture.
Trial runTrial(HeadlessSession& headless, const RenderCommand& command, const Image& reference);

}  // namespace midsummer
