#include "capture/progress.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "base/utf8.h"

namespace midsummer {

std::string formatDuration(double seconds) {
    const auto whole = static_cast<long long>(std::ceil(seconds));
    if (whole < 60) return fmt::format("{} s", whole);
    if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
    return fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
}

std::string formatMilliseconds(double milliseconds) {
    return fmt::format("{:.{}f}", milliseconds, milliseconds < 1 ? 2 : 1);
}

void printStatus(std::string_view line) {
    std::fprintf(stderr, "%s\n", onOneLine(line).c_str());
}

std::function<void(int)> sampleReporter(int samples) {
    using Clock = std::chrono::steady_clock;
    return [samples, lastReport = Clock::now()](int done) mutable {
        if (Clock::now() - lastReport < std::chrono::seconds(5)) return;
        lastReport = Clock::now();
        printStatus(fmt::format("sample {} of {}", done, samples));
    };
}

void Progress::finishStep(std::string_view label) {
    const Clock::time_point now = Clock::now();
    const double elapsed = std::chrono::duration<double>(now - start_).count();
    // The first step also compiles shaders, so it is left out of the pace once there is a second.
    if (++done_ == 1) start_ = now;
    const double pace = elapsed / static_cast<double>(std::max<size_t>(done_ - 1, 1));
    printStatus(fmt::format("{}: {} of {} done, {} left", label, done_, steps_,
                            formatDuration(pace * static_cast<double>(steps_ - done_))));
}

}  // namespace midsummer
