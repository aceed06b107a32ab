#include "io/model/imported_model.h"

#include <algorithm>
#include <cmath>

#include "io/image/image_reader.h"

namespace midsummer {

glm::vec2 uvFromTop(glm::vec2 uvFromBottom) {
    const glm::vec2 uv(uvFromBottom.x, 1 - uvFromBottom.y);
    return std::isfinite(uv.x + uv.y) ? uv : glm::vec2(0);
}

void decodeSrgbColors(std::vector<Vertex>& vertices) {
    float brightest = 0;
    for (const Vertex& vertex : vertices) {
        brightest = std::max({brightest, vertex.color.r, vertex.color.g, vertex.color.b});
    }
    const float white = brightest > 2 ? 255 : 1;  // Some 3D scanners write 0 to 255.
    for (Vertex& vertex : vertices) {
        for (int channel = 0; channel < 3; ++channel) {
            const float encoded = std::clamp(vertex.color[channel] / white, 0.0F, 1.0F);
            vertex.color[channel] = linearFromSrgb(encoded);
        }
    }
}

}  // namespace midsummer
