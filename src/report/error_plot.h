#pragma once

#include "report/contents.h"

namespace midsummer::report {

constexpr glm::ivec2 kPlotSize(1000, 420);

/// An SVG of each preset's RMSE against the time of its frame, which is on a logarithmic axis.
std::string plotOf(const std::vector<PresetTrial>& presets);

}  // namespace midsummer::report
