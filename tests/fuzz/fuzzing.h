#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "base/error.h"

namespace midsummer {

/// Each target defines it. It may throw InputError and nothing else.
void parse(std::string_view bytes);

inline void require(bool holds, const char* what) {
    if (holds) return;
    std::fprintf(stderr, "broken: %s\n", what);
    std::abort();
}

}  // namespace midsummer

// NOLINTNEXTLINE(readability-identifier-naming,misc-definitions-in-headers): libFuzzer's entry.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    try {
        midsummer::parse({reinterpret_cast<const char*>(data), size});
    } catch (const midsummer::InputError& error) {
        midsummer::require(*error.what() != 0, "a refusal gives its cause");
    }
    return 0;
}
