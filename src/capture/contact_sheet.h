#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "base/image.h"

namespace midsummer {

/// One line under a cell, shown as "KEY = VALUE".
struct Label {
    std::string key;
    std::string value;
};

/// Where pictures of one size and their labels lie on a white sheet, row by row. Nothing is drawn
/// over a picture, and none is scaled.
class ContactSheet {
public:
    /// Throws InputError if the sheet would be too large.
    ContactSheet(glm::ivec2 cellSize, int columns, const std::vector<std::vector<Label>>& labels);

    /// Of the labels, in pixels.
    float fontSize() const;

    /// The sheet with its labels and no pictures. For an Image or a FloatImage.
    template <typename Picture>
    Picture blank() const;

    template <typename Picture>
    void paste(Picture& sheet, size_t cell, const Picture& picture) const {
        const glm::ivec2 corner = slotCorner(cell) + glm::ivec2((slot_.x - cellSize_.x) / 2, 0);
        for (int y = 0; y < cellSize_.y; ++y) {
            std::copy_n(&picture.at(0, y), cellSize_.x, &sheet.at(corner.x, corner.y + y));
        }
    }

private:
    glm::ivec2 slotCorner(size_t cell) const;

    glm::ivec2 cellSize_;
    int columns_;
    int gap_ = 0;
    glm::ivec2 slot_{0};  ///< The size of one picture with its labels.
    glm::ivec2 size_{0};
    std::vector<std::vector<GreyImage>>
        labelImages_;  ///< The glyph coverage of each label of each cell.
};

}  // namespace midsummer
