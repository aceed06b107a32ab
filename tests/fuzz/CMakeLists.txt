# libFuzzer targets for the parsers that are our own. scripts/fuzz builds and runs them. Each is
# built from only the sources that it needs, since instrumented code is slow to compile.

function(add_fuzzed name)
    list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/src/)
    file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
    add_library(${name} STATIC ${sources})
    target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
    target_compile_options(${name} PUBLIC -fsanitize=fuzzer-no-link)
    target_compile_definitions(${name} PRIVATE MIDSUMMER_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
    target_link_libraries(${name} PUBLIC glm::glm fmt::fmt)
endfunction()

add_fuzzed(fuzzed_text base/words.cpp base/utf8.cpp io/text_file.cpp)
add_fuzzed(fuzzed_dds io/dds_reader.cpp)
add_fuzzed(fuzzed_ply io/ply_points.cpp)
add_fuzzed(fuzzed_set
    base/data_folder.cpp base/platform.cpp io/file_search.cpp scene/describe*.cpp scene/emitter.cpp
    scene/faults.cpp scene/fluid_events.cpp scene/material_names.cpp
    scene/portable_path.cpp scene/settings.cpp
    scene/values.cpp)
add_fuzzed(fuzzed_state
    base/atomic_file.cpp base/interruption.cpp io/png_chunks.cpp scene/built_in.cpp
    scene/scene_paths.cpp scene/scene_reader.cpp scene/scene_writer.cpp scene/screenshot_state.cpp
    scene/toml_document.cpp)
target_link_libraries(fuzzed_ply PUBLIC fuzzed_text)
target_link_libraries(fuzzed_set PUBLIC fuzzed_text)
target_link_libraries(fuzzed_state PUBLIC fuzzed_set PkgConfig::toml ZLIB::ZLIB)

foreach(name dds ply set state)
    add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
    target_link_libraries(${name}_fuzzer PRIVATE fuzzed_${name})
    target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
endforeach()
