#include "trace/mesh_point.h"

#include "trace/sampling.h"
#include "trace/texture_lookup.h"

namespace midsummer::trace {

glm::vec2 MeshPoint::cornerUv(const UvMapping& mapping, size_t index) const {
    const bool second = mapping.uvSet == 1 && !mesh_.extras.empty();
    return mapping.transform * glm::vec3(second ? extrasOf(index).secondUv : corner(index).uv, 1);
}

glm::vec2 MeshPoint::uvOf(const TextureMap& map) const {
    const bool second = map.mapping.uvSet == 1 && !mesh_.extras.empty();
    const glm::vec2 uv = second ? interpolated(&VertexExtras::secondUv) : interpolated(&Vertex::uv);
    return map.mapping.transform * glm::vec3(uv, 1);
}

float MeshPoint::opacity(const Material& material) const {
    float opacity = material.opacity;
    if (!mesh_.extras.empty()) opacity *= interpolated(&VertexExtras::alpha);
    const TextureMap& map = material.map(MapSlot::BaseColor);
    return saturate(map.image ? opacity * lookUp(map, uvOf(map), 3) : opacity);
}

glm::vec3 MeshPoint::emission(const Material& material) const {
    const TextureMap& map = material.map(MapSlot::Emissive);
    glm::vec3 radiance = material.emissive;
    if (map.image) radiance *= glm::vec3(lookUpColor(map, uvOf(map)));
    return material.alphaMode == AlphaMode::Blend ? radiance * opacity(material) : radiance;
}

void MeshPoint::applyMaps(const Material& material, glm::vec3 tint,
                          MaterialFactors& factors) const {
    using enum MapSlot;
    const auto applyColor = [&](MapSlot slot, glm::vec3& color) {
        const TextureMap& map = material.map(slot);
        if (map.image) color *= glm::vec3(lookUpColor(map, uvOf(map)));
    };
    const auto applyNumber = [&](MapSlot slot, float& number) {
        const TextureMap& map = material.map(slot);
        if (map.image && number != 0) number *= lookUp(map, uvOf(map), map.channel);
    };
    if (!material.plainBaseColor) {
        factors.baseColor *= interpolated(&Vertex::color) * tint;
        applyColor(BaseColor, factors.baseColor);
    }
    if (material.isBlended()) factors.opacity = opacity(material);
    if (!isBlack(material.emissive)) factors.emissive = emission(material);
    if (material.unlit) {
        const float coverage = material.alphaMode == AlphaMode::Blend ? factors.opacity : 1;
        factors.emissive += factors.baseColor * coverage;
    }
    // A surface that gave back more than it gets would make the bounces grow without end.
    factors.baseColor = glm::clamp(factors.baseColor, 0.0F, 1.0F);
    applyNumber(Roughness, factors.roughness);
    applyNumber(Metallic, factors.metallic);
    applyNumber(Specular, factors.specular);
    applyColor(SpecularColor, factors.specularColor);
    applyNumber(Transmission, factors.transmission);
    if (factors.clearcoat > 0) {
        applyNumber(Clearcoat, factors.clearcoat);
        applyNumber(ClearcoatRoughness, factors.clearcoatRoughness);
    }
    if (!isBlack(factors.sheen)) {
        applyColor(Sheen, factors.sheen);
        applyNumber(SheenRoughness, factors.sheenRoughness);
    }
}

glm::vec3 MeshPoint::mappedNormal(const TextureMap& map, float scale, glm::vec3 normal,
                                  const glm::mat3& toWorld) const {
    if (mesh_.primitive != Primitive::Triangles) return normal;
    const auto onSurface = [&](glm::vec3 v) {
        v = toWorld * v;
        return normalizedOr(v - normal * glm::dot(v, normal), glm::vec3(0));
    };
    // The directions of the image's right and of its top.
    glm::vec3 right(0);
    glm::vec3 up(0);
    const glm::vec4 given =
        mesh_.extras.empty() ? glm::vec4(0) : interpolated(&VertexExtras::tangent);
    if (given.w != 0) {
        right = onSurface(given);
        up = glm::cross(normal, right) * glm::sign(given.w * glm::determinant(toWorld));
    } else {
        const glm::vec2 firstUv = cornerUv(map.mapping, 1) - cornerUv(map.mapping, 0);
        const glm::vec2 secondUv = cornerUv(map.mapping, 2) - cornerUv(map.mapping, 0);
        const glm::vec3 first = corner(1).position - corner(0).position;
        const glm::vec3 second = corner(2).position - corner(0).position;
        const float winding = glm::sign(firstUv.x * secondUv.y - firstUv.y * secondUv.x);
        right = onSurface(first * secondUv.y - second * firstUv.y) * winding;
        up = onSurface(first * secondUv.x - second * firstUv.x) * winding;
    }
    const glm::vec3 tilted = lookUpNormal(map, uvOf(map), scale);
    return normalizedOr(glm::mat3(right, up, normal) * tilted, normal);
}

}  // namespace midsummer::trace
