#pragma once

#include "render/gbuffer/model_store.h"

namespace midsummer {

/// The moving meshes of an animated model on the GPU. sim/animation poses them on the CPU, where
/// culling, picking and the path tracer need them too. Their indices are the still model's.
class PosedModel {
public:
    explicit PosedModel(std::shared_ptr<const GpuModel> still);

    /// Once a frame. The positions of the frame before stay, for motion vectors.
    void update(const std::shared_ptr<const Pose>& pose);
    const Pose* pose() const { return pose_.get(); }
    /// Null for a mesh that does not move.
    const GpuMesh* mesh(size_t index) const;

private:
    struct MovingMesh {
        GpuMesh now;
        gl::Buffer lastVertices{"mesh: vertices of the last frame"};
    };

    std::shared_ptr<const GpuModel> still_;
    std::shared_ptr<const Pose> pose_;
    std::vector<std::unique_ptr<MovingMesh>> meshes_;
};

}  // namespace midsummer
