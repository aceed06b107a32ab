#include "capture/benchmark.h"

#include <algorithm>
#include <cmath>
#include <glm/gtc/quaternion.hpp>
#include <nlohmann/json.hpp>

#include "gl/context.h"
#include "gl/opengl.h"
#include "sim/fluid/fluid_frame.h"

namespace midsummer {
namespace {

using Json = nlohmann::ordered_json;

constexpr double kFrameSeconds = 1.0 / 60;
constexpr int kWarmUpFrames = 3;
constexpr int kMaxFramesByPass = 5;

/// Interpolates between ranks, and rounds to the microsecond.
double percentile(std::vector<double> values, double fraction) {
    std::sort(values.begin(), values.end());
    const double rank = fraction * static_cast<double>(values.size() - 1);
    const double value =
        std::lerp(values[static_cast<size_t>(std::floor(rank))],
                  values[static_cast<size_t>(std::ceil(rank))], rank - std::floor(rank));
    return std::round(value * 1000) / 1000;
}

/// The median of each name over the frames, in the order in which the names first appear.
Timings medians(const std::vector<Timings>& frames) {
    Timings result;
    for (const Timings& frame : frames) {
        for (const Timing& timing : frame) {
            if (std::ranges::count(result, timing.name, &Timing::name) == 0)
                result.push_back(timing);
        }
    }
    for (Timing& median : result) {
        std::vector<double> totals;
        for (const Timings& frame : frames) {
            double& total = totals.emplace_back(0);
            for (const Timing& timing : frame) {
                if (timing.name == median.name) total += timing.milliseconds;
            }
        }
        median.milliseconds = percentile(totals, 0.5);
    }
    return result;
}

template <typename NamedNumbers>
Json byName(const NamedNumbers& numbers) {
    Json result = Json::object();
    for (const auto& [name, number] : numbers) result[name] = number;
    return result;
}

}  // namespace

Scene framesBefore(const Scene& scene, int frames) {
    // The path is a small circle, so that a long run does not pass through a wall or leave the
    // view.
    constexpr double kMetresPerSecond = 0.3;
    constexpr float kCircleMetres = 0.5F;
    constexpr float kMaxTurnDegrees = 4;
    if (frames == 0) return scene;

    const double seconds = -frames * kFrameSeconds;
    const auto angle = static_cast<float>(seconds * kMetresPerSecond / kCircleMetres);
    const glm::vec3 up(0, 1, 0);
    const glm::vec3 toTarget = scene.camera.target - scene.camera.position;
    const float heading = std::atan2(toTarget.x, toTarget.z);
    const glm::vec3 ahead(std::sin(heading), 0, std::cos(heading));
    const glm::vec3 right = glm::cross(ahead, up);
    const glm::quat turn = glm::angleAxis(glm::radians(kMaxTurnDegrees) * std::sin(-angle), up);

    Scene earlier = scene;
    earlier.time += seconds;
    earlier.camera.position +=
        kCircleMetres * (std::sin(angle) * right + (1 - std::cos(angle)) * ahead);
    earlier.camera.target = earlier.camera.position + turn * toTarget;
    return earlier;
}

Benchmark runBenchmark(RenderSession& session, const Scene& scene, Shot shot, int frames) {
    shot.samples = 1;  // A traced frame is one path for each pixel.
    const auto draw = [&](const Scene& instant) -> const SimulationState& {
        const SimulationState& state = isTraced(scene, shot.buffer)
                                           ? session.drawStill(instant, shot)
                                           : session.drawFrame(instant, shot);
        glFinish();
        return state;
    };
    // Timing each pass keeps llvmpipe's threads from overlapping them, as they do in the
    // window, so the passes are timed in frames of their own.
    const int framesByPass = std::min(frames, kMaxFramesByPass);
    std::vector<Timings> passes;
    for (int left = kWarmUpFrames + framesByPass; left > 0; --left) {
        shot.timePasses = left <= framesByPass;
        draw(framesBefore(scene, frames - 1 + left));
        if (shot.timePasses) passes.push_back(session.renderer().statistics().passes);
    }
    shot.timePasses = false;

    std::vector<double> frameTimes;
    std::vector<Timings> simulations;
    decltype(Benchmark::counts) counts;
    for (int left = frames - 1; left >= 0; --left) {
        const Scene instant = framesBefore(scene, left);
        Stopwatch watch;
        const SimulationState& state = draw(instant);
        frameTimes.push_back(watch.lap("frame").milliseconds);
        simulations.push_back(state.timings);
        counts = {{"triangles", session.renderer().statistics().triangles},
                  {"particles", state.particles.size()},
                  {"fluid_particles", state.fluid ? state.fluid->particles : 0},
                  {"lights", state.lights.size()}};
    }
    gl::throwOnError("rendering");

    return {gl::rendererName(),
            shot.size,
            session.renderer().statistics().renderSize,
            frames,
            percentile(frameTimes, 0.5),
            percentile(frameTimes, 0.95),
            medians(passes),
            medians(simulations),
            counts};
}

std::string toJson(const Benchmark& benchmark) {
    const Json report{
        {"renderer", benchmark.renderer},
        {"size", {benchmark.size.x, benchmark.size.y}},
        {"render_size", {benchmark.renderSize.x, benchmark.renderSize.y}},
        {"frames", benchmark.frames},
        {"frame_ms",
         {{"median", benchmark.medianMilliseconds}, {"p95", benchmark.p95Milliseconds}}},
        {"passes_ms", byName(benchmark.passes)},
        {"simulation_ms", byName(benchmark.simulation)},
        {"counts", byName(benchmark.counts)}};
    return report.dump(2);
}

}  // namespace midsummer
