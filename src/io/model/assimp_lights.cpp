#include <assimp/scene.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "geometry/keyframes.h"
#include "io/files/text_file.h"
#include "io/model/assimp_nodes.h"

namespace midsummer {
namespace {

/// Gives the n-th light or camera of one name the n-th node of that name.
class NodeFinder {
public:
    explicit NodeFinder(const AssimpNodes& nodes) : nodes_(nodes) {}

    int next(const aiString& name) {
        const auto named = nodes_.named(name.C_Str());
        return named.empty() ? -1 : static_cast<int>(named[uses_[name.C_Str()]++ % named.size()]);
    }

private:
    const AssimpNodes& nodes_;
    std::map<std::string, size_t> uses_;
};

/// In the file's own space, and without skins.
Bounds roughBounds(const ImportedModel& model, const Posture& rest) {
    std::vector<Bounds> boxes(model.meshes.size());
    for (size_t mesh = 0; mesh < boxes.size(); ++mesh) {
        for (const Vertex& vertex : model.meshes[mesh].vertices) boxes[mesh].add(vertex.position);
    }
    Bounds bounds;
    for (const ImportedInstance& instance : model.instances) {
        bounds.add(boxes[instance.mesh].transformed(glm::mat4(rest.transformOf(instance.node))));
    }
    return bounds;
}

/// What a light's colour is divided by at a distance, as in fixed-function OpenGL.
float attenuationOf(const aiLight& light, float distance) {
    const float growing =
        (light.mAttenuationLinear + light.mAttenuationQuadratic * distance) * distance;
    return growing > 0 && std::isfinite(growing)
               ? std::max(light.mAttenuationConstant + growing, 1.0F)
               : 1;
}

void readCone(const aiLight& source, bool isCollada, ModelLight& light) {
    // Assimp gives the angles of whole cones. Where Collada has only a cut-off, Assimp takes that
    // for the inner cone and adds up to 84 degrees to it.
    constexpr float kMaxColladaRatio = 1.2F;
    const float inner = glm::degrees(source.mAngleInnerCone) / 2;
    const float outer = glm::degrees(source.mAngleOuterCone) / 2;
    light.type = ModelLightType::Spot;
    if (!(inner >= 0 && outer > 0)) return;
    light.outerAngle = std::min({outer, isCollada ? kMaxColladaRatio * inner : outer, 180.0F});
    light.innerAngle = std::min(inner, light.outerAngle);
}

/// These formats' lights have no physical unit: a colour of 1 shows a white surface as white, which
/// takes an irradiance of pi. Each gets the intensity that lights the middle of the model like
/// that. Some exporters write watts as the colour, so all are dimmed until none exceeds 1.
void importLights(const aiScene& scene, const AssimpNodes& nodes, bool isCollada,
                  const std::string& file, ImportedModel& model) {
    Rig rig;
    rig.nodes = model.nodes;
    const Posture rest = postureOf(rig);
    const Bounds bounds = roughBounds(model, rest);
    NodeFinder finder(nodes);
    float brightest = 1;
    bool hasAmbient = false;
    for (const aiLight* source : std::span(scene.mLights, scene.mNumLights)) {
        ModelLight light{.name = utf8OrWestern(source->mName.C_Str()),
                         .node = finder.next(source->mName),
                         .position = toGlm(source->mPosition)};
        if (source->mType == aiLightSource_AMBIENT) {
            hasAmbient = hasAmbient || !source->mColorAmbient.IsBlack();
            continue;
        }
        if (toGlm(source->mDirection) != glm::vec3(0))
            light.direction = glm::normalize(toGlm(source->mDirection));
        if (source->mType == aiLightSource_SPOT) readCone(*source, isCollada, light);
        glm::vec3 color = glm::max(glm::make_vec3(&source->mColorDiffuse.r), 0.0F);
        float distance = 1;
        if (source->mType == aiLightSource_DIRECTIONAL) {
            light.type = ModelLightType::Directional;
        } else {
            const glm::vec3 place(rest.transformOf(light.node) * glm::dvec4(light.position, 1));
            distance = std::max(glm::distance(place, bounds.centre()), bounds.radius() / 2);
            color /= attenuationOf(*source, distance);
        }
        light.intensity = std::numbers::pi_v<float> * distance * distance * color;
        if (!std::isfinite(light.intensity.r + light.intensity.g + light.intensity.b)) continue;
        brightest = std::max({brightest, color.r, color.g, color.b});
        model.lights.push_back(std::move(light));
    }
    for (ModelLight& light : model.lights) light.intensity /= brightest;
    if (hasAmbient)
        model.warnings.push_back(file +
                                 ": its ambient light is not used; the scene's sky does that job");
}

void importCameras(const aiScene& scene, const AssimpNodes& nodes, bool isFbx,
                   ImportedModel& model) {
    constexpr float kUsualAspect = 4.0F / 3;
    constexpr float kUnsetDegrees = 1.001F;  // Assimp 5.2 gives 1 for an FBX camera with no angle.
    NodeFinder finder(nodes);
    for (const aiCamera* source : std::span(scene.mCameras, scene.mNumCameras)) {
        ModelCamera camera{utf8OrWestern(source->mName.C_Str()), finder.next(source->mName),
                           toGlm(source->mPosition), toGlm(source->mLookAt), toGlm(source->mUp)};
        const float halfWidth = source->mHorizontalFOV / (isFbx && isAfterAssimp52() ? 1.0F : 2.0F);
        const float aspect = source->mAspect > 0 ? source->mAspect : kUsualAspect;
        const float fov = 2 * glm::degrees(std::atan(std::tan(halfWidth) / aspect));
        if (2 * glm::degrees(halfWidth) > kUnsetDegrees && fov > 0) camera.fov = fov;
        model.cameras.push_back(std::move(camera));
    }
}

}  // namespace

void importLightsAndCameras(const aiScene& scene, const AssimpNodes& nodes,
                            AssimpConventions conventions, const std::string& file,
                            ImportedModel& model) {
    if (scene.HasLights()) importLights(scene, nodes, conventions.isCollada, file, model);
    importCameras(scene, nodes, conventions.isFbx, model);
}

}  // namespace midsummer
