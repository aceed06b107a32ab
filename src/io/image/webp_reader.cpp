#include "io/image/webp_reader.h"

#include <webp/decode.h>

#include "base/error.h"

namespace midsummer {
namespace {

const uint8_t* dataOf(std::string_view bytes) {
    return reinterpret_cast<const uint8_t*>(bytes.data());
}

std::optional<WebPBitstreamFeatures> featuresOf(std::string_view bytes) {
    WebPBitstreamFeatures features{};
    if (WebPGetFeatures(dataOf(bytes), bytes.size(), &features) != VP8_STATUS_OK) return {};
    return features;
}

}  // namespace

bool isWebp(std::string_view bytes) {
    return bytes.size() >= 12 && bytes.starts_with("RIFF") && bytes.substr(8, 4) == "WEBP";
}

std::optional<glm::u64vec2> webpSize(std::string_view bytes) {
    const auto features = featuresOf(bytes);
    if (!features) return std::nullopt;
    return glm::u64vec2(features->width, features->height);
}

Image decodeWebp(std::string_view bytes, const std::string& name) {
    if (const auto features = featuresOf(bytes)) {
        if (features->has_animation != 0) {
            throw InputError(name + ": is an animated WebP image, but only still ones are read");
        }
        Image image({features->width, features->height});
        if (WebPDecodeRGBAInto(dataOf(bytes), bytes.size(), &image.texels.data()->x,
                               4 * image.texels.size(), 4 * image.size.x) != nullptr) {
            return image;
        }
    }
    throw InputError(name + ": the WebP image is damaged or cut short");
}

}  // namespace midsummer
