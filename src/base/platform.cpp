#include "base/platform.h"

#include <fcntl.h>

#include <cstdio>
#include <cstdlib>
#include <string>

#ifdef _WIN32
#include <io.h>
#include <windows.h>
#else
#include <unistd.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

namespace midsummer {
namespace {

constexpr int kStandardError = 2;

#ifdef _WIN32
constexpr const char* kNowhere = "NUL";
#else
constexpr const char* kNowhere = "/dev/null";
#endif

std::filesystem::path unresolvedExecutablePath() {
#if defined(_WIN32)
    constexpr DWORD kLongestPath = 32768;
    std::wstring path(kLongestPath, 0);
    path.resize(GetModuleFileNameW(nullptr, path.data(), kLongestPath));
    return path;
#elif defined(__APPLE__)
    uint32_t size = 0;
    _NSGetExecutablePath(nullptr, &size);
    std::string path(size, 0);
    return _NSGetExecutablePath(path.data(), &size) == 0 ? path.c_str() : "";
#else
    return "/proc/self/exe";
#endif
}

}  // namespace

std::filesystem::path executablePath() {
    std::error_code unknown;
    return std::filesystem::canonical(unresolvedExecutablePath(), unknown);
}

void setEnvironment(const char* name, const char* value) {
#ifdef _WIN32
    _putenv_s(name, value);
#else
    setenv(name, value, 1);
#endif
}

void keepFreedMemory() {
#ifdef __GLIBC__
    constexpr int kMegabyte = 1 << 20;
    mallopt(M_MMAP_THRESHOLD, 32 * kMegabyte);
    mallopt(M_TRIM_THRESHOLD, 128 * kMegabyte);
#endif
}

void releaseFreedMemory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

SilencedErrors::SilencedErrors() : original_(dup(kStandardError)) {
    if (original_ < 0) return;
    std::fflush(stderr);
    if (const int nowhere = open(kNowhere, O_WRONLY); nowhere >= 0) {
        dup2(nowhere, kStandardError);
        close(nowhere);
    }
}

SilencedErrors::~SilencedErrors() {
    if (original_ < 0) return;
    std::fflush(stderr);
    dup2(original_, kStandardError);
    close(original_);
}

}  // namespace midsummer
