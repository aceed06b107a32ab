#pragma once

// A model as one of its clips moves it. `clip` is an index into Model::clips.

#include "geometry/model.h"

namespace midsummer {

/// In seconds. A clip that lasts 0 holds one pose.
double clipDuration(const Model& model, size_t clip);

/// The clip loops, so any time will do.
Pose poseAt(const Model& model, size_t clip, double time);

/// The box that the model fills in the course of the clip, found from some dozens of its poses.
Bounds animatedBounds(const Model& model, size_t clip);

/// Whether the clip moves this node of the model's rig, which may be -1.
bool clipMoves(const Model& model, size_t clip, int node);

/// A light whose position and direction are in its node's space, after that node's transform.
ModelLight placedLight(ModelLight light, const glm::dmat4& transform);

}  // namespace midsummer
