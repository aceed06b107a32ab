#include <fmt/format.h>

#include <numbers>

#include "base/words.h"
#include "geometry/pose.h"
#include "io/model/model_reader.h"
#include "support/sample_files.h"

namespace midsummer {
namespace {

using testing::ElementsAre;

constexpr float kPi = std::numbers::pi_v<float>;

constexpr const char* kXyz = R"(<param name="X" type="float"/><param name="Y" type="float"/>)"
                             R"(<param name="Z" type="float"/>)";

class AssimpAnimation : public SampleFiles {
protected:
    Model read(const std::string& name, const std::string& text) {
        return readModel(write(name, text), textures_);
    }

private:
    FileCache<Image> textures_;
};

/// How far the nearest vertex of the first mesh is from a point, as the first clip poses it.
float missAt(const Model& model, double time, glm::vec3 point) {
    const Pose pose = poseAt(model, 0, time);
    float miss = 1e9F;
    for (const Vertex& vertex : posedMesh(model, &pose, 0).vertices) {
        miss = std::min(miss, glm::distance(vertex.position, point));
    }
    return miss;
}

std::string source(const std::string& id, const std::string& values, int count,
                   const std::string& parameters = R"(<param name="X" type="float"/>)",
                   int stride = 1, const std::string& type = "float") {
    return fmt::format(
        R"(<source id="{0}"><{5}_array id="{0}-a" count="{1}">{2}</{5}_array><technique_common>
        <accessor source="#{0}-a" count="{3}" stride="{4}">{6}</accessor></technique_common></source>)",
        id, count * stride, values, count, stride, type, parameters);
}

std::string colladaAnimation(const std::string& id, const std::string& target,
                             const std::string& times, const std::string& values) {
    return fmt::format(R"(<animation id="{0}">{1}{2}<sampler id="{0}-s">
        <input semantic="INPUT" source="#{0}-t"/><input semantic="OUTPUT" source="#{0}-v"/></sampler>
        <channel source="#{0}-s" target="{3}"/></animation>)",
                       id, source(id + "-t", times, 2), source(id + "-v", values, 2), target);
}

/// An arm in half metres whose hand, at x = 2, hangs on an elbow at x = 1. The elbow makes a
/// quarter turn in 2 s, while the shoulder rises by 4 in 1 s. A line, a spot and a camera are
/// beside it.
std::string colladaArm(const std::string& clips = "") {
    const std::string vertices = R"(<input semantic="VERTEX" source="#v" offset="0"/>)";
    return fmt::format(
        R"(<?xml version="1.0"?><COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
        <asset><unit meter="0.5"/><up_axis>Y_UP</up_axis></asset>
        <library_cameras><camera id="c"><optics><technique_common><perspective><yfov>30</yfov>
        <aspect_ratio>2</aspect_ratio></perspective></technique_common></optics></camera></library_cameras>
        <library_lights><light id="l"><technique_common><spot><color>800 400 0</color>
        <falloff_angle>50</falloff_angle></spot></technique_common></light></library_lights>
        <library_geometries><geometry id="g"><mesh>{0}<vertices id="v"><input semantic="POSITION" source="#p"/>
        </vertices><triangles count="1">{1}<p>0 1 2</p></triangles></mesh></geometry>
        <geometry id="wire"><mesh>{0}<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
        <lines count="1">{1}<p>0 1</p></lines></mesh></geometry></library_geometries>
        <library_controllers><controller id="skin"><skin source="#g">{2}{3}{4}
        <joints><input semantic="JOINT" source="#j"/><input semantic="INV_BIND_MATRIX" source="#m"/></joints>
        <vertex_weights count="3"><input semantic="JOINT" source="#j" offset="0"/>
        <input semantic="WEIGHT" source="#w" offset="1"/><vcount>1 1 1</vcount><v>0 0 1 0 0 0</v>
        </vertex_weights></skin></controller></library_controllers>
        <library_animations>{5}{6}</library_animations>{7}
        <library_visual_scenes><visual_scene id="s">
        <node id="body"><instance_controller url="#skin"/></node>
        <node id="shoulder" sid="shoulder" type="JOINT"><translate sid="t">0 0 0</translate>
        <node id="elbow" sid="elbow" type="JOINT"><translate>1 0 0</translate><rotate sid="r">0 0 1 0</rotate></node></node>
        <node id="string"><instance_geometry url="#wire"/></node>
        <node id="Eye"><translate>1 0.5 8</translate><instance_camera url="#c"/><instance_light url="#l"/></node>
        </visual_scene></library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>)",
        source("p", "0 0 0 2 0 0 0 1 0", 3, kXyz, 3), vertices,
        source("j", "shoulder elbow", 2, R"(<param name="JOINT" type="name"/>)", 1, "Name"),
        source("m", "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 1 0 0 -1 0 1 0 0 0 0 1 0 0 0 0 1", 2,
               R"(<param name="TRANSFORM" type="float4x4"/>)", 16),
        source("w", "1", 1), colladaAnimation("bend", "elbow/r.ANGLE", "0 2", "0 90"),
        colladaAnimation("rise", "shoulder/t.Z", "0 1", "0 4"), clips);
}

TEST_F(AssimpAnimation, ColladaPlaysAllItsAnimationsAsOneClip) {
    const Model model = read("arm.dae", colladaArm());
    ASSERT_THAT(model.clips, ElementsAre("clip-0"));
    EXPECT_THAT(model.warnings, ElementsAre());
    EXPECT_EQ(clipDuration(model, 0), 2);
    EXPECT_EQ(model.bounds, (Bounds{{0, 0, 0}, {1, 0.5F, 0}}));
    EXPECT_LT(missAt(model, 0.5, 0.5F * glm::vec3(1 + std::cos(kPi / 8), std::sin(kPi / 8), 2)),
              1e-5);
    EXPECT_EQ(model.meshes.at(1).primitive, Primitive::Lines);
}

TEST_F(AssimpAnimation, ColladaKeepsTheClipsThatItLists) {
    const Model model = read("arm.dae", colladaArm(R"(<library_animation_clips>
        <animation_clip name="Rise" start="0.25" end="1"><instance_animation url="#rise"/></animation_clip>
        <animation_clip name="Bend"><instance_animation url="#bend"/></animation_clip></library_animation_clips>)"));
    ASSERT_THAT(model.clips, ElementsAre("Rise", "Bend"));
    EXPECT_EQ(clipDuration(model, 0), 0.75);
    EXPECT_LT(missAt(model, 0.25, {1, 0, 1}), 1e-5);
}

TEST_F(AssimpAnimation, ColladaMorphsUnderASkin) {
    const std::string target = fmt::format(R"(<geometry id="tall"><mesh>{}<vertices id="tv">
        <input semantic="POSITION" source="#tp"/></vertices><triangles count="1">
        <input semantic="VERTEX" source="#tv" offset="0"/><p>0 1 2</p></triangles></mesh></geometry>)",
                                           source("tp", "0 0 0 2 0 0 0 9 0", 3, kXyz, 3));
    const std::string morph =
        fmt::format(R"xml(<controller id="morph"><morph source="#g">{}{}<targets>
        <input semantic="MORPH_TARGET" source="#mt"/><input semantic="MORPH_WEIGHT" source="#mw"/>
        </targets></morph></controller>)xml",
                    source("mt", "tall", 1, R"(<param name="IDREF" type="IDREF"/>)", 1, "IDREF"),
                    source("mw", "0.25", 1));
    std::string text = replaced(colladaArm(), R"(<skin source="#g">)", R"(<skin source="#morph">)");
    text = replaced(text, "<library_geometries>", "<library_geometries>" + target);
    text = replaced(text, "<library_controllers>", "<library_controllers>" + morph);
    text = replaced(text, "<library_animations>",
                    "<library_animations>" + colladaAnimation("grow", "mw(0)", "0 1", "0 1"));
    const Model model = read("arm.dae", text);
    EXPECT_EQ(model.meshes.size(), 2U);
    EXPECT_EQ(model.bounds.max.y, 1.5);
    EXPECT_LT(missAt(model, 0.5, {0, 2.5, 1}), 1e-5);
}

TEST_F(AssimpAnimation, ColladaHasCamerasAndLightsThatShowWhiteAsWhite) {
    const Model model = read("arm.dae", colladaArm());
    const ModelCamera& camera = model.cameras.at(0);
    EXPECT_EQ(camera.name, "Eye");
    EXPECT_EQ(camera.position, glm::vec3(0.5F, 0.25F, 4));
    EXPECT_NEAR(camera.fov, 30, 1e-3);
    const ModelLight& light = model.lights.at(0);
    EXPECT_EQ(light.type, ModelLightType::Spot);
    EXPECT_EQ(light.direction, glm::vec3(0, 0, -1));
    EXPECT_NEAR(light.innerAngle, 25, 1e-3);
    EXPECT_NEAR(light.intensity.r / (4 * 4), kPi, 1e-3);
    EXPECT_NEAR(light.intensity.g / (4 * 4), kPi / 2, 1e-3);
}

std::string fbxVector(const char* name, const char* value) {
    return fmt::format("P: \"{}\", \"Vector3D\", \"Vector\", \"\",{}\n", name, value);
}

/// A triangle with a corner at x = 1, in metres. One curve runs from 0 to `last` in the 2 s from
/// 1 s on; `connections` say what it drives.
std::string fbxTriangle(const std::string& properties, int last, const std::string& objects,
                        const std::string& connections) {
    constexpr int64_t kSecond = 46186158000;
    return fmt::format(R"(; FBX 7.4.0 project file
FBXHeaderExtension:  {{
FBXVersion: 7400
}}
GlobalSettings:  {{
Properties70:  {{
P: "UnitScaleFactor", "double", "Number", "",100
P: "TimeMode", "enum", "", "",11
}}
}}
Objects:  {{
Geometry: 1, "Geometry::", "Mesh" {{
Vertices: *9 {{
a: 0,0,0,1,0,0,0,0,0.5
}}
PolygonVertexIndex: *3 {{
a: 0,1,-3
}}
}}
Model: 2, "Model::Body", "Mesh" {{
Version: 232
Properties70:  {{
{0}}}
}}
AnimationStack: 4, "AnimStack::Wave", "" {{
Properties70:  {{
P: "LocalStart", "KTime", "Time", "",{1}
P: "LocalStop", "KTime", "Time", "",{2}
}}
}}
AnimationLayer: 5, "AnimLayer::Base", "" {{
}}
AnimationCurveNode: 6, "AnimCurveNode::R", "" {{
}}
AnimationCurve: 7, "AnimCurve::", "" {{
KeyTime: *2 {{
a: {1},{2}
}}
KeyValueFloat: *2 {{
a: 0,{3}
}}
}}
{4}}}
Connections:  {{
C: "OO",2,0
C: "OO",1,2
C: "OO",5,4
C: "OO",6,5
{5}}}
)",
                       properties, kSecond, 3 * kSecond, last, objects, connections);
}

std::string turnsAboutZ(int node) {
    return fmt::format("C: \"OP\",7,6, \"d|Z\"\nC: \"OP\",6,{}, \"Lcl Rotation\"\n", node);
}

glm::vec3 atAngle(float degrees) {
    return {std::cos(glm::radians(degrees)), std::sin(glm::radians(degrees)), 0};
}

TEST_F(AssimpAnimation, FbxTurnsAboutItsPivot) {
    const Model model =
        read("a.fbx", fbxTriangle(fbxVector("RotationPivot", "-1,0,0"), 90, "", turnsAboutZ(2)));
    ASSERT_THAT(model.clips, ElementsAre("Wave"));
    EXPECT_EQ(clipDuration(model, 0), 2);
    EXPECT_LT(missAt(model, 1, glm::vec3(-1, 0, 0) + 2.0F * atAngle(45)), 1e-5);
}

TEST_F(AssimpAnimation, FbxAppliesPreAndPostRotationOnce) {
    const std::string properties = fbxVector("Lcl Translation", "0,3,0") +
                                   fbxVector("PreRotation", "0,0,30") +
                                   fbxVector("PostRotation", "0,0,10");
    const Model model = read("a.fbx", fbxTriangle(properties, 90, "", turnsAboutZ(2)));
    EXPECT_NEAR(model.bounds.max.x, atAngle(30 - 10).x, 1e-5);
    EXPECT_LT(missAt(model, 1, glm::vec3(0, 3, 0) + atAngle(30 + 45 - 10)), 1e-5);
}

TEST_F(AssimpAnimation, AnFbxSkinStandsAsBoundUntilItPlays) {
    // The bone was bound at the origin, and the file leaves it 5 higher.
    const std::string identity = "*16 {\na: 1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1\n}\n";
    const std::string objects =
        "Model: 10, \"Model::Bone\", \"LimbNode\" {\nProperties70:  {\n" +
        fbxVector("Lcl Translation", "0,5,0") +
        "}\n}\n"
        "Deformer: 11, \"Deformer::\", \"Skin\" {\n}\nDeformer: 12, \"SubDeformer::\", \"Cluster\" "
        "{\n"
        "Indexes: *3 {\na: 0,1,2\n}\nWeights: *3 {\na: 1,1,1\n}\nTransform: " +
        identity + "TransformLink: " + identity + "}\n";
    const Model model = read(
        "a.fbx", fbxTriangle(fbxVector("GeometricTranslation", "1,0,0"), 90, objects,
                             "C: \"OO\",10,0\nC: \"OO\",11,1\nC: \"OO\",12,11\nC: \"OO\",10,12\n" +
                                 turnsAboutZ(10)));
    EXPECT_EQ(model.bounds, (Bounds{{1, 0, 0}, {2, 0, 0.5F}}));
    EXPECT_LT(missAt(model, 1, glm::vec3(0, 5, 0) + 2.0F * atAngle(45)), 1e-5);
}

TEST_F(AssimpAnimation, FbxBlendShapesMorph) {
    const std::string objects =
        "Deformer: 10, \"Deformer::\", \"BlendShape\" {\n}\n"
        "Deformer: 11, \"SubDeformer::Smile\", \"BlendShapeChannel\" {\n}\n"
        "Geometry: 12, \"Geometry::Smile\", \"Shape\" {\nIndexes: *1 {\na: 1\n}\n"
        "Vertices: *3 {\na: 0,4,0\n}\nNormals: *3 {\na: 0,0,0\n}\n}\n";
    const Model model = read(
        "a.fbx",
        fbxTriangle("", 100, objects,
                    "C: \"OO\",10,1\nC: \"OO\",11,10\nC: \"OO\",12,11\n"
                    "C: \"OP\",7,6, \"d|DeformPercent\"\nC: \"OP\",6,11, \"DeformPercent\"\n"));
    EXPECT_EQ(model.bounds.max.y, 0);
    ASSERT_THAT(model.clips, ElementsAre("Wave"));
    EXPECT_LT(missAt(model, 0.5, {1, 1, 0}), 1e-5);
}

}  // namespace
}  // namespace midsummer
