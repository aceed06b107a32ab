#include "capture/compare/picture_difference.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "capture/compare/ssim.h"

namespace midsummer {

std::optional<double> PictureError::psnr() const {
    if (rmse == 0) return std::nullopt;
    return 20 * std::log10(1 / rmse);
}

std::vector<std::pair<std::string, std::string>> PictureError::figures() const {
    const std::optional<double> decibels = psnr();
    return {{"RMSE", fmt::format("{:.4f}", rmse)},
            {"PSNR", decibels ? fmt::format("{:.1f} dB", *decibels) : "infinite"},
            {"SSIM", fmt::format("{:.4f}", ssim)}};
}

PictureError errorOf(const Image& picture, const Image& reference) {
    int64_t squares = 0;
    for (size_t index = 0; index < picture.texels.size(); ++index) {
        const glm::ivec3 steps =
            glm::ivec3(picture.texels[index]) - glm::ivec3(reference.texels[index]);
        squares += steps.r * steps.r + steps.g * steps.g + steps.b * steps.b;
    }
    const auto count = static_cast<double>(3 * picture.texels.size());
    return {std::sqrt(static_cast<double>(squares) / count) / 255, ssimOf(picture, reference)};
}

PixelDifference pixelDifferenceOf(const Image& first, const Image& second) {
    PixelDifference sum;
    for (size_t index = 0; index < first.texels.size(); ++index) {
        const glm::ivec3 steps =
            glm::abs(glm::ivec3(first.texels[index]) - glm::ivec3(second.texels[index]));
        sum.meanSteps += (steps.r + steps.g + steps.b) / 3.0;
        sum.changedShare += std::max({steps.r, steps.g, steps.b}) > 1 ? 1 : 0;
    }
    const auto count = static_cast<double>(first.texels.size());
    return {sum.meanSteps / count, sum.changedShare / count};
}

BlockDifference blockDifferenceOf(const Image& first, const Image& second) {
    constexpr int kBlock = 4;
    constexpr glm::ivec2 kBlocksInATile(8, 4);
    Grid<glm::dvec3> blocks((first.size + kBlock - 1) / kBlock, glm::dvec3(0));
    for (int y = 0; y < first.size.y; ++y) {
        for (int x = 0; x < first.size.x; ++x)
            blocks.at(x / kBlock, y / kBlock) +=
                glm::dvec3(first.at(x, y)) - glm::dvec3(second.at(x, y));
    }
    Grid<double> tiles((blocks.size + kBlocksInATile - 1) / kBlocksInATile, 0.0);
    double total = 0;
    for (int y = 0; y < blocks.size.y; ++y) {
        for (int x = 0; x < blocks.size.x; ++x) {
            const glm::dvec3 channels = glm::abs(blocks.at(x, y)) / double{kBlock * kBlock};
            const double difference = (channels.r + channels.g + channels.b) / 3;
            tiles.at(x / kBlocksInATile.x, y / kBlocksInATile.y) += difference;
            total += difference;
        }
    }
    return {total / static_cast<double>(blocks.texels.size()),
            std::ranges::max(tiles.texels) / (kBlocksInATile.x * kBlocksInATile.y)};
}

}  // namespace midsummer
