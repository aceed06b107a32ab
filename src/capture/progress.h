#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <string_view>

namespace midsummer {

/// "8 s", "3 min 20 s" or "2 h 5 min".
std::string formatDuration(double seconds);

/// With two decimals under a millisecond, which a GPU's passes are, and otherwise one.
std::string formatMilliseconds(double milliseconds);

/// Prints a line on standard error. A job carries on if that cannot be written.
void printStatus(std::string_view line);

/// Says how far a still has come, every few seconds, so that a quick one says nothing.
std::function<void(int)> sampleReporter(int samples);

/// Reports on standard error how many of a job's similar steps are done, and estimates the time
/// left.
class Progress {
public:
    explicit Progress(size_t steps) : steps_(steps) {}

    /// Prints "LABEL: 3 of 40 done, 1 min 5 s left".
    void finishStep(std::string_view label);

private:
    using Clock = std::chrono::steady_clock;

    size_t steps_;
    size_t done_ = 0;
    Clock::time_point start_ = Clock::now();
};

}  // namespace midsummer
