#pragma once

// Which effects matter in a scene, found by trying the switches of the parameter table.

#include <optional>
#include <string>
#include <vector>

#include "capture/headless_session.h"

namespace midsummer::report {

struct Effect {
    std::string key;
    std::string title;
    std::string help;
    /// The index of the view that shows it best; absent if none shows it.
    std::optional<size_t> subject;
};

/// The command with a switch set. It is unchanged if the switch has that value already.
RenderCommand withSwitch(const HeadlessSession& headless, RenderCommand command,
                         const std::string& key, bool on);

/// Toggles every switch that is on in some view or by default, and compares small pictures to find
/// the view that shows it best. With `keepToFirst`, the other views serve only for effects that the
/// first does not show.
std::vector<Effect> findEffects(HeadlessSession& headless,
                                const std::vector<RenderCommand>& subjects, bool keepToFirst);

}  // namespace midsummer::report
