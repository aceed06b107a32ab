#pragma once

// Each check throws InputError, naming the file.

#include <cstdint>
#include <filesystem>
#include <limits>
#include <string>
#include <string_view>

namespace midsummer {

/// A model with this many takes long enough to show its progress.
constexpr size_t kManyTriangles = 500'000;

/// Refuses an OBJ, PLY or STL file that declares too many triangles, or an STL file that declares
/// more than it holds. `format` is the format's usual extension. It is quick, and needs little
/// memory whatever the file's size. Returns the triangles that it counted, which may be none.
double checkDeclaredSize(const std::filesystem::path& path, std::string_view format);

void checkTriangleCount(const std::string& file, double triangles);

[[noreturn]] void refuseAsEmpty(const std::string& file);

/// The size that a file with this start has if it is binary STL.
uint64_t binaryStlBytes(std::string_view start);
/// Many binary STL files start with "solid" too, but they soon have a zero byte.
bool isTextStl(std::string_view start);
constexpr size_t kStlBytesExamined = 1024;

/// Reads up to `maxBytes` of a PLY file. Text that an editor saved as UTF-16 is converted.
std::string readPlyFile(const std::filesystem::path& path,
                        size_t maxBytes = std::numeric_limits<size_t>::max());

}  // namespace midsummer
