#include "report/pass_times.h"

#include <fmt/format.h>

#include <algorithm>

#include "capture/progress.h"
#include "report/escaping.h"

namespace midsummer::report {
namespace {

// The chart's layout, in its own pixels.
constexpr int kWidth = 1000;
constexpr int kMargin = 20;
constexpr int kRow = 27;
constexpr int kBarsFrom = 190;
constexpr int kLongestBar = 660;

struct Part {
    bool simulated = false;
    Timing timing;

    std::string label() const { return timing.name + (simulated ? " simulation" : ""); }
};

std::vector<Part> partsOf(const Benchmark& times) {
    std::vector<Part> parts;
    for (const Timing& timing : times.simulation) parts.push_back({true, timing});
    for (const Timing& timing : times.passes) parts.push_back({false, timing});
    return parts;
}

}  // namespace

glm::ivec2 chartSize(const Benchmark& times) {
    return {kWidth, 2 * kMargin + kRow * partsOf(times).size()};
}

std::string chartOf(const Benchmark& times) {
    const std::vector<Part> parts = partsOf(times);
    double total = 1e-9;
    double longest = 1e-9;
    for (const Part& part : parts) {
        total += part.timing.milliseconds;
        longest = std::max(longest, part.timing.milliseconds);
    }
    const glm::ivec2 size = chartSize(times);
    std::string svg = fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="Inter, system-ui, sans-serif" font-size="14" fill="#1d2230">
<rect width="{0}" height="{1}" fill="#fff"/>
<path d="M{2} {3}V{4}" stroke="#c9ccd4"/>
)",
        size.x, size.y, kBarsFrom, kMargin, size.y - kMargin);
    int top = kMargin;
    for (const Part& part : parts) {
        const double milliseconds = part.timing.milliseconds;
        const double length = kLongestBar * milliseconds / longest;
        svg += fmt::format(
            R"(<text x="{0}" y="{1}" text-anchor="end">{2}</text>
<rect x="{3}" y="{4}" width="{5:.1f}" height="{6}" rx="2" fill="{7}"/>
<text x="{8:.1f}" y="{1}">{9} ms<tspan dx="8" fill="#6a7182">{10:.0f}%</tspan></text>
)",
            kBarsFrom - 10, top + 18, htmlText(part.label()), kBarsFrom, top + 4, length, kRow - 8,
            part.simulated ? "#e09a32" : "#40527a", kBarsFrom + length + 8,
            formatMilliseconds(milliseconds), 100 * milliseconds / total);
        top += kRow;
    }
    return svg + "</svg>\n";
}

Table tableOf(const std::vector<TimedView>& views) {
    Table table{{{"Milliseconds"}}, {}};
    Table::Row frame{{"whole frame"}, true};
    for (const TimedView& view : views) {
        for (const Part& part : partsOf(view.times)) {
            auto row = std::ranges::find_if(table.rows, [&](const Table::Row& one) {
                return one.cells.front() == part.label();
            });
            if (row == table.rows.end()) {
                row = table.rows.insert(row, {std::vector<std::string>(views.size() + 1)});
                row->cells.front() = part.label();
            }
            row->cells.at(table.columns.size()) = formatMilliseconds(part.timing.milliseconds);
        }
        table.columns.push_back({view.name, Table::Kind::Number});
        frame.cells.push_back(formatMilliseconds(view.times.medianMilliseconds));
    }
    table.rows.push_back(frame);
    return table;
}

std::string csvOf(const std::vector<TimedView>& views) {
    std::string csv = "view,kind,pass,milliseconds\n";
    for (const TimedView& view : views) {
        const std::string name = csvField(view.name);
        for (const auto& [simulated, timing] : partsOf(view.times)) {
            csv += fmt::format("{},{},{},{:.3f}\n", name, simulated ? "simulation" : "drawing",
                               csvField(timing.name), timing.milliseconds);
        }
        csv += fmt::format("{},total,frame,{:.3f}\n", name, view.times.medianMilliseconds);
    }
    return csv;
}

}  // namespace midsummer::report
