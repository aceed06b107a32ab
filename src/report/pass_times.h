#pragma once

#include "report/page.h"

namespace midsummer::report {

/// A bar for each simulation and pass, in the order of a frame.
std::string chartOf(const Benchmark& times);
glm::ivec2 chartSize(const Benchmark& times);

/// A row for each simulation and pass, and a column for each view.
Table tableOf(const std::vector<TimedView>& views);

/// A line for each view and part: view, kind, pass, milliseconds.
std::string csvOf(const std::vector<TimedView>& views);

}  // namespace midsummer::report
