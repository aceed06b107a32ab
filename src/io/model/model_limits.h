#pragma once

// Each of these throws InputError, naming the file.

#include <filesystem>
#include <string>

namespace midsummer {

/// A model with this many takes long enough to show its progress.
constexpr size_t kManyTriangles = 500'000;

/// Refuses an OBJ, PLY or STL file that declares too many triangles, or a PLY file that
/// declares more than it holds. It is quick, and needs little memory whatever the file's size.
/// Returns the triangles that it counted, which may be none.
double checkDeclaredSize(const std::filesystem::path& path);

void checkTriangleCount(const std::string& file, double triangles);

[[noreturn]] void refuseAsEmpty(const std::string& file);

}  // namespace midsummer
