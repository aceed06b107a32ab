#pragma once

#include <optional>

#include "capture/recipe.h"
#include "gl/context.h"

namespace midsummer {

/// One input, opened once for a job that draws many variants of it with no window. Each is built
/// the way that a command of its own would build it, and so has the same pixels.
class Workshop {
public:
    explicit Workshop(const Recipe& recipe)
        : file_(openInput(recipe.input, recipe.shot.aspect(), loader_,
                          recipe.overrides.assignments)) {}

    const SceneFile& file() const { return file_; }
    Scene sceneOf(const Recipe& recipe) const { return withOverrides(file_, recipe.overrides); }

    const Stage& load(const Scene& scene) { return loader_.load(scene); }
    /// Loads its files, and throws InputError for what only they can show to be wrong.
    void check(const Recipe& recipe);

    /// OpenGL starts with the first call, so that bad input is refused before that.
    Studio& studio();
    /// Leaves the still in the studio, and returns its scene.
    Scene draw(const Recipe& recipe);

private:
    StageLoader loader_;
    SceneFile file_;
    std::optional<gl::HeadlessContext> context_;
    std::optional<Studio> studio_;
};

}  // namespace midsummer
