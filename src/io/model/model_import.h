#pragma once

#include <string>

namespace midsummer {

enum class UpAxis { Auto, X, Y, Z };
enum class Units { Auto, Metres, Centimetres, Millimetres, Inches, Feet };

/// How a model file's coordinates become the scene's. `Auto` uses what the file declares, or else
/// metres with Y up.
struct ModelImport {
    UpAxis up = UpAxis::Auto;
    Units units = Units::Auto;
    bool recentre = false;     ///< Moves a model that lies far from its origin onto it.
    std::string variant = {};  ///< The set of materials to use; empty for the default one.
    bool operator==(const ModelImport&) const = default;
};

}  // namespace midsummer
