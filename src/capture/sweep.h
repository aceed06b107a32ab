#pragma once

// The same picture with one or two things changed, side by side on a labelled sheet.

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "capture/contact_sheet.h"
#include "capture/render_command.h"

namespace midsummer {

class HeadlessSession;

/// A parameter's key, or `view`, `quality`, `buffer`, `samples`, `time` or `seed`, and its values.
struct Axis {
    std::string key;
    std::vector<std::string> values;
};

struct Sweep {
    std::vector<Axis> axes;  ///< The first runs along the rows, and a second down the columns.
    int columns = 0;         ///< For a single axis; 0 picks a number.
};

/// Splits KEY=V1,V2,... at the commas that are outside brackets and quotes.
Axis parseAxis(std::string_view text);

struct Cell {
    RenderCommand command;
    std::vector<Label> labels;

    /// Its swept values, as "KEY=VALUE KEY=VALUE".
    std::string name() const;
};

struct SweepPlan {
    std::vector<Cell> cells;  ///< Row by row.
    int columns = 1;
};

/// Throws InputError for a key or a value that any of the cells would refuse.
SweepPlan planSweep(const SceneFile& file, const RenderCommand& base, const Sweep& sweep);

/// The same for a job, whose errors name the flag at fault. `layOut` may refuse the plan too. Then
/// the first cell's files are loaded and checked.
SweepPlan planCheckedSweep(HeadlessSession& headless, const RenderCommand& base, const Sweep& sweep,
                           const std::function<void(const SweepPlan&)>& layOut);

/// Saves a sheet as .png or .jpg, with the state from which its cells can be drawn again.
void saveSweep(HeadlessSession& headless, const RenderCommand& base, const Sweep& sweep,
               const Image& sheet, const std::filesystem::path& output);

void writeSweep(const RenderCommand& base, const Sweep& sweep, const std::filesystem::path& output);

}  // namespace midsummer
