# libFuzzer targets for the parsers that are our own. scripts/fuzz builds and runs them. Each is
# built from only the sources that it needs, since instrumented code is slow to compile.

function(add_fuzzed name)
    list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/src/)
    file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
    add_library(${name} STATIC ${sources})
    target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
    target_compile_options(${name} PUBLIC -fsanitize=fuzzer-no-link)
    target_compile_definitions(${name} PRIVATE MIDSUMMER_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
    target_link_libraries(${name} PUBLIC glm::glm fmt::fmt FastFloat::fast_float)
endfunction()

add_fuzzed(fuzzed_text base/words.cpp base/utf8.cpp io/files/text_file.cpp)
add_fuzzed(fuzzed_dds io/image/dds_reader.cpp)
add_fuzzed(fuzzed_exif io/image/exif_orientation.cpp io/image/jpeg_segments.cpp
    io/image/unread_formats.cpp io/image/webp_reader.cpp)
target_link_libraries(fuzzed_exif PUBLIC fuzzed_text WebP::webp)
add_fuzzed(fuzzed_ply
    geometry/mesh_topology.cpp geometry/triangulation.cpp io/files/input_file.cpp io/image/srgb.cpp
    io/model/imported_model.cpp io/model/model_limits.cpp io/model/phong.cpp io/model/ply_*.cpp)
add_fuzzed(fuzzed_set
    base/data_folder.cpp base/platform.cpp io/files/file_search.cpp scene/schema/describe*.cpp
    scene/data/emitter.cpp scene/schema/validation.cpp scene/data/fluid_events.cpp
    scene/schema/material_names.cpp scene/serialize/portable_path.cpp scene/schema/settings.cpp
    scene/schema/values.cpp)
add_fuzzed(fuzzed_state
    base/atomic_file.cpp base/interruption.cpp io/image/png_chunks.cpp scene/serialize/built_in.cpp
    scene/serialize/scene_paths.cpp scene/serialize/scene_reader.cpp
    scene/serialize/scene_writer.cpp scene/serialize/screenshot_state.cpp
    scene/serialize/toml_document.cpp)
target_link_libraries(fuzzed_ply PUBLIC fuzzed_text meshoptimizer::meshoptimizer)
target_link_libraries(fuzzed_set PUBLIC fuzzed_text)
target_link_libraries(fuzzed_state PUBLIC fuzzed_set tomlplusplus::tomlplusplus ZLIB::ZLIB)

foreach(name dds exif ply set state)
    add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
    target_link_libraries(${name}_fuzzer PRIVATE fuzzed_${name})
    target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
endforeach()
