#include "app/error_view.h"

#include <algorithm>
#include <chrono>

#include "capture/compare/error_map.h"

namespace midsummer {
namespace {

/// OpenGL's rows run from the bottom to the top.
Image flipped(const Image& image) {
    Image result(image.size);
    for (int y = 0; y < image.size.y; ++y) {
        std::copy_n(&image.at(0, y), image.size.x, &result.at(0, image.size.y - 1 - y));
    }
    return result;
}

}  // namespace

void ErrorView::update(const Renderer& picture, const Renderer& reference) {
    if (running_.valid()) {
        if (running_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
        const Result result = running_.get();
        map_.ensure({.format = GL_RGBA8, .size = result.bottomUpMap.size});
        map_.upload(result.bottomUpMap.texels.data());
        error_ = result.error;
    }
    if (!outdated_ || picture.picture().size() != reference.picture().size()) return;
    outdated_ = false;
    running_ = std::async(
        std::launch::async, [drawn = picture.readPicture(), truth = reference.readPicture()] {
            return Result{flipped(errorMapOf(drawn, truth)), errorOf(drawn, truth)};
        });
}

void ErrorView::finish(const Renderer& picture, const Renderer& reference) {
    update(picture, reference);
    while (running_.valid()) {
        running_.wait();
        update(picture, reference);
    }
}

}  // namespace midsummer
