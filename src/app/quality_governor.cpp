#include "app/quality_governor.h"

#include <algorithm>
#include <array>
#include <utility>

namespace midsummer {
namespace {

struct Rung {
    Quality quality;
    float scale;
    double slowestMilliseconds;
};

constexpr double kSmooth = 36;
/// `low` has few pixels to spare, so it gives them up only under 15 frames a second.
constexpr double kJerky = 66;

constexpr auto kLadder = std::to_array<Rung>({
    {Quality::Low, 0.8F, kJerky},
    {Quality::Low, 0.9F, kJerky},
    {Quality::Low, 1, kJerky},
    {Quality::Medium, 0.7F, kSmooth},
    {Quality::Medium, 0.8F, kSmooth},
    {Quality::Medium, 0.9F, kSmooth},
    {Quality::Medium, 1, kSmooth},
    {Quality::High, 0.8F, kSmooth},
    {Quality::High, 0.9F, kSmooth},
    {Quality::High, 1, kSmooth},
});

/// The median of this many frames is not moved by those that compile shaders or draw shadow maps.
constexpr size_t kFramesJudged = 7;
/// A step up makes frames slower by up to the inverse of this.
constexpr double kRoom = 0.6;
constexpr double kSecondsBeforeRising = 0.5;
/// A frame that takes twice too long drops this many rungs at once, which about halves it.
constexpr size_t kLongFall = 3;

}  // namespace

QualityGovernor::QualityGovernor(Quality start) : roomToRise_(kLadder.size(), 0) {
    for (size_t rung = 0; rung < kLadder.size(); ++rung) {
        if (kLadder.at(rung).quality <= start) rung_ = rung;
        if (rung > 0) roomToRise_[rung - 1] = kRoom * kLadder.at(rung).slowestMilliseconds;
    }
}

Quality QualityGovernor::quality() const {
    return kLadder.at(rung_).quality;
}

float QualityGovernor::scale() const {
    return kLadder.at(rung_).scale;
}

void QualityGovernor::observe(double milliseconds) {
    times_.push_back(milliseconds);
    if (times_.size() < kFramesJudged) return;
    std::sort(times_.begin(), times_.end());
    const double median = times_[kFramesJudged / 2];
    times_.clear();
    constexpr double kRefreshMilliseconds = 1000.0 / 60;
    judge(median, kFramesJudged * std::max(median, kRefreshMilliseconds) / 1000);
}

void QualityGovernor::judge(double median, double seconds) {
    double& room = roomToRise_[rung_];
    if (std::exchange(justFell_, false)) room = std::min(room, kRoom * median);
    secondsWithRoom_ = median < room ? secondsWithRoom_ + seconds : 0;
    const double slowest = kLadder.at(rung_).slowestMilliseconds;
    if (median > slowest && rung_ > 0) {
        const bool steep = median > 2 * slowest && !justRose_;
        rung_ -= steep ? std::min(rung_, kLongFall) : 1;
        justFell_ = !steep;
    }
    justRose_ = secondsWithRoom_ >= kSecondsBeforeRising;
    if (justRose_) {
        ++rung_;
        secondsWithRoom_ = 0;
    }
}

}  // namespace midsummer
