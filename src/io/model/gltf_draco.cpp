#include "io/model/gltf_draco.h"

#include <draco/compression/decode.h>

#include <array>
#include <cstring>

#include "io/model/gltf_document.h"

namespace midsummer::gltf {
namespace {

template <typename Value>
Value valueOf(draco::StatusOr<Value> result) {
    if (result.ok()) return std::move(result).value();
    throw Fault("its Draco-compressed data is damaged or cut short: {}",
                result.status().error_msg());
}

ComponentType componentTypeOf(draco::DataType type) {
    switch (type) {
        case draco::DT_INT8:
            return ComponentType::Byte;
        case draco::DT_UINT8:
            return ComponentType::UnsignedByte;
        case draco::DT_INT16:
            return ComponentType::Short;
        case draco::DT_UINT16:
            return ComponentType::UnsignedShort;
        case draco::DT_INT32:
            return ComponentType::Int;
        case draco::DT_UINT32:
            return ComponentType::UnsignedInt;
        case draco::DT_FLOAT32:
            return ComponentType::Float;
        default:
            throw Fault("its Draco-compressed data has a type of number that glTF lacks");
    }
}

Accessor withBytes(Accessor accessor, std::string bytes) {
    accessor.storage = std::make_shared<const std::string>(std::move(bytes));
    accessor.bytes = accessor.storage->data();
    return accessor;
}

/// Draco stores each distinct value once; this gives every vertex its own.
Accessor readAttribute(const draco::PointAttribute& source, uint32_t vertices) {
    const ComponentType type = componentTypeOf(source.data_type());
    const size_t components = static_cast<uint8_t>(source.num_components());
    const size_t size = components * bytesOf(type);
    std::string bytes(vertices * size, '\0');
    for (uint32_t vertex = 0; vertex < vertices; ++vertex) {
        const draco::AttributeValueIndex value = source.mapped_index(draco::PointIndex(vertex));
        if (value.value() >= source.size()) throw Fault("its Draco-compressed data is damaged");
        std::memcpy(&bytes[vertex * size], source.GetAddress(value), size);
    }
    return withBytes({.count = vertices, .stride = size, .components = components, .type = type},
                     std::move(bytes));
}

Accessor readFaces(const draco::Mesh& mesh) {
    constexpr size_t kFaceBytes = 3 * sizeof(uint32_t);
    std::string bytes(mesh.num_faces() * kFaceBytes, '\0');
    for (uint32_t face = 0; face < mesh.num_faces(); ++face) {
        const draco::Mesh::Face& corners = mesh.face(draco::FaceIndex(face));
        const std::array<uint32_t, 3> indices{corners[0].value(), corners[1].value(),
                                              corners[2].value()};
        std::memcpy(&bytes[face * kFaceBytes], indices.data(), kFaceBytes);
    }
    return withBytes({.count = size_t{3} * mesh.num_faces(),
                      .stride = sizeof(uint32_t),
                      .type = ComponentType::UnsignedInt},
                     std::move(bytes));
}

}  // namespace

DracoMesh decodeDraco(std::string_view bytes) {
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), bytes.size());
    draco::Decoder decoder;
    DracoMesh result;
    std::unique_ptr<draco::PointCloud> points;
    if (valueOf(draco::Decoder::GetEncodedGeometryType(&buffer)) == draco::TRIANGULAR_MESH) {
        std::unique_ptr<draco::Mesh> mesh = valueOf(decoder.DecodeMeshFromBuffer(&buffer));
        result.indices = readFaces(*mesh);
        points = std::move(mesh);
    } else {
        points = valueOf(decoder.DecodePointCloudFromBuffer(&buffer));
    }
    for (int index = 0; index < points->num_attributes(); ++index) {
        const draco::PointAttribute& attribute = *points->attribute(index);
        result.attributes[static_cast<int>(attribute.unique_id())] =
            readAttribute(attribute, points->num_points());
    }
    return result;
}

}  // namespace midsummer::gltf
