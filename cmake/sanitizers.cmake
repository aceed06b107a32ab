# Builds that look for faults as they run. scripts/sanitize and scripts/fuzz use them.

option(MIDSUMMER_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(MIDSUMMER_FUZZ "Build the libFuzzer targets in tests/fuzz; needs clang" OFF)

if(MIDSUMMER_SANITIZE OR MIDSUMMER_FUZZ)
    # GCC leaves float-cast-overflow out of `undefined`.
    set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
    add_compile_options(${sanitizers} -g1 -fno-omit-frame-pointer)
    add_link_options(${sanitizers})
    add_compile_definitions(MIDSUMMER_SANITIZED _GLIBCXX_ASSERTIONS)
    # Checked code takes several times as long to optimise fully.
    set(CMAKE_CXX_FLAGS_RELEASE -O1)

    add_library(sanitizer_defaults INTERFACE)
    set(is_executable $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
    target_sources(sanitizer_defaults INTERFACE
        $<${is_executable}:${CMAKE_CURRENT_LIST_DIR}/sanitizer_defaults.cpp>)
    link_libraries(sanitizer_defaults)
endif()
