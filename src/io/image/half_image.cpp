#include "io/image/half_image.h"

#include <algorithm>
#include <bit>

namespace midsummer {
namespace {

/// Multiplying by this changes a float's exponent bias of 127 into a half's 15. The half is then
/// the float's bits without the lowest 13 of the mantissa; adding 0x1000 first rounds to nearest.
constexpr float kExponentShift = 0x1p-112F;

}  // namespace

HalfImage toHalves(const FloatImage& image) {
    HalfImage halves(image.size);
    const float* const values = &image.texels.data()->x;
    std::transform(
        values, values + 4 * image.texels.size(), &halves.texels.data()->x, [](float value) {
            const float scaled = std::clamp(value, 0.0F, kMaxHalfRadiance) * kExponentShift;
            return static_cast<uint16_t>((std::bit_cast<uint32_t>(scaled) + 0x1000) >> 13);
        });
    return halves;
}

FloatImage toFloats(const HalfImage& image) {
    FloatImage floats(image.size);
    const uint16_t* const values = &image.texels.data()->x;
    std::transform(
        values, values + 4 * image.texels.size(), &floats.texels.data()->x,
        [](uint32_t half) { return std::bit_cast<float>(half << 13) * (1 / kExponentShift); });
    return floats;
}

}  // namespace midsummer
