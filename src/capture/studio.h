#pragma once

#include <filesystem>
#include <functional>

#include "render/renderer.h"
#include "scene/stage_loader.h"
#include "sim/simulation.h"

namespace midsummer {

constexpr int kDefaultSamples = 16;

/// How a scene is turned into a picture.
struct Shot {
    glm::ivec2 size{1280, 720};
    Buffer buffer = Buffer::Final;
    int samples = kDefaultSamples;  ///< Of a still.
    bool timePasses = false;

    float aspect() const { return static_cast<float>(size.x) / static_cast<float>(size.y); }
    bool operator==(const Shot&) const = default;
};

/// The way from a scene to a picture, shared by the window and the jobs that have none: load,
/// simulate, render, save. It needs a current OpenGL context all its life.
class Studio {
public:
    explicit Studio(StageLoader& loader) : loader_(loader) {}

    /// One frame, which builds on those before it. The state is valid until the next one.
    const SimulationState& drawFrame(const Scene& scene, const Shot& shot);

    /// The next frame builds on none before it.
    void startAfresh() { renderer_.startAfresh(); }

    /// A picture that depends on its arguments alone. `progress` hears the samples done so far.
    void drawStill(const Scene& scene, const Shot& shot,
                   const std::function<void(int)>& progress = {});

    /// Writes the last picture atomically, in the format that the extension names. A PNG carries
    /// the scene and the shot that it was drawn from.
    void save(const std::filesystem::path& path, const Scene& scene, const Shot& shot) const;

    const Renderer& renderer() const { return renderer_; }

private:
    StageLoader& loader_;
    Simulation simulation_;
    Renderer renderer_;
};

}  // namespace midsummer
