#pragma once

#include "ui/desk.h"

namespace midsummer::ui {

/// The section that sets what F12 saves.
void drawPictureSection(Desk& desk);

}  // namespace midsummer::ui
