#pragma once

#include "render/frame.h"

namespace midsummer {

/// Clustered shading (Olsson, Billeter and Assarsson 2012). It sorts the point lights into a 3D
/// grid over the view frustum, so that a pixel pays only for those that reach it. Shaders read it
/// through lighting/lights.glsl.
class LightClusters {
public:
    void update(const Frame& frame);
    void bind(gl::Program& program) const;

    bool anyShadowed() const { return shadowedCount_ > 0; }
    /// These two include the lights that particles may give later, so that the shader variant stays
    /// the same while those come and go.
    bool anyUnshadowed() const { return maxUnshadowedRange_ > 0; }
    bool unshadowedAreSmall() const;
    gl::Defines defines() const {
        return gl::definedIf({{"AIMED_LIGHTS", anyAimed_}, {"RECT_LIGHTS", anyRect_}});
    }

private:
    gl::DataTexture data_{"light clusters: data"};  ///< The clusters, and then the lights.
    gl::DataTexture entries_{"light clusters: entries"};
    bool anyAimed_ = false;  ///< Whether there is a spot or a rect.
    bool anyRect_ = false;
    size_t shadowedCount_ = 0;
    float maxUnshadowedRange_ = 0;  ///< The longest range of a light with no shadows, in metres.
};

}  // namespace midsummer
