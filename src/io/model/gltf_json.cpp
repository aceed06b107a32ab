// From a file's bytes to a Document: the GLB container, the JSON, and the types of its members.

#include <algorithm>
#include <climits>
#include <cmath>
#include <nlohmann/json.hpp>

#include "base/words.h"
#include "io/files/little_endian.h"
#include "io/files/text_file.h"
#include "io/model/gltf_document.h"

namespace midsummer::gltf {
namespace {

using Json = nlohmann::json;

struct Chunks {
    std::string_view json;
    std::string_view binary = {};
};

/// Section 4.4: a header of 12 bytes, then chunks that each start with their length and type.
Chunks splitGlb(std::string_view bytes) {
    constexpr size_t kHeaderBytes = 12;
    constexpr size_t kChunkHeaderBytes = 8;
    const size_t declared = std::max<size_t>(littleEndian(bytes, 8, 4), kHeaderBytes);
    if (declared > bytes.size()) {
        throw Fault("it is cut short: it has {} of its {} bytes", bytes.size(), declared);
    }
    if (const uint64_t version = littleEndian(bytes, 4, 4); version != 2) {
        throw Fault("it is binary glTF of version {}, and only 1 and 2 are known", version);
    }
    Chunks chunks;
    for (std::string_view left = bytes.substr(kHeaderBytes);
         left.size() >= kChunkHeaderBytes && chunks.binary.empty();) {
        const size_t length = littleEndian(left, 0, 4);
        const std::string_view type = left.substr(4, 4);
        left.remove_prefix(kChunkHeaderBytes);
        if (length > left.size()) {
            if (bytes.size() - left.size() > declared) break;  // Stray bytes follow the file's end.
            throw Fault("a chunk declares {} bytes, but only {} are left", length, left.size());
        }
        if (type == "JSON" && chunks.json.empty()) chunks.json = left.substr(0, length);
        if (type.starts_with("BIN")) chunks.binary = left.substr(0, length);
        left.remove_prefix(length);
    }
    if (chunks.json.empty()) throw Fault("it has no JSON chunk");
    return chunks;
}

Json parseJson(std::string_view text) {
    try {
        return Json::parse(utf8OrWestern(plainText(std::string(text))));
    } catch (const Json::exception& error) {
        // The message starts with a code in brackets, and may end with megabytes of the file.
        std::string_view cause = error.what();
        cause.remove_prefix(cause.find(']') + 2);
        constexpr size_t kMaxLetters = 200;
        throw Fault("its JSON is damaged or cut short: {}",
                    cause.substr(0, std::min(cause.find("; last read"), kMaxLetters)));
    }
}

/// Removes nulls and applications' own data, and notes the extensions' names. JSON has one kind of
/// number, but tinygltf has two, so each number that fits an int becomes one, and no other does.
void normalize(Json& value, int depth, std::set<std::string>& extensions) {
    constexpr int kMaxDepth = 100;
    constexpr double kMaxNumber = 1e38;  // It must fit a float.
    if (depth > kMaxDepth) throw Fault("its JSON is nested too deeply; the limit is {}", kMaxDepth);
    if (value.is_number()) {
        const double number = std::clamp(value.get<double>(), -kMaxNumber, +kMaxNumber);
        const bool whole = number == std::floor(number) && std::abs(number) <= INT_MAX;
        value = whole ? Json(static_cast<int>(number)) : Json(number);
    } else if (value.is_object()) {
        std::erase_if(value.get_ref<Json::object_t&>(), [](const auto& member) {
            return member.first == "extras" || member.second.is_null();
        });
        if (const auto found = value.find("extensions");
            found != value.end() && found->is_object()) {
            for (const auto& member : found->items()) extensions.insert(member.key());
        }
    }
    if (!value.is_structured()) return;
    for (Json& child : value) normalize(child, depth + 1, extensions);
}

/// The members of the objects at a path, where * is each element of a list. A ! marks a required
/// member, and ? stands for every member.
struct Rule {
    std::string_view path;
    std::string_view wholeNumbers;
    std::string_view numbers = {};
    std::string_view texts = {};
    std::string_view flags = {};
};

/// tinygltf takes a member of the wrong type to be absent, which would misread the file in silence.
constexpr auto kRules = std::to_array<Rule>({
    {"", "scene"},
    {"buffers *", "!byteLength", "", "uri"},
    {"bufferViews *", "!buffer byteOffset !byteLength byteStride"},
    {"bufferViews * extensions EXT_meshopt_compression",
     "!buffer byteOffset !byteLength !byteStride !count", "", "!mode filter"},
    {"bufferViews * extensions KHR_meshopt_compression",
     "!buffer byteOffset !byteLength !byteStride !count", "", "!mode filter"},
    {"accessors *", "bufferView byteOffset !componentType !count", "", "!type", "normalized"},
    {"accessors * sparse", "!count"},
    {"accessors * sparse indices", "!bufferView byteOffset !componentType"},
    {"accessors * sparse values", "!bufferView byteOffset"},
    {"images *", "bufferView", "", "uri"},
    {"samplers *", "magFilter wrapS wrapT"},
    {"textures *", "sampler source"},
    {"materials *", "", "alphaCutoff emissiveFactor[]", "alphaMode", "doubleSided"},
    {"materials * normalTexture", "index texCoord", "scale"},
    {"materials * occlusionTexture", "index texCoord", "strength"},
    {"materials * emissiveTexture", "index texCoord"},
    {"materials * pbrMetallicRoughness", "", "metallicFactor roughnessFactor baseColorFactor[]"},
    {"materials * pbrMetallicRoughness baseColorTexture", "index texCoord"},
    {"materials * pbrMetallicRoughness metallicRoughnessTexture", "index texCoord"},
    {"meshes *", "", "weights[]"},
    {"meshes * primitives *", "indices material mode"},
    {"meshes * primitives * attributes", "?"},
    {"meshes * primitives * targets *", "?"},
    {"nodes *", "camera mesh skin children[]",
     "matrix[] rotation[] scale[] translation[] weights[]"},
    {"scenes *", "nodes[]"},
    {"skins *", "inverseBindMatrices !joints[]"},
    {"extensions KHR_lights_punctual lights *", "", "intensity range color[]", "!type"},
    {"animations * channels *", "!sampler"},
    {"animations * channels * target", "node", "", "!path"},
    {"animations * samplers *", "!input !output", "", "interpolation"},
});

using TypeTest = bool (*)(const Json&);

/// A name that ends in [] is that of a list of such values.
void checkMembers(Json& object, const std::string& place, std::string_view names, TypeTest test,
                  std::string_view kind) {
    for (std::string_view name = takeWord(names); !name.empty(); name = takeWord(names)) {
        if (name == "?") {
            for (const auto& member : object.items()) {
                if (!test(member.value())) throw Fault("{}{} is not {}", place, member.key(), kind);
            }
            continue;
        }
        const bool required = name.starts_with('!');
        const bool isList = name.ends_with("[]");
        const std::string key(name.substr(required ? 1 : 0, name.find('[') - (required ? 1 : 0)));
        const auto found = object.find(key);
        if (found == object.end()) {
            if (required) throw Fault("{}{} is missing", place, key);
        } else if (isList) {
            if (!found->is_array()) throw Fault("{}{} is not a list", place, key);
            if (!std::all_of(found->begin(), found->end(), test))
                throw Fault("an element of {}{} is not {}", place, key, kind);
        } else if (!test(*found)) {
            // Some exporters write -1 for a reference to nothing.
            if (required || *found != -1) throw Fault("{}{} is not {}", place, key, kind);
            object.erase(found);
        }
    }
}

void checkRule(Json& value, const Rule& rule, std::string_view path, const std::string& place) {
    const std::string step(takeWord(path));
    if (step == "*") {
        if (!value.is_array()) throw Fault("{} is not a list", place);
        for (size_t index = 0; index < value.size(); ++index) {
            checkRule(value[index], rule, path, fmt::format("{}[{}]", place, index));
        }
        return;
    }
    if (!value.is_object()) throw Fault("{} is not an object", place);
    const std::string owner = place.empty() ? place : place + ".";
    if (!step.empty()) {
        if (value.contains(step)) checkRule(value[step], rule, path, owner + step);
        return;
    }
    checkMembers(
        value, owner, rule.wholeNumbers,
        [](const Json& member) { return member.is_number_integer() && member.get<int>() >= 0; },
        "a whole number from 0 to the limit of 2147483647");
    checkMembers(
        value, owner, rule.numbers, [](const Json& member) { return member.is_number(); },
        "a number");
    checkMembers(
        value, owner, rule.texts, [](const Json& member) { return member.is_string(); }, "text");
    checkMembers(
        value, owner, rule.flags, [](const Json& member) { return member.is_boolean(); },
        "true or false");
}

/// In glTF 1, the lists of glTF 2 are objects.
bool isVersion1(const Json& json) {
    const Json version = json.value("asset", Json::object()).value("version", Json());
    const std::string name = version.is_string() ? version.get<std::string>() : version.dump();
    if (name.starts_with("2")) return false;
    if (name.starts_with("1") || json.value("meshes", Json()).is_object()) return true;
    if (version.is_null()) throw Fault("it has no asset.version, which every glTF file has");
    throw Fault("it is glTF {}, and only 1 and 2 are known", name);
}

/// Removes a member from the object, and returns it.
Json take(Json& object, const char* key) {
    Json member = std::move(object[key]);
    object.erase(key);
    return member;
}

ByteRange rangeOf(const Json& view) {
    return {view.value("buffer", -1), view.value("byteOffset", size_t{0}),
            view.value("byteLength", size_t{0})};
}

std::string takeUri(Json& object) {
    return object.contains("uri") ? std::move(object["uri"].get_ref<std::string&>())
                                  : std::string();
}

void takeBinaryData(Json& json, Document& document) {
    for (Json& buffer : take(json, "buffers")) {
        document.buffers.push_back({takeUri(buffer), buffer.value("byteLength", size_t{0})});
    }
    for (Json& image : take(json, "images")) {
        document.images.push_back({takeUri(image), image.value("bufferView", -1)});
    }
    for (Json& source : take(json, "bufferViews")) {
        BufferView view{rangeOf(source), source.value("byteStride", size_t{0})};
        for (const char* name : {"EXT_meshopt_compression", "KHR_meshopt_compression"}) {
            const Json& meshopt = source["extensions"][name];
            if (meshopt.is_null()) continue;
            view.range = rangeOf(meshopt);
            view.meshopt = {meshopt.value("count", size_t{0}),
                            meshopt.value("byteStride", size_t{0}), meshopt.value("mode", ""),
                            meshopt.value("filter", "NONE")};
        }
        document.views.push_back(std::move(view));
    }
}

void listIndicesAsAttributes(Json& json) {
    for (Json& mesh : json["meshes"]) {
        for (Json& primitive : mesh["primitives"]) {
            Json& attributes = primitive["attributes"];
            if (attributes.is_null()) attributes = Json::object();
            if (primitive.contains("indices")) attributes[kIndices] = take(primitive, "indices");
        }
    }
}

/// tinygltf would leave out all of the material's metallic-roughness values in silence.
void checkBaseColors(Json& json) {
    const Json::json_pointer factor("/pbrMetallicRoughness/baseColorFactor");
    for (Json& material : json["materials"]) {
        if (!material.contains(factor)) continue;
        Json& color = material[factor];
        if (color.size() == 3) color.push_back(1);
        if (color.size() != 4) throw Fault("a material's baseColorFactor is not 4 numbers");
    }
}

}  // namespace

std::optional<Document> parseDocument(std::string_view bytes) {
    const bool isBinary = bytes.starts_with("glTF");
    if (isBinary && littleEndian(bytes, 4, 4) == 1) return std::nullopt;
    const Chunks chunks = isBinary ? splitGlb(bytes) : Chunks{bytes};
    Json json = parseJson(chunks.json);
    if (!json.is_object()) throw Fault("its JSON is not an object");

    Document document;
    document.binaryChunk = chunks.binary;
    normalize(json, 0, document.extensions);
    if (json.contains("asset") && !json["asset"].is_object()) throw Fault("asset is not an object");
    if (isVersion1(json)) return std::nullopt;
    for (const Rule& rule : kRules) checkRule(json, rule, rule.path, "");
    takeBinaryData(json, document);
    listIndicesAsAttributes(json);
    checkBaseColors(json);

    const std::string text = json.dump();
    json = nullptr;
    std::string errors;
    std::string warnings;
    if (!tinygltf::TinyGLTF().LoadASCIIFromString(&document.root, &errors, &warnings, text.data(),
                                                  static_cast<unsigned>(text.size()), "",
                                                  tinygltf::NO_REQUIRE)) {
        // Earlier lines are about faults that it has passed over.
        const std::string_view causes = trimmed(errors);
        throw Fault("{}", causes.substr(causes.rfind('\n') + 1));
    }
    for (const auto* names : {&document.root.extensionsUsed, &document.root.extensionsRequired}) {
        document.extensions.insert(names->begin(), names->end());
    }
    return document;
}

}  // namespace midsummer::gltf
