#pragma once

#include "capture/compare/picture_difference.h"
#include "capture/contact_sheet.h"
#include "capture/render_command.h"

namespace midsummer {

/// A picture that has been held against a reference.
struct Measured {
    Image picture;
    Image errorMap;
    PictureError error;
    std::vector<Label> labels;  ///< What the picture is.
};

Measured measure(Image picture, const Image& reference, std::vector<Label> labels);

/// How a picture was drawn: its method and its samples. `role` is "picture" or "reference".
std::vector<Label> labelsOf(const char* role, const Scene& scene, const Shot& shot);

/// The picture, the reference and the error map, side by side.
Image sheetOf(const Measured& measured, const Image& reference, const std::vector<Label>& labels);
/// A cell for each picture, with its error map under it.
Image sheetOf(const std::vector<Measured>& cells, int columns);

/// Throws InputError if a sheet of this many cells would be too large. For the sheet of a single
/// picture, `cells` is 0.
void checkSheetSize(glm::ivec2 picture, size_t cells, int columns);

}  // namespace midsummer
