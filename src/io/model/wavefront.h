#pragma once

// Wavefront OBJ geometry and MTL materials. They are read here and not by Assimp, which misreads
// much of what real files hold, and never says on which line a fault is.

#include <filesystem>
#include <functional>
#include <map>
#include <set>
#include <string>

#include "io/model/imported_model.h"

namespace midsummer {

/// Adds an OBJ file's meshes and materials to `model`, with its warnings and the MTL files that it
/// opens. `progress` is called with the fraction done. Throws InputError with the file and line.
void importObj(const std::filesystem::path& path, const std::function<void(float)>& progress,
               ImportedModel& model);

/// Adds the materials of an MTL file, by their names in UTF-8, and a warning for each kind of map
/// that is not used. Throws as importObj does.
void readMtl(const std::filesystem::path& path, std::map<std::string, ImportedMaterial>& library,
             std::vector<std::string>& warnings);

/// The statements of an OBJ or MTL file: lines without comments, joined where they end in `\`.
class StatementReader {
public:
    explicit StatementReader(const std::filesystem::path& path);

    /// Moves to the next statement, if there is one.
    bool next();
    const std::string& keyword() const { return keyword_; }  ///< In lower case.
    /// `word` consumes the next word, and `rest` shows all that is left. Both are empty at the end
    /// of the statement.
    std::string_view word();
    std::string_view rest() const;
    /// Parses a word as a number, and refuses the file unless it is a finite one.
    double number(std::string_view text) const;

    std::string location() const;  ///< FILE:LINE
    [[noreturn]] void refuse(std::string_view cause) const;
    size_t size() const { return text_.size(); }
    float fractionRead() const;

private:
    std::string name_;
    std::string text_;
    std::string_view unread_;
    std::string joined_;
    std::string_view statement_;
    std::string keyword_;
    size_t line_ = 0;
};

/// A map's statement in an MTL file. The map's folder and channel are left to the caller.
struct MtlMap {
    ImportedMap map;
    std::optional<int> channel;
    float bumpScale = 1;
    bool remapsValues = false;  ///< `-mm` asks for a bias or a gain.
};

/// Parses a file's name, with options before it, after it, or both.
MtlMap parseMtlMap(const StatementReader& file);

/// The materials of the MTL files that an OBJ file names.
class MaterialLibrary {
public:
    MaterialLibrary(std::filesystem::path obj, ImportedModel& model)
        : obj_(std::move(obj)), model_(model) {}

    /// `mtllib` is followed by one name that has spaces, or by several that have none. A model that
    /// was renamed still gives the old name, so the MTL file with the model's own is tried last.
    void add(const StatementReader& statement);

    /// The index in the model of the material with this name, which is added at its first use.
    size_t use(const std::string& name, bool hasVertexColors, bool unlit);

private:
    bool open(std::string_view name);

    std::filesystem::path obj_;
    ImportedModel& model_;
    std::map<std::string, ImportedMaterial> materials_;
    std::map<std::pair<std::string, bool>, size_t> indices_;  ///< By name, and whether unlit.
    std::set<std::string> statements_;                        ///< Those already handled.
};

}  // namespace midsummer
