#pragma once

#include "geometry/keyframes.h"

namespace midsummer {

/// Metres. Beyond this, squared areas no longer fit in a float.
constexpr double kMaxCoordinate = 1e12;

/// Whether the posture mirrors the mesh. For a skin, its first vertex decides.
bool isMirrored(const MeshBinding& binding, const Rig& rig, const Posture& posture);

/// Puts a bound mesh in a posture: first its morph targets, and then linear blend skinning (LBS) or
/// its node's transform. Sets the vertices, extras and bounds of `mesh`, and reads its indices.
void deform(const MeshBinding& binding, const Rig& rig, const Posture& posture, Mesh& mesh);

}  // namespace midsummer
