#include "capture/contact_sheet.h"

#include <fmt/format.h>

#include <cmath>

#include "base/error.h"
#include "base/utf8.h"
#include "io/image/image_reader.h"
#include "io/image/text_rendering.h"

namespace midsummer {
namespace {

constexpr int kMaxSide = 32768;
constexpr double kMaxPixels = 2.0 * 8192 * 8192;
constexpr float kMinFontSize = 12;
/// A label may widen a slot to this many ems; a longer one is shortened.
constexpr float kMaxLabelEms = 24;
constexpr float kKeyOpacity = 0.68F;

/// The labels' font size in pixels, large enough to read when the sheet is as wide as a page.
float fontSizeFor(glm::ivec2 cell, int columns) {
    const auto width = static_cast<float>(cell.x);
    return std::round(
        std::max(kMinFontSize, std::min(width * static_cast<float>(columns) / 64, width / 20)));
}

/// Draws text no wider than `width`. It is shortened in the middle, since both ends tell paths and
/// keys apart.
GreyImage drawFitted(const std::string& text, float em, Weight weight, int width) {
    constexpr size_t kMaxCharacters = 200;
    const std::u32string whole = decodeUtf8(onOneLine(text));
    for (size_t kept = std::min(whole.size(), kMaxCharacters);; --kept) {
        std::string shown = encodeUtf8(whole.substr(0, kept / 2));
        if (kept < whole.size()) shown += "\xE2\x80\xA6";  // An ellipsis.
        shown += encodeUtf8(whole.substr(whole.size() - (kept - kept / 2)));
        GreyImage coverage = drawText(shown, em, weight).coverage;
        if (coverage.size.x <= width || kept == 0) return coverage;
    }
}

GreyImage drawLabel(const Label& label, float em, int width) {
    const GreyImage value = drawFitted(label.value, em, Weight::Bold, width * 2 / 3);
    const GreyImage key = drawFitted(label.key + " = ", em, Weight::Regular, width - value.size.x);
    GreyImage line({key.size.x + value.size.x, key.size.y});
    for (int y = 0; y < line.size.y; ++y) {
        for (int x = 0; x < line.size.x; ++x) {
            line.at(x, y) =
                x < key.size.x ? kKeyOpacity * key.at(x, y) : value.at(x - key.size.x, y);
        }
    }
    return line;
}

void shade(glm::u8vec4& texel, float coverage) {
    texel = glm::u8vec4(glm::vec3(std::round(255 * (1 - coverage))), 255);
}

void shade(glm::vec4& texel, float coverage) {
    texel = glm::vec4(glm::vec3(linearFromSrgb(1 - coverage)), 1);
}

}  // namespace

ContactSheet::ContactSheet(glm::ivec2 cellSize, int columns,
                           const std::vector<std::vector<Label>>& labels)
    : cellSize_(cellSize), columns_(columns), slot_(cellSize) {
    const float em = fontSizeFor(cellSize, columns);
    const int widest = std::max(cellSize.x, static_cast<int>(kMaxLabelEms * em));
    gap_ = static_cast<int>(em / 2);
    for (const std::vector<Label>& lines : labels) {
        std::vector<GreyImage>& images = labelImages_.emplace_back();
        int height = cellSize.y + gap_ / 2;
        for (const Label& label : lines) {
            images.push_back(drawLabel(label, em, widest));
            height += images.back().size.y;
            slot_ = glm::max(slot_, glm::ivec2(images.back().size.x, height));
        }
    }
    const int rows = (static_cast<int>(labels.size()) + columns - 1) / columns;
    size_ = glm::ivec2(columns, rows) * (slot_ + gap_) + gap_;
    if (std::max(size_.x, size_.y) > kMaxSide ||
        static_cast<double>(size_.x) * size_.y > kMaxPixels) {
        throw InputError(fmt::format(
            "the sheet would be {}x{}, but may have {} pixels a side and {:.0f} million in all; "
            "give fewer values or a smaller --size",
            size_.x, size_.y, kMaxSide, kMaxPixels / 1e6));
    }
}

float ContactSheet::fontSize() const {
    return fontSizeFor(cellSize_, columns_);
}

glm::ivec2 ContactSheet::slotCorner(size_t cell) const {
    const auto index = static_cast<int>(cell);
    return glm::ivec2(index % columns_, index / columns_) * (slot_ + gap_) + gap_;
}

template <typename Picture>
Picture ContactSheet::blank() const {
    typename decltype(Picture::texels)::value_type paper{};
    shade(paper, 0);
    Picture sheet(size_, paper);
    for (size_t cell = 0; cell < labelImages_.size(); ++cell) {
        int top = slotCorner(cell).y + cellSize_.y + gap_ / 2;
        for (const GreyImage& coverage : labelImages_[cell]) {
            const int left = slotCorner(cell).x + (slot_.x - coverage.size.x) / 2;
            for (int y = 0; y < coverage.size.y; ++y, ++top) {
                for (int x = 0; x < coverage.size.x; ++x)
                    shade(sheet.at(left + x, top), coverage.at(x, y));
            }
        }
    }
    return sheet;
}

template Image ContactSheet::blank() const;
template FloatImage ContactSheet::blank() const;

}  // namespace midsummer
