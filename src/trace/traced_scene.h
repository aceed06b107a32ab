#pragma once

#include "trace/air.h"
#include "trace/local_lights.h"
#include "trace/sky_light.h"

namespace midsummer::trace {

/// A snapshot made ready for paths: its surfaces, its lights and its air.
struct TracedScene {
    /// Keeps the BVHs and tables of all that has not changed.
    void update(std::shared_ptr<const Snapshot> next) {
        snapshot = std::move(next);
        const bool lit = snapshot->scene.lighting.enabled;
        geometry.update(*snapshot);
        sun = lit ? SunLight(snapshot->state.sun) : SunLight();
        lights = {lit ? snapshot->state.lights : std::span<const LightState>(), geometry};
        sky.update(snapshot->scene.sky, snapshot->sky);
        air = Air(snapshot->scene);
        haze = AerialPerspective(*snapshot);
    }

    std::shared_ptr<const Snapshot> snapshot;
    RayScene geometry;
    SunLight sun;
    LocalLights lights;
    SkyLight sky;
    Air air;
    AerialPerspective haze;
};

}  // namespace midsummer::trace
