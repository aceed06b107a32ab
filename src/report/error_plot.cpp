#include "report/error_plot.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/escaping.h"

namespace midsummer::report {
namespace {

// The edges of the area within the axes, in the plot's own pixels.
constexpr double kLeft = 90;
constexpr double kRight = kPlotSize.x - 40;
constexpr double kTop = 24;
constexpr double kBottom = kPlotSize.y - 64;
/// The least values that the axes are made for, so that neither is empty.
constexpr double kMinMilliseconds = 0.01;
constexpr double kMinError = 0.001;

/// The series 1, 2, 5, 10, 20 and so on, from the last at or under `low` to the first over `high`.
std::vector<double> roundNumbers(double low, double high) {
    std::vector<double> numbers;
    const auto first = static_cast<int>(std::floor(std::log10(low)));
    for (int decade = first; numbers.empty() || numbers.back() <= high; ++decade) {
        for (const double digit : {1, 2, 5}) {
            const double number = digit * std::pow(10, decade);
            if (number <= low) numbers.clear();
            if (numbers.empty() || numbers.back() <= high) numbers.push_back(number);
        }
    }
    return numbers;
}

double millisecondsOf(const PresetTrial& preset) {
    return std::max(preset.frameMilliseconds, kMinMilliseconds);
}

class Axes {
public:
    explicit Axes(const std::vector<PresetTrial>& presets) {
        const auto [quickest, slowest] = std::ranges::minmax(presets, {}, millisecondsOf);
        times_ = roundNumbers(millisecondsOf(quickest) / 1.1, millisecondsOf(slowest) * 1.1);
        double worst = kMinError;
        for (const PresetTrial& preset : presets) worst = std::max(worst, preset.error.rmse);
        errorStep_ = roundNumbers(worst / 5, worst / 5).back();
        errorSteps_ = static_cast<int>(std::ceil(1.12 * worst / errorStep_));
    }

    double x(double milliseconds) const {
        const double first = times_.front();
        return std::lerp(kLeft, kRight,
                         std::log(milliseconds / first) / std::log(times_.back() / first));
    }

    double y(double error) const {
        return std::lerp(kBottom, kTop, error / errorStep_ / errorSteps_);
    }

    std::string svg() const {
        std::string lines;
        std::string numbers;
        for (const double time : times_) {
            lines += fmt::format("M{:.1f} {}V{}", x(time), kTop, kBottom);
            numbers += fmt::format("<text x=\"{:.1f}\" y=\"{}\">{:g}</text>\n", x(time),
                                   kBottom + 22, time);
        }
        for (int step = 0; step <= errorSteps_; ++step) {
            const double error = step * errorStep_;
            lines += fmt::format("M{} {:.1f}H{}", kLeft, y(error), kRight);
            numbers += fmt::format("<text x=\"{}\" y=\"{:.1f}\" text-anchor=\"end\">{:g}</text>\n",
                                   kLeft - 10, y(error) + 5, error);
        }
        return fmt::format(R"svg(<path d="{}" stroke="#e1e3e8"/>
<g fill="#6a7182">
{}</g>
<text x="{}" y="{}">Milliseconds a frame</text>
<text transform="translate(24 {}) rotate(-90)">Error (RMSE)</text>
)svg",
                           lines, numbers, (kLeft + kRight) / 2, kPlotSize.y - 16,
                           (kTop + kBottom) / 2);
    }

private:
    std::vector<double> times_;  ///< The marks of the time axis, which span it.
    double errorStep_ = 0;
    int errorSteps_ = 0;
};

}  // namespace

std::string plotOf(const std::vector<PresetTrial>& presets) {
    const Axes axes(presets);
    std::string line;
    std::string points;
    bool above = true;  // Names take turns above and below, since neighbours may lie close.
    for (const PresetTrial& preset : presets) {
        const double x = axes.x(millisecondsOf(preset));
        const double y = axes.y(preset.error.rmse);
        line += fmt::format("{:.1f},{:.1f} ", x, y);
        points += fmt::format(
            R"(<circle cx="{0:.1f}" cy="{1:.1f}" r="6" fill="#e09a32" stroke="#40527a" stroke-width="2"/>
<text x="{0:.1f}" y="{2:.1f}" font-weight="600">{3}</text>
)",
            x, y, above || y > kBottom - 30 ? y - 14 : y + 25, htmlText(preset.name));
        above = !above;
    }
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="Inter, system-ui, sans-serif" font-size="14" fill="#1d2230" text-anchor="middle">
<rect width="{0}" height="{1}" fill="#fff"/>
{2}<polyline points="{3}" fill="none" stroke="#40527a" stroke-width="2"/>
{4}</svg>
)",
        kPlotSize.x, kPlotSize.y, axes.svg(), line, points);
}

}  // namespace midsummer::report
