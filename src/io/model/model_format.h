#pragma once

// Tells a model file's format from its content. The extension decides only for formats that have no
// signature.

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace midsummer {

enum class ModelParser { Gltf, Obj, Ply, ThreeMf, Assimp };

struct ModelFormat {
    ModelParser parser = ModelParser::Assimp;
    /// The format's usual extension, with its dot and in lower case. Assimp goes by this.
    std::string extension = {};
    /// For a format that Assimp reads only in some versions: what to say if it fails.
    std::string refusal = {};
};

/// Throws InputError if the file is in a format that is not read, naming that and what to do.
ModelFormat detectModelFormat(const std::filesystem::path& path);

/// "is a ..., which is not read; do this", if a file's first bytes show such a format.
std::optional<std::string> unreadFormatByContent(std::string_view start);
/// The same from an extension, with its dot and in lower case.
std::optional<std::string> unreadFormatByExtension(std::string_view extension);

}  // namespace midsummer
