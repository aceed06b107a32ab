#include "capture/workshop.h"

#include "scene/material_names.h"

namespace midsummer {

void Workshop::check(const Recipe& recipe) {
    const Scene scene = sceneOf(recipe);
    checkMaterialNames(scene, recipe.overrides.assignments, loader_.load(scene));
}

Studio& Workshop::studio() {
    if (!context_) context_.emplace();
    if (!studio_) studio_.emplace(loader_);
    return *studio_;
}

Scene Workshop::draw(const Recipe& recipe) {
    Scene scene = sceneOf(recipe);
    studio().drawStill(scene, recipe.shot);
    gl::throwOnError("rendering");
    return scene;
}

}  // namespace midsummer
