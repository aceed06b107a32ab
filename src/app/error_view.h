#pragma once

#include <future>
#include <optional>

#include "capture/compare/picture_difference.h"
#include "gl/texture.h"
#include "render/renderer.h"

namespace midsummer {

/// The window's map and figures of the error between two renderers' pictures. They take longer to
/// work out than a frame should, so another thread does it, and they lag a little.
class ErrorView {
public:
    /// Notes that one of the pictures has changed.
    void outdate() { outdated_ = true; }
    /// Takes a result that is ready, and starts on the present pictures if they are newer.
    void update(const Renderer& picture, const Renderer& reference);
    /// Like `update`, but waits for the result of the present pictures.
    void finish(const Renderer& picture, const Renderer& reference);

    bool isUpToDate() const { return !outdated_ && !running_.valid(); }
    /// Absent until the first result, and `map` is valid only from then on.
    const std::optional<PictureError>& error() const { return error_; }
    const gl::Texture& map() const { return map_; }

private:
    struct Result {
        Image bottomUpMap;
        PictureError error;
    };

    std::future<Result> running_;
    bool outdated_ = true;
    std::optional<PictureError> error_;
    gl::Texture map_{"error map"};
};

}  // namespace midsummer
