#include "render/gbuffer/posed_model.h"

#include <cstddef>
#include <utility>

#include "render/shader_constants.h"

namespace midsummer {

PosedModel::PosedModel(std::shared_ptr<const GpuModel> still)
    : still_(std::move(still)), meshes_(still_->meshes.size()) {}

void PosedModel::update(const std::shared_ptr<const Pose>& pose) {
    for (size_t index = 0; index < meshes_.size(); ++index) {
        if (!pose->meshes[index]) continue;
        std::unique_ptr<MovingMesh>& moving = meshes_[index];
        const bool moved = moving && pose != pose_;
        if (!moving) {
            moving = std::make_unique<MovingMesh>();
            moving->now.hasExtras = still_->meshes[index].hasExtras;
        }
        if (pose != pose_) {
            std::swap(moving->now.vertices, moving->lastVertices);
            uploadVertices(*pose->meshes[index], moving->now, GL_STREAM_DRAW);
        }
        glBindVertexArray(moving->now.vertexArray.name());
        (moved ? moving->lastVertices : moving->now.vertices).bind(GL_ARRAY_BUFFER);
        gl::enable({kLastPositionAttribute, 3, sizeof(Vertex), offsetof(Vertex, position)});
    }
    pose_ = pose;
}

const GpuMesh* PosedModel::mesh(size_t index) const {
    return pose_->meshes[index] ? &meshes_[index]->now : nullptr;
}

}  // namespace midsummer
