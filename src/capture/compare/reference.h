#pragma once

// What a picture is held against: the path tracer's picture, or an image of the user's.

#include <filesystem>
#include <variant>

#include "capture/headless_session.h"

namespace midsummer {

/// The command that traces the reference for `command`, with `path.samples` paths a pixel.
///
/// `command` may be a cell of a sweep over `base`. A swept value that tunes only how the picture is
/// approximated is then left out, and a swept effect is on, so that such cells share one reference
/// and each shows its distance from the whole truth.
RenderCommand referenceCommandOf(const HeadlessSession& headless, const RenderCommand& command,
                                 const RenderCommand& base);

/// A finished picture, or the radiance that an .hdr or an .exr holds.
using ReferenceImage = std::variant<Image, FloatImage>;

/// Throws InputError, naming the file.
ReferenceImage readReferenceImage(const std::filesystem::path& path);

/// Traces each reference once, however many pictures are held against it.
class TracedReferences {
public:
    explicit TracedReferences(HeadlessSession& headless) : headless_(headless) {}

    /// Valid until the next call.
    const Image& pictureOf(const RenderCommand& reference);

private:
    struct Traced {
        Scene scene;
        Shot shot;
        Image picture;
    };

    HeadlessSession& headless_;
    std::vector<Traced> traced_;
};

}  // namespace midsummer
