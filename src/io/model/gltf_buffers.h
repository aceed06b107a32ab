#pragma once

#include <map>

#include "io/model/gltf_accessor.h"
#include "io/model/gltf_document.h"

namespace midsummer::gltf {

/// A file's binary data. Each buffer is loaded, and each view decompressed, when it is first used.
class Buffers {
public:
    explicit Buffers(const Import& import) : import_(import) {}

    std::string_view view(int index);
    Accessor accessor(int index);
    /// Also checks how many components an element has. `use` names its purpose in the message.
    Accessor accessor(int index, size_t components, std::string_view use);

private:
    std::string_view buffer(int index);
    std::string load(const std::string& uri) const;
    /// Points the accessor into a view, having checked that it fits there.
    void place(Accessor& accessor, int viewIndex, size_t offset, int accessorIndex);
    void applySparse(Accessor& accessor, int index);

    const Import& import_;
    std::map<int, std::string> loadedBuffers_;
    std::map<int, std::string> decodedViews_;
    std::map<int, Accessor> sparseAccessors_;
};

bool isDataUri(std::string_view uri);
/// The bytes of a data URI in base64 (RFC 2397), or nothing if it is damaged.
std::optional<std::string> decodeDataUri(std::string_view uri);

}  // namespace midsummer::gltf
