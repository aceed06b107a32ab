#include "capture/headless_session.h"

#include "capture/progress.h"
#include "scene/schema/material_names.h"

namespace midsummer {

void HeadlessSession::check(const RenderCommand& command) {
    const Scene scene = sceneOf(command);
    checkMaterialNames(scene, command.overrides.assignments, loader_.load(scene));
}

RenderSession& HeadlessSession::session() {
    if (!context_) context_.emplace();
    if (!session_) session_.emplace(loader_);
    return *session_;
}

Scene HeadlessSession::draw(const RenderCommand& command) {
    Scene scene = sceneOf(command);
    session().drawStill(scene, command.shot, sampleReporter(command.shot.samples));
    gl::throwOnError("rendering");
    return scene;
}

}  // namespace midsummer
