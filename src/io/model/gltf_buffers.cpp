#include "io/model/gltf_buffers.h"

#include <algorithm>
#include <cstring>

#include "base/words.h"
#include "io/files/file_search.h"
#include "io/files/input_file.h"
#include "io/files/limits.h"
#include "io/model/gltf_meshopt.h"

namespace midsummer::gltf {
namespace {

/// What an accessor with no buffer view reads as each of its elements.
constexpr std::array<char, 64> kZeros{};

ComponentType componentTypeOf(int code, int accessor) {
    if (code < static_cast<int>(ComponentType::Byte) ||
        code > static_cast<int>(ComponentType::Float)) {
        throw Fault("accessor {} has the unknown componentType {}", accessor, code);
    }
    return static_cast<ComponentType>(code);
}

size_t elementBytes(const Accessor& accessor) {
    return accessor.components * bytesOf(accessor.type);
}

}  // namespace

bool isDataUri(std::string_view uri) {
    return lowerCase(uri.substr(0, 5)) == "data:";
}

std::optional<std::string> decodeDataUri(std::string_view uri) {
    const size_t comma = uri.find(',');
    if (comma == std::string_view::npos || !lowerCase(uri.substr(0, comma)).ends_with("base64")) {
        return std::nullopt;
    }
    // tinygltf's decoder takes only a few media types, and the type does not matter here.
    std::vector<unsigned char> bytes;
    std::string type;
    const std::string plain =
        "data:application/octet-stream;base64" + std::string(uri.substr(comma));
    if (!tinygltf::DecodeDataURI(&bytes, type, plain, 0, false)) return std::nullopt;
    return std::string(bytes.begin(), bytes.end());
}

std::string Buffers::load(const std::string& uri) const {
    if (isDataUri(uri)) {
        std::optional<std::string> bytes = decodeDataUri(uri);
        if (!bytes) throw Fault("a buffer's data URI is empty, or not in base64");
        return std::move(*bytes);
    }
    const auto file = findNamedFile(import_.path.parent_path(), uri);
    if (!file) throw Fault("it needs {}", notFoundMessage(uri));
    try {
        requireFile(*file);
    } catch (const InputError& error) {
        throw Fault("it needs {}", error.what());
    }
    import_.guard.raiseLimitsFor(file_size(*file));
    import_.model.files.push_back(absolute(*file).string());
    return readFile(*file);
}

std::string_view Buffers::buffer(int index) {
    const Buffer& source = element(import_.document.buffers, index, "buffer");
    std::string_view bytes = import_.document.binaryChunk;
    if (!source.uri.empty()) {
        if (!loadedBuffers_.contains(index)) loadedBuffers_.emplace(index, load(source.uri));
        bytes = loadedBuffers_[index];
    } else if (bytes.empty()) {
        throw Fault("buffer {} has no uri, and the file has no binary chunk", index);
    }
    if (bytes.size() < source.length) {
        const bool isFile = !source.uri.empty() && !isDataUri(source.uri);
        throw Fault("buffer {} is cut short: it has {} of its {} bytes",
                    isFile ? source.uri : std::to_string(index), bytes.size(), source.length);
    }
    return bytes;
}

std::string_view Buffers::view(int index) {
    const BufferView& source = element(import_.document.views, index, "buffer view");
    const ByteRange& range = source.range;
    std::string_view bytes = buffer(range.buffer);
    if (range.offset + range.length > bytes.size()) {
        throw Fault("buffer view {} ends at byte {}, but its buffer has {}", index,
                    range.offset + range.length, bytes.size());
    }
    bytes = bytes.substr(range.offset, range.length);
    if (!source.meshopt) return bytes;
    if (!decodedViews_.contains(index)) {
        const size_t decodedBytes = source.meshopt->count * source.meshopt->stride;
        import_.checkLimit(decodedBytes >> 20, kMaxFileMegabytes, "megabytes in a compressed view");
        // What is made from these bytes is as large as if they had been in the file.
        import_.guard.raiseLimitsFor(std::min(decodedBytes, kMaxMeshoptRatio * bytes.size()));
        decodedViews_.emplace(index, decodeMeshopt(bytes, *source.meshopt));
    }
    return decodedViews_[index];
}

void Buffers::place(Accessor& accessor, int viewIndex, size_t offset, int accessorIndex) {
    const std::string_view bytes = view(viewIndex);
    const size_t size = elementBytes(accessor);
    if (accessor.stride == 0) accessor.stride = size;
    if (accessor.stride < size) {
        throw Fault("accessor {} has elements of {} bytes, but a stride of {}", accessorIndex, size,
                    accessor.stride);
    }
    const size_t end =
        offset + (accessor.count > 0 ? (accessor.count - 1) * accessor.stride + size : 0);
    if (end > bytes.size()) {
        throw Fault("accessor {} ends at byte {}, but its buffer view has {}", accessorIndex, end,
                    bytes.size());
    }
    accessor.bytes = bytes.data() + offset;
}

/// Section 3.6.2.3: a sparse accessor replaces some of the elements.
void Buffers::applySparse(Accessor& accessor, int index) {
    const auto& sparse = import_.document.root.accessors[index].sparse;
    const auto count = static_cast<size_t>(sparse.count);
    Accessor indices{.count = count, .type = componentTypeOf(sparse.indices.componentType, index)};
    if (!indices.holdsIndices()) throw Fault("accessor {}'s sparse indices are not whole", index);
    place(indices, sparse.indices.bufferView, static_cast<size_t>(sparse.indices.byteOffset),
          index);
    Accessor values{.count = count, .components = accessor.components, .type = accessor.type};
    place(values, sparse.values.bufferView, static_cast<size_t>(sparse.values.byteOffset), index);

    const size_t size = elementBytes(accessor);
    const auto dense = std::make_shared<std::string>(accessor.count * size, '\0');
    for (size_t next = 0; next < accessor.count; ++next) {
        std::memcpy(dense->data() + next * size, accessor.bytes + next * accessor.stride, size);
    }
    for (size_t next = 0; next < count; ++next) {
        const size_t target = indices.index(next);
        if (target >= accessor.count) {
            throw Fault("sparse accessor {} replaces element {}, but has {}", index, target,
                        accessor.count);
        }
        std::memcpy(dense->data() + target * size, values.bytes + next * size, size);
    }
    accessor.bytes = dense->data();
    accessor.stride = size;
    accessor.storage = dense;
}

Accessor Buffers::accessor(int index) {
    if (sparseAccessors_.contains(index)) return sparseAccessors_[index];
    const tinygltf::Accessor& source = element(import_.document.root.accessors, index, "accessor");
    import_.checkLimit(source.count, 3 * kMaxTriangles, "elements in an accessor");
    Accessor result{
        .bytes = kZeros.data(),
        .count = source.count,
        .components = static_cast<size_t>(tinygltf::GetNumComponentsInType(source.type)),
        .type = componentTypeOf(source.componentType, index),
        .normalized = source.normalized,
    };
    if (source.bufferView >= 0) {
        result.stride = element(import_.document.views, source.bufferView, "buffer view").stride;
        place(result, source.bufferView, source.byteOffset, index);
    }
    if (source.sparse.isSparse) {
        applySparse(result, index);
        sparseAccessors_[index] = result;
    }
    return result;
}

Accessor Buffers::accessor(int index, size_t components, std::string_view use) {
    Accessor result = accessor(index);
    if (result.components != components) {
        throw Fault("accessor {} has elements of {} numbers, but those of {} have {}", index,
                    result.components, use, components);
    }
    return result;
}

}  // namespace midsummer::gltf
