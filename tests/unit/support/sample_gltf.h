#pragma once

#include <nlohmann/json.hpp>

#include "io/model/gltf_import.h"
#include "io/model/model_reader.h"
#include "support/sample_files.h"

namespace midsummer {

/// A fixture that builds a binary glTF file. It starts as the triangle (0 0 0) (1 0 0) (0 1 0),
/// whose positions are accessor 0.
class SampleGltf : public SampleFiles {
protected:
    using Json = nlohmann::json;
    using Floats = std::vector<float>;

    SampleGltf() { attribute("POSITION", Floats{0, 0, 0, 1, 0, 0, 0, 1, 0}, "VEC3"); }

    template <typename Number>
    static std::string bytesOf(const std::vector<Number>& numbers) {
        return {reinterpret_cast<const char*>(numbers.data()), sizeof(Number) * numbers.size()};
    }

    /// `path` is a JSON pointer, and `value` is JSON.
    void set(const std::string& path, const std::string& value) {
        json[Json::json_pointer(path)] = Json::parse(value);
    }
    Json& primitive() { return json["meshes"][0]["primitives"][0]; }

    size_t add(const char* list, Json element) {
        json[list].push_back(std::move(element));
        return json[list].size() - 1;
    }

    size_t view(const std::string& bytes) {
        const size_t offset = binary.size();
        binary += bytes + std::string((4 - bytes.size() % 4) % 4, '\0');
        json["buffers"][0]["byteLength"] = binary.size();
        return add("bufferViews",
                   {{"buffer", 0}, {"byteOffset", offset}, {"byteLength", bytes.size()}});
    }

    template <typename Number>
    size_t accessor(const std::vector<Number>& numbers, const std::string& type,
                    bool normalized = false) {
        const size_t width = type == "SCALAR" ? 1 : type == "MAT4" ? 16 : type.back() - '0';
        const size_t integer = 5120 + sizeof(Number) / 2 * 2 + (std::is_signed_v<Number> ? 0 : 1);
        return add("accessors", {{"bufferView", view(bytesOf(numbers))},
                                 {"componentType", std::is_integral_v<Number> ? integer : 5126},
                                 {"count", numbers.size() / width},
                                 {"type", type},
                                 {"normalized", normalized}});
    }

    template <typename Number>
    void attribute(const char* name, const std::vector<Number>& numbers, const std::string& type,
                   bool normalized = false) {
        const size_t index = accessor(numbers, type, normalized);
        primitive()["attributes"][name] = index;
    }

    std::string glb() const {
        std::string text = json.dump();
        text.resize((text.size() + 3) / 4 * 4, ' ');
        const auto word = [](size_t number) {
            return bytesOf(std::vector{static_cast<uint32_t>(number)});
        };
        return "glTF" + word(2) + word(28 + text.size() + binary.size()) + word(text.size()) +
               "JSON" + text + word(binary.size()) + std::string("BIN\0", 4) + binary;
    }

    ImportedModel imported() const {
        ImportedModel model;
        importGltf(write("a.glb", glb()), noGuard({}), model);
        return model;
    }

    Model read(const ModelImport& options = {}) {
        return readModel(write("a.glb", glb()), textures, options);
    }

    Json json =
        Json::parse(R"({"asset":{"version":"2.0"},"scenes":[{"nodes":[0]}],"nodes":[{"mesh":0}]})");
    std::string binary;
    FileCache<Image> textures;
};

}  // namespace midsummer
