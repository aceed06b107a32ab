#include "capture/compare/comparison_sheet.h"

#include <fmt/format.h>

#include "capture/compare/error_map.h"

namespace midsummer {
namespace {

using Labels = std::vector<Label>;

constexpr int kPanels = 3;
constexpr int kGapOverMap = 2;

Labels withFigures(Labels labels, const PictureError& error) {
    for (const auto& [name, value] : error.figures()) labels.push_back({name, value});
    return labels;
}

glm::ivec2 stackedSize(glm::ivec2 picture) {
    return {picture.x, 2 * picture.y + kGapOverMap};
}

Image stacked(const Measured& cell) {
    Image both(stackedSize(cell.picture.size), glm::u8vec4(255));
    std::ranges::copy(cell.picture.texels, both.texels.begin());
    std::ranges::copy_backward(cell.errorMap.texels, both.texels.end());
    return both;
}

}  // namespace

Measured measure(Image picture, const Image& reference, Labels labels) {
    Image map = errorMapOf(picture, reference);
    const PictureError error = errorOf(picture, reference);
    return {std::move(picture), std::move(map), error, std::move(labels)};
}

Labels labelsOf(const char* role, const Scene& scene, const Shot& shot) {
    if (!isTraced(scene, shot.buffer)) {
        return {{role, "real time"}, {"samples", std::to_string(shot.samples)}};
    }
    return {{role, scene.indirect.enabled ? "path traced" : "traced, direct light"},
            {"paths", fmt::format("{}{}", shot.samples, scene.path.denoise ? ", denoised" : "")}};
}

Image sheetOf(const Measured& measured, const Image& reference, const Labels& labels) {
    const ContactSheet layout(reference.size, kPanels,
                              {measured.labels, labels, withFigures({}, measured.error)});
    auto sheet = layout.blank<Image>();
    layout.paste(sheet, 0, measured.picture);
    layout.paste(sheet, 1, reference);
    layout.paste(sheet, 2, measured.errorMap);
    return withErrorScale(sheet, layout.fontSize());
}

Image sheetOf(const std::vector<Measured>& cells, int columns) {
    std::vector<Labels> labels;
    labels.reserve(cells.size());
    for (const Measured& cell : cells) labels.push_back(withFigures(cell.labels, cell.error));
    const ContactSheet layout(stackedSize(cells.front().picture.size), columns, labels);
    auto sheet = layout.blank<Image>();
    for (size_t index = 0; index < cells.size(); ++index) {
        layout.paste(sheet, index, stacked(cells[index]));
    }
    return withErrorScale(sheet, layout.fontSize());
}

void checkSheetSize(glm::ivec2 picture, size_t cells, int columns) {
    // The figures are not known yet, so these stand in for a cell's two values and its time.
    const Labels lines = withFigures(Labels(cells == 0 ? 0 : 3), {});
    const ContactSheet layout(cells == 0 ? picture : stackedSize(picture),
                              cells == 0 ? kPanels : columns,
                              std::vector(cells == 0 ? size_t{kPanels} : cells, lines));
}

}  // namespace midsummer
