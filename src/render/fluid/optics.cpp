#include "render/fluid/optics.h"

#include <cmath>

#include "sim/fluid/liquid_optics.h"

namespace midsummer {

void bindOptics(const Frame& frame, gl::Program& program) {
    constexpr double kRippleCycleSeconds = 600;  // Keeps their phase precise in a float.
    const FluidOptions& fluid = frame.scene.fluid;
    const LiquidOptics optics = opticsOf(fluid);
    program.set("uExtinction", optics.extinction());
    program.set("uLiquidAlbedo", optics.albedo());
    program.set("uRipples", fluid.material == FluidMaterial::Particles ? 0 : fluid.ripples);
    program.set("uRippleTime",
                static_cast<float>(std::fmod(frame.scene.time, kRippleCycleSeconds)));
}

}  // namespace midsummer
