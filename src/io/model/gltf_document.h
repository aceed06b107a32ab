#pragma once

// What the parts of the glTF reader share: the parsed file, and checked ways to look into it.

#include <fmt/format.h>
#include <tiny_gltf.h>

#include <filesystem>
#include <optional>
#include <set>
#include <stdexcept>

#include "io/model/imported_model.h"

namespace midsummer::gltf {

/// A breach of the specification. importGltf adds the file's name.
class Fault : public std::runtime_error {
public:
    template <typename... Values>
    explicit Fault(fmt::format_string<Values...> format, Values&&... values)
        : std::runtime_error(fmt::format(format, std::forward<Values>(values)...)) {}
};

/// Follows a reference into one of the file's lists. `what` names an element, as "mesh" does.
template <typename Element>
const Element& element(const std::vector<Element>& list, int index, std::string_view what) {
    if (index >= 0 && index < std::ssize(list)) return list[static_cast<size_t>(index)];
    throw Fault("it names {} {}, but has {} of them", what, index, list.size());
}

struct Buffer {
    std::string uri;  ///< Empty for the binary chunk of a GLB file.
    size_t length = 0;
};

struct ByteRange {
    int buffer = -1;
    size_t offset = 0;
    size_t length = 0;
};

/// How a buffer view is compressed, in the terms of KHR_meshopt_compression.
struct MeshoptLayout {
    size_t count = 0;
    size_t stride = 0;
    std::string mode;
    std::string filter;
};

struct BufferView {
    ByteRange range;    ///< Of the compressed bytes, if it is compressed.
    size_t stride = 0;  ///< 0 if its elements are tightly packed.
    std::optional<MeshoptLayout> meshopt = {};
};

struct ImageSource {
    std::string uri;  ///< Empty if it is in a buffer view.
    int view = -1;
};

/// The name under which a primitive's indices are listed among its attributes. As its `indices`,
/// tinygltf would refuse an accessor with no buffer view, which is what Draco's are.
constexpr const char* kIndices = "indices";

/// tinygltf parses all but the buffers, their views and the images. It would load those at once,
/// and it knows neither meshopt's buffers, nor WebP's data URIs, nor our search for files.
struct Document {
    tinygltf::Model root;
    std::vector<Buffer> buffers;
    std::vector<BufferView> views;
    std::vector<ImageSource> images;
    std::string_view binaryChunk;
    std::set<std::string> extensions;  ///< Those that the file declares or holds.
};

/// Returns nothing for glTF 1. The document points into `bytes`.
std::optional<Document> parseDocument(std::string_view bytes);

/// One file on its way into an ImportedModel.
struct Import {
    const Document& document;
    const std::filesystem::path& path;
    const ReaderGuard& guard;
    ImportedModel& model;

    /// Adds the file's name, and gives each warning only once.
    void warn(const std::string& text) const;
    /// Refuses the file if it has more of `what` than the limit.
    void checkLimit(size_t count, size_t limit, std::string_view what) const;
    /// Asks the guard for room to make this many bytes from far fewer in the file.
    void allowExpansion(size_t bytes) const;
};

/// A JSON object of an extension, which may be absent. A member of the wrong type is a Fault.
class Properties {
public:
    Properties(const tinygltf::ExtensionMap& extensions, const std::string& name);

    explicit operator bool() const { return object_ != nullptr; }

    float number(const std::string& key, float fallback) const;
    int index(const std::string& key, int fallback = -1) const;
    bool flag(const std::string& key, bool fallback) const;
    std::string text(const std::string& key) const;
    std::vector<int> indices(const std::string& key) const;
    Properties object(const std::string& key) const;
    std::vector<Properties> objects(const std::string& key) const;

    template <int Size>
    glm::vec<Size, float> vector(const std::string& key, glm::vec<Size, float> fallback) const {
        readNumbers(key, &fallback.x, Size);
        return fallback;
    }

private:
    Properties(const tinygltf::Value* object, std::string name);
    const tinygltf::Value* find(const std::string& key) const;
    const tinygltf::Value::Array& list(const std::string& key) const;
    void readNumbers(const std::string& key, float* numbers, size_t count) const;
    void require(bool holds, const std::string& key, std::string_view kind) const;

    const tinygltf::Value* object_ = nullptr;
    std::string name_;
};

}  // namespace midsummer::gltf
