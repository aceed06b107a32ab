#include "io/model/gltf_extensions.h"

#include <fmt/ranges.h>

#include <algorithm>

namespace midsummer::gltf {
namespace {

constexpr auto kSupported = std::to_array<std::string_view>({
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_webp",
    "KHR_draco_mesh_compression",
    "KHR_lights_punctual",
    "KHR_materials_clearcoat",
    "KHR_materials_emissive_strength",
    "KHR_materials_ior",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_sheen",
    "KHR_materials_specular",
    "KHR_materials_transmission",
    "KHR_materials_unlit",
    "KHR_materials_variants",
    "KHR_materials_volume",
    "KHR_mesh_quantization",
    "KHR_meshopt_compression",
    "KHR_node_visibility",
    "KHR_texture_transform",
    "MSFT_texture_dds",
    // A texture with no fallback image gives a warning of its own.
    "EXT_texture_avif",
    "KHR_texture_basisu",
    // These say nothing about the picture.
    "EXT_instance_features",
    "EXT_mesh_features",
    "EXT_mesh_manifold",
    "EXT_structural_metadata",
    "FB_ngon_encoding",
    "KHR_node_hoverability",
    "KHR_node_selectability",
    "KHR_xmp",
    "KHR_xmp_json_ld",
});

/// An extension's name gives its scope. Those of these scopes leave the meshes readable.
bool sparesGeometry(std::string_view name) {
    constexpr auto kScopes = std::to_array<std::string_view>(
        {"_material", "_texture", "_image", "_light", "_technique", "_blend", "_animation",
         "_audio", "_physics", "_interactivity", "_packing", "MSFT_lod", "CESIUM_RTC", "VRM"});
    return std::ranges::any_of(kScopes, [&](std::string_view scope) {
        return name.find(scope) != std::string_view::npos;
    });
}

}  // namespace

void checkExtensions(const Import& import) {
    std::vector<std::string> unused;
    for (const std::string& name : import.document.extensions) {
        if (name.empty() || std::ranges::count(kSupported, name) > 0) continue;
        if (std::ranges::count(import.document.root.extensionsRequired, name) > 0 &&
            !sparesGeometry(name)) {
            throw Fault("it requires the extension {}, which is not supported", name);
        }
        unused.push_back(name);
    }
    if (unused.empty()) return;
    import.warn(fmt::format("drawn without the unsupported extension{} {}",
                            unused.size() > 1 ? "s" : "", fmt::join(unused, ", ")));
}

}  // namespace midsummer::gltf
