#pragma once

#include <functional>

#include "capture/headless_session.h"
#include "capture/progress.h"
#include "report/contents.h"

namespace midsummer::report {

/// How many steps of progress `measureAccuracy` reports.
constexpr size_t kAccuracySteps = 1 + kQualityNames.size();

/// Saves a picture as a figure. Its arguments are the command that draws it, any further flags of
/// that command, the picture, and the name of its file.
using SaveFigure = std::function<Figure(const RenderCommand&, const std::vector<std::string>&,
                                        const Image&, const std::string&)>;

/// Holds a view against the path tracer, as it is and then at each quality preset.
Accuracy measureAccuracy(HeadlessSession& headless, const RenderCommand& view,
                         const SaveFigure& save, Progress& progress);

}  // namespace midsummer::report
