#include "io/image/sun_spreading.h"

#include <algorithm>
#include <queue>

#include "io/image/cube_texels.h"

namespace midsummer {
namespace {

using Faces = std::array<FloatImage, 6>;

/// A flood fill over the cube, across its edges too. Texels are numbered face by face.
class Spreader {
public:
    Spreader(Faces& faces, float limit)
        : faces_(faces),
          side_(faces[0].size.x),
          perFace_(faces[0].texels.size()),
          limit_(limit),
          reached_(6 * perFace_) {}

    float spreadAll() {
        float largest = 0;
        for (size_t face = 0; face < faces_.size(); ++face) {
            for (size_t at = 0; at < perFace_; ++at) {
                if (isTooBright(faces_[face].texels[at]))
                    largest = std::max(largest, spreadFrom(face * perFace_ + at));
            }
        }
        return largest;
    }

private:
    bool isTooBright(glm::vec4 texel) const {
        return std::max({texel.r, texel.g, texel.b}) > limit_;
    }
    glm::vec4& texelAt(size_t index) { return faces_[index / perFace_].texels[index % perFace_]; }
    glm::ivec2 placeOf(size_t index) const {
        const auto onFace = static_cast<int>(index % perFace_);
        return {onFace % side_, onFace / side_};
    }
    double solidAngleOf(size_t index) const { return texelSolidAngle(placeOf(index), side_); }
    glm::vec3 directionOf(size_t index, glm::ivec2 step = {0, 0}) const {
        return glm::normalize(
            faceDirection(index / perFace_, texelCentre(placeOf(index) + step, side_)));
    }

    /// Calls `visit` with each of the four neighbours that no fill has reached, and marks it.
    template <typename Visit>
    void reachNeighbours(size_t index, const Visit& visit) {
        for (const glm::ivec2 step : {glm::ivec2(1, 0), {-1, 0}, {0, 1}, {0, -1}}) {
            const auto [face, st] = cubePointOf(directionOf(index, step));
            const glm::ivec2 place =
                glm::min(glm::ivec2((st + 1.0F) * (0.5F * static_cast<float>(side_))), side_ - 1);
            const size_t neighbour =
                face * perFace_ + static_cast<size_t>(place.y) * side_ + place.x;
            if (reached_[neighbour]) continue;
            reached_[neighbour] = true;
            visit(neighbour);
        }
    }

    /// Dims a texel to the limit, in all channels alike. Returns the energy that it has lost.
    glm::dvec3 takeExcess(size_t index) {
        glm::vec4& texel = texelAt(index);
        const glm::vec3 before(texel);
        const float scale = limit_ / std::max({before.r, before.g, before.b});
        texel = {glm::min(before * scale, limit_), texel.a};
        const glm::dvec3 energy = glm::dvec3(before - glm::vec3(texel)) * solidAngleOf(index);
        excess_ += energy;
        return energy;
    }

    /// Gives a texel as large a share of the excess as its fullest channel has room for.
    void giveExcess(size_t index) {
        glm::vec4& texel = texelAt(index);
        const glm::dvec3 offered = excess_ / solidAngleOf(index);
        double share = 1;
        for (int channel = 0; channel < 3; ++channel) {
            if (offered[channel] > 0)
                share = std::min(share, (limit_ - texel[channel]) / offered[channel]);
        }
        texel = {glm::min(glm::vec3(texel) + glm::vec3(share * offered), limit_), texel.a};
        excess_ *= 1 - share;
    }

    /// Dims the patch of too bright texels that holds `start`, and then fills those around it, the
    /// nearest to its centre first. Returns the solid angle that it has filled.
    float spreadFrom(size_t start) {
        std::vector<size_t> patch{start};
        std::vector<size_t> rim;
        glm::dvec3 weightedDirections(0);
        double filled = 0;
        reached_[start] = true;
        while (!patch.empty()) {
            const size_t index = patch.back();
            patch.pop_back();
            const glm::dvec3 energy = takeExcess(index);
            weightedDirections += (energy.r + energy.g + energy.b) * glm::dvec3(directionOf(index));
            filled += solidAngleOf(index);
            reachNeighbours(index, [&](size_t neighbour) {
                (isTooBright(texelAt(neighbour)) ? patch : rim).push_back(neighbour);
            });
        }

        const glm::vec3 centre(weightedDirections /
                               std::max(glm::length(weightedDirections), 1e-30));
        std::priority_queue<std::pair<float, size_t>> nearest;
        const auto enqueue = [&](size_t index) {
            nearest.emplace(-glm::distance(directionOf(index), centre), index);
        };
        std::ranges::for_each(rim, enqueue);
        while (!nearest.empty() && excess_ != glm::dvec3(0)) {
            const size_t index = nearest.top().second;
            nearest.pop();
            if (isTooBright(texelAt(index))) takeExcess(index);
            giveExcess(index);
            filled += solidAngleOf(index);
            reachNeighbours(index, enqueue);
        }
        // These still have room, which a later patch may need.
        for (; !nearest.empty(); nearest.pop()) reached_[nearest.top().second] = false;
        return static_cast<float>(filled);
    }

    Faces& faces_;
    int side_;
    size_t perFace_;
    float limit_;
    std::vector<bool> reached_;
    glm::dvec3 excess_{0};  ///< Radiance times solid angle, taken and not yet given back.
};

}  // namespace

float spreadSuns(Faces& faces, float limit) {
    return Spreader(faces, limit).spreadAll();
}

}  // namespace midsummer
