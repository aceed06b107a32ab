#include "capture/compare/error_map.h"

#include <algorithm>
#include <cmath>

#include "io/image/text_rendering.h"

namespace midsummer {
namespace {

constexpr glm::u8vec4 kPaper(255);

void printAt(Image& sheet, const GreyImage& coverage, glm::ivec2 corner) {
    for (int y = 0; y < coverage.size.y; ++y) {
        for (int x = 0; x < coverage.size.x; ++x) {
            const float grey = std::round(255 * (1 - coverage.at(x, y)));
            sheet.at(corner.x + x, corner.y + y) = glm::u8vec4(glm::vec3(grey), 255);
        }
    }
}

/// The bar of colours, with its title on the left and its marks below.
Image drawScale(float em) {
    const GreyImage title = drawText("error", em).coverage;
    const auto ems = [em](float count) { return static_cast<int>(std::lround(count * em)); };
    const int left = title.size.x + ems(0.6F);
    const int length = ems(17);
    const int line = title.size.y;
    Image scale({left + length + ems(2), 2 * line + ems(0.6F)}, kPaper);
    printAt(scale, title, {0, 0});
    for (int x = 0; x <= length; ++x) {
        const glm::u8vec4 color = colorOnScale(static_cast<float>(x) / static_cast<float>(length));
        for (int y = ems(0.2F); y < line - ems(0.2F); ++y) scale.at(left + x, y) = color;
    }
    for (const auto& [error, label] : kErrorTicks) {
        const int x = left + static_cast<int>(placeOnScale(error) * static_cast<float>(length));
        printAt(scale, GreyImage({1, ems(0.3F)}, 1), {x, line - ems(0.2F)});
        const GreyImage number = drawText(label, 0.85F * em).coverage;
        printAt(scale, number, {x - number.size.x / 2, line + ems(0.15F)});
    }
    return scale;
}

void paste(Image& sheet, const Image& part, glm::ivec2 corner) {
    for (int y = 0; y < part.size.y; ++y) {
        std::copy_n(&part.at(0, y), part.size.x, &sheet.at(corner.x, corner.y + y));
    }
}

}  // namespace

float placeOnScale(float error) {
    return std::sqrt(std::min(error / kErrorTicks.back().error, 1.0F));
}

glm::u8vec4 colorOnScale(float place) {
    constexpr std::array<glm::vec3, 6> kStops{
        {{0, 0, 0}, {40, 22, 100}, {130, 36, 130}, {214, 66, 84}, {250, 156, 44}, {255, 250, 190}}};
    const float stops = place * (kStops.size() - 1);
    const size_t below = std::min(static_cast<size_t>(stops), kStops.size() - 2);
    const float share = stops - static_cast<float>(below);
    return {glm::round(glm::mix(kStops.at(below), kStops.at(below + 1), share)), 255};
}

Image errorMapOf(const Image& picture, const Image& reference) {
    Image map(picture.size);
    for (size_t index = 0; index < map.texels.size(); ++index) {
        const glm::vec3 steps =
            glm::vec3(picture.texels[index]) - glm::vec3(reference.texels[index]);
        map.texels[index] = colorOnScale(placeOnScale(std::sqrt(glm::dot(steps, steps) / 3) / 255));
    }
    return map;
}

Image withErrorScale(const Image& sheet, float em) {
    const Image scale = drawScale(em);
    Image whole({std::max(sheet.size.x, scale.size.x), sheet.size.y + scale.size.y}, kPaper);
    paste(whole, sheet, {0, 0});
    paste(whole, scale, whole.size - scale.size);
    return whole;
}

}  // namespace midsummer
