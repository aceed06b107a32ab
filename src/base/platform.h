#pragma once

// Small things that Linux, macOS and Windows each do in their own way.

#include <filesystem>

namespace midsummer {

/// The running program's file, with links resolved. Empty if the system does not say.
std::filesystem::path executablePath();

void setEnvironment(const char* name, const char* value);

/// Asks glibc to keep freed memory for the next frame. llvmpipe allocates tens of megabytes for a
/// crowd of triangles and frees them again, and every page that comes back anew costs a fault.
void keepFreedMemory();
/// Hands what is free now back to the system. Each thread keeps its own, which no other can use.
void releaseFreedMemory();

/// While it lives, whatever is written to standard error is discarded. It is for libraries that
/// print on their own.
class SilencedErrors {
public:
    SilencedErrors();
    SilencedErrors(const SilencedErrors&) = delete;
    SilencedErrors& operator=(const SilencedErrors&) = delete;
    ~SilencedErrors();

private:
    int original_;  ///< A copy of its file descriptor; negative if it is closed.
};

}  // namespace midsummer
