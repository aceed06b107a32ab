#pragma once

// Assimp 5.2 misreads several valid parts of Collada, so they are put in other words before it
// reads them.

#include <optional>
#include <string>
#include <vector>

namespace midsummer {

/// A <morph>, whose targets have become nodes. Each holds its target's geometry, and its
/// translation along X is the target's weight.
struct ColladaMorph {
    std::string geometry;  ///< The id of the base.
    bool relative = false;
    std::vector<std::string> targetNodes = {};
};

/// The part of its animations' time that an <animation_clip> plays, in seconds.
struct ColladaClip {
    std::string id;  ///< What Assimp calls it.
    std::string name;
    double start = 0;
    std::optional<double> end = {};
};

struct ColladaRepairs {
    std::vector<ColladaMorph> morphs;
    std::vector<ColladaClip> clips;
};

/// Changes the document, and returns what is needed to read the result.
ColladaRepairs repairCollada(std::string& document);

}  // namespace midsummer
