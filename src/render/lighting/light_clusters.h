#pragma once

#include "render/frame.h"

namespace midsummer {

/// Sorts the point lights into a grid over the view, so that a pixel pays only for those that
/// reach it (Olsson, Billeter and Assarsson 2012). Read through lighting/lights.glsl.
class LightClusters {
public:
    void update(const Frame& frame);
    void bind(gl::Program& program) const;

    bool anyShadowed() const { return shadowed_ > 0; }
    bool anyPlain() const { return total_ > shadowed_; }
    bool fewPlain() const { return anyShadowed() && anyPlain() && plainAreSmall_; }

private:
    gl::BufferTexture lights_;
    gl::BufferTexture clusters_;
    gl::BufferTexture entries_;
    size_t shadowed_ = 0;
    size_t total_ = 0;
    bool plainAreSmall_ = false;
};

}  // namespace midsummer
