#pragma once

// PLY files as models. They are read here and not by Assimp, which misreads valid headers, drops
// face colours, and fills in a truncated file without a word.

#include <filesystem>
#include <functional>
#include <string_view>

#include "io/model/imported_model.h"

namespace midsummer {

/// Faces or edges. Each of the optional lists is empty, or complete.
struct PlyPolygons {
    std::vector<uint32_t> corners;  ///< Vertex indices, one polygon after another.
    std::vector<uint32_t> sizes;    ///< The number of corners of each polygon.
    std::vector<glm::vec2> uvs;     ///< For each corner.
    std::vector<glm::vec4> colors;  ///< For each polygon: linear, with alpha.
    /// For each polygon: the index of its texture, or else of its material. -1 is none.
    std::vector<int> materials;
};

/// What a PLY file's elements mean, by the names that common programs give their properties.
struct PlyContent {
    glm::dvec3 origin{0};  ///< Positions are relative to this.
    std::vector<Vertex> vertices;
    std::vector<glm::vec4> colors;  ///< Linear, with alpha; empty, or one for each vertex.
    PlyPolygons faces;
    PlyPolygons edges;
    std::vector<ImportedMaterial> materials;
    std::vector<std::string> textures;
    std::vector<std::string> warnings;
};

/// Every index in the result names a vertex. Throws InputError with the cause but no file name.
PlyContent parsePlyContent(std::string_view bytes, const std::function<void(float)>& progress);

/// Adds the triangles, lines or points in a PLY file's bytes to `model`. `progress` is called with
/// the fraction done. Throws InputError, naming the file.
void importPly(std::string_view bytes, const std::filesystem::path& path,
               const std::function<void(float)>& progress, ImportedModel& model);

}  // namespace midsummer
