#pragma once

#include <string>

#include "scene/schema/parameters.h"
#include "ui/sections/model_menus.h"

namespace midsummer::ui {

/// A parameter's label, tooltip and the control that suits its type, with a reset button while it
/// differs from `baseline`. `fullKey` is what `--set` calls it. The control of an absent value
/// starts from that of `fallback`. A `menu` takes the place of a text field.
void parameterRow(const Parameter& parameter, const Parameter& baseline, const Parameter& fallback,
                  const std::string& fullKey, const std::optional<NameMenu>& menu = {});

}  // namespace midsummer::ui
