#pragma once

#include <optional>

#include "app/error_view.h"
#include "capture/render_session.h"

namespace midsummer {

/// What a session's picture was last drawn from.
struct DrawnFrame {
    Scene scene;
    Shot shot;
    int repeats = 0;  ///< How many frames before it were drawn from the same.

    /// Whether further frames would not visibly improve the picture that `session` drew from this.
    bool hasConverged(const RenderSession& session) const;
    /// The frames that it has averaged, or the paths a pixel that it has traced.
    int samplesIn(const RenderSession& session) const;
};

/// Side A of a comparison in the window. It has a RenderSession of its own, since each keeps TAA
/// history and shadow maps between frames.
class SideA {
public:
    /// A pinned scene keeps the files that were loaded for it. Otherwise it follows B's.
    SideA(SceneLoader& loader, std::optional<LoadedScene> pinnedFiles)
        : session_(loader), pinnedFiles_(std::move(pinnedFiles)) {}

    bool isPinned() const { return pinnedFiles_.has_value(); }
    bool hasConverged(const Scene& scene, const Shot& shot) const;
    int samples() const { return lastFrame_ ? lastFrame_->samplesIn(session_) : 0; }

    /// Draws the next frame, unless the picture has converged.
    void draw(const Scene& scene, const LoadedScene& filesOfB, const Shot& shot);
    /// Makes the next frame the first.
    void restart();

    RenderSession& session() { return session_; }
    const Renderer& renderer() const { return session_.renderer(); }
    /// Its error against B.
    ErrorView& errorView() { return errorView_; }
    const ErrorView& errorView() const { return errorView_; }

private:
    bool isUnchanged(const Scene& scene, const Shot& shot) const;

    RenderSession session_;
    std::optional<LoadedScene> pinnedFiles_;
    std::optional<DrawnFrame> lastFrame_;
    ErrorView errorView_;
};

}  // namespace midsummer
