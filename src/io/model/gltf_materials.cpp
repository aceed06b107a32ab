#include "io/model/gltf_materials.h"

#include <algorithm>

namespace midsummer::gltf {
namespace {

enum ImageChannel { Red, Green, Blue, Alpha };

constexpr float kMaxRadiance = 1e9F;
constexpr float kMaxFactor = 1000;

template <typename Value>
Value unitRange(Value value) {
    return glm::clamp(value, 0.0F, 1.0F);
}

float unitRange(double value) {
    return unitRange(static_cast<float>(value));
}

float normalScaleOf(double scale) {
    return std::clamp(static_cast<float>(scale), -kMaxFactor, +kMaxFactor);
}

class MaterialReader {
public:
    MaterialReader(TextureReader& textures, const tinygltf::Material& source)
        : textures_(textures), source_(source) {}

    ImportedMaterial read() {
        material_.name = source_.name;
        material_.isGltf = true;
        values_.doubleSided = source_.doubleSided;
        values_.unlit = static_cast<bool>(extension("unlit"));
        if (const Properties older = extension("pbrSpecularGlossiness"); older && !values_.unlit) {
            readSpecularGlossiness(older);
        } else {
            readMetallicRoughness();
        }
        readAlpha();
        if (values_.unlit) {
            values_.metallic = values_.specular = 0;
            return std::move(material_);
        }
        readCommonMaps();
        if (!material_.isSpecularGlossiness) readSpecular();
        readLayers();
        readGlass();
        return std::move(material_);
    }

private:
    Properties extension(const std::string& name) const {
        return {source_.extensions, "KHR_materials_" + name};
    }

    /// `info` is one of tinygltf's three kinds of reference to a texture.
    template <typename TextureInfo>
    void readMap(TextureSlot slot, const TextureInfo& info, ImageChannel channel = Red) {
        material_.map(slot) =
            textures_.read(info.index, info.texCoord, {info.extensions, "KHR_texture_transform"});
        material_.map(slot).channel = channel;
    }

    void readMap(TextureSlot slot, const Properties& info, ImageChannel channel = Red) {
        material_.map(slot) =
            textures_.read(info.index("index"), info.index("texCoord", 0),
                           info.object("extensions").object("KHR_texture_transform"));
        material_.map(slot).channel = channel;
    }

    void readMetallicRoughness() {
        const tinygltf::PbrMetallicRoughness& pbr = source_.pbrMetallicRoughness;
        const std::vector<double>& color = pbr.baseColorFactor;
        values_.baseColor = unitRange(glm::vec3(color.at(0), color.at(1), color.at(2)));
        values_.opacity = unitRange(color.at(3));
        values_.metallic = unitRange(pbr.metallicFactor);
        values_.roughness = unitRange(pbr.roughnessFactor);
        readMap(TextureSlot::BaseColor, pbr.baseColorTexture);
        if (values_.unlit) return;
        readMap(TextureSlot::Roughness, pbr.metallicRoughnessTexture, Green);
        readMap(TextureSlot::Metallic, pbr.metallicRoughnessTexture, Blue);
    }

    void readSpecularGlossiness(const Properties& older) {
        const glm::vec4 diffuse = unitRange(older.vector("diffuseFactor", glm::vec4(1)));
        material_.isSpecularGlossiness = true;
        values_.baseColor = diffuse;
        values_.opacity = diffuse.a;
        values_.specularColor = unitRange(older.vector("specularFactor", glm::vec3(1)));
        values_.roughness = 1 - unitRange(older.number("glossinessFactor", 1));
        readMap(TextureSlot::BaseColor, older.object("diffuseTexture"));
        readMap(TextureSlot::SpecularGlossiness, older.object("specularGlossinessTexture"));
    }

    void readAlpha() {
        if (source_.alphaMode == "MASK") values_.alphaMode = AlphaMode::Mask;
        if (source_.alphaMode == "BLEND") values_.alphaMode = AlphaMode::Blend;
        if (values_.alphaMode == AlphaMode::Opaque) values_.opacity = 1;
        values_.alphaCutoff = unitRange(source_.alphaCutoff);
    }

    void readCommonMaps() {
        if (const std::vector<double>& color = source_.emissiveFactor; color.size() == 3) {
            const float strength = extension("emissive_strength").number("emissiveStrength", 1);
            values_.emissive =
                glm::clamp(glm::vec3(color[0], color[1], color[2]) * strength, 0.0F, kMaxRadiance);
        }
        values_.normalScale = normalScaleOf(source_.normalTexture.scale);
        values_.occlusionStrength = unitRange(source_.occlusionTexture.strength);
        readMap(TextureSlot::Normal, source_.normalTexture);
        readMap(TextureSlot::Occlusion, source_.occlusionTexture);
        readMap(TextureSlot::Emissive, source_.emissiveTexture);
    }

    void readSpecular() {
        const Properties specular = extension("specular");
        values_.specular = unitRange(specular.number("specularFactor", 1)) / 2;
        values_.specularColor =
            glm::clamp(specular.vector("specularColorFactor", glm::vec3(1)), 0.0F, kMaxFactor);
        readMap(TextureSlot::Specular, specular.object("specularTexture"), Alpha);
        readMap(TextureSlot::SpecularColor, specular.object("specularColorTexture"));
        // An index of 0 stands for infinity, where the specular colour alone gives the reflectance.
        const float ior = extension("ior").number("ior", values_.ior);
        values_.ior = ior == 0 ? kMaxFactor : std::clamp(ior, 1.0F, kMaxFactor);
    }

    void readLayers() {
        const Properties coat = extension("clearcoat");
        values_.clearcoat = unitRange(coat.number("clearcoatFactor", 0));
        if (values_.clearcoat > 0) {
            const Properties normals = coat.object("clearcoatNormalTexture");
            values_.clearcoatRoughness = unitRange(coat.number("clearcoatRoughnessFactor", 0));
            values_.clearcoatNormalScale = normalScaleOf(normals.number("scale", 1));
            readMap(TextureSlot::Clearcoat, coat.object("clearcoatTexture"));
            readMap(TextureSlot::ClearcoatRoughness, coat.object("clearcoatRoughnessTexture"),
                    Green);
            readMap(TextureSlot::ClearcoatNormal, normals);
        }
        const Properties sheen = extension("sheen");
        values_.sheen = unitRange(sheen.vector("sheenColorFactor", glm::vec3(0)));
        if (values_.sheen != glm::vec3(0)) {
            values_.sheenRoughness = unitRange(sheen.number("sheenRoughnessFactor", 0));
            readMap(TextureSlot::Sheen, sheen.object("sheenColorTexture"));
            readMap(TextureSlot::SheenRoughness, sheen.object("sheenRoughnessTexture"), Alpha);
        }
    }

    void readGlass() {
        const Properties transmission = extension("transmission");
        values_.transmission = unitRange(transmission.number("transmissionFactor", 0));
        if (values_.transmission == 0) return;
        readMap(TextureSlot::Transmission, transmission.object("transmissionTexture"));

        const Properties volume = extension("volume");
        values_.thickness = std::max(volume.number("thicknessFactor", 0), 0.0F);
        values_.solid = values_.thickness > 0;
        if (!values_.solid) return;
        readMap(TextureSlot::Thickness, volume.object("thicknessTexture"), Green);
        // White light turns into the attenuation colour over the attenuation distance.
        constexpr float kTiny = 1e-9F;
        const float distance = volume.number("attenuationDistance", 0);
        const glm::vec3 color =
            glm::clamp(volume.vector("attenuationColor", glm::vec3(1)), kTiny, 1.0F);
        if (distance > 0) values_.absorption = glm::log(1.0F / color) / std::max(distance, kTiny);
    }

    TextureReader& textures_;
    const tinygltf::Material& source_;
    ImportedMaterial material_;
    MaterialFactors& values_ = material_.values;
};

}  // namespace

ImportedMaterial readMaterial(const Import& import, TextureReader& textures, int index) {
    static const tinygltf::Material kDefault;
    const auto& materials = import.document.root.materials;
    const tinygltf::Material& source = index < 0 ? kDefault : element(materials, index, "material");
    ImportedMaterial material = MaterialReader(textures, source).read();
    if (material.values.alphaMode == AlphaMode::Opaque && source.alphaMode != "OPAQUE") {
        import.warn("the unknown alphaMode " + source.alphaMode + " is drawn as OPAQUE");
    }
    return material;
}

}  // namespace midsummer::gltf
