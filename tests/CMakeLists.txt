find_package(GTest REQUIRED)
find_package(benchmark REQUIRED)
include(GoogleTest)

# The system's interpreter is the one that sees Debian's numpy, Pillow and pytest.
find_program(MIDSUMMER_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${unit_sources})
target_include_directories(unit_tests PRIVATE unit)
target_link_libraries(unit_tests PRIVATE midsummer_app draco::draco GTest::gtest_main GTest::gmock)
target_compile_definitions(unit_tests PRIVATE GLM_ENABLE_EXPERIMENTAL
    MIDSUMMER_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
if(NOT MSVC)
    target_compile_options(unit_tests PRIVATE -O1)  # Matchers are slow to optimise further.
endif()
if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
    target_precompile_headers(unit_tests PRIVATE
        <filesystem> <random> <glm/glm.hpp> <gmock/gmock.h> <gtest/gtest.h>)
endif()
gtest_discover_tests(unit_tests DISCOVERY_MODE PRE_TEST PROPERTIES LABELS unit)

file(GLOB benchmark_sources CONFIGURE_DEPENDS benchmarks/*.cpp)
if(benchmark_sources)
    add_executable(benchmarks ${benchmark_sources})
    target_link_libraries(benchmarks PRIVATE midsummer_app benchmark::benchmark_main)
    # Shows that each one runs; their times are not judged.
    add_test(NAME benchmarks COMMAND benchmarks --benchmark_min_time=0.001)
endif()

set_target_properties(parameter_reference PROPERTIES EXCLUDE_FROM_ALL FALSE)
add_test(NAME docs.parameters_are_current
    COMMAND sh -c [["$0" | diff -u "$1" - || { echo "Run scripts/document-parameters."; exit 1; }]]
            $<TARGET_FILE:parameter_reference> ${PROJECT_SOURCE_DIR}/docs/parameters.md)

# The program as it is once docs/new-pass.md has been followed. Its own copy of renderer.cpp is linked
# ahead of the library's. e2e/render/test_new_pass.py runs it.
set(example ${CMAKE_CURRENT_BINARY_DIR}/new_pass)
add_custom_command(OUTPUT ${example}/src/render/renderer.cpp
    COMMAND ${MIDSUMMER_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/docs/apply_new_pass.py
            ${PROJECT_SOURCE_DIR} ${example}
    DEPENDS docs/apply_new_pass.py ${PROJECT_SOURCE_DIR}/docs/new-pass.md
            ${PROJECT_SOURCE_DIR}/src/render/renderer.cpp)
add_executable(with_new_pass ${PROJECT_SOURCE_DIR}/src/app/main.cpp ${example}/src/render/renderer.cpp)
target_include_directories(with_new_pass PRIVATE ${example}/src)
target_link_libraries(with_new_pass PRIVATE midsummer_app)
set_target_properties(with_new_pass PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

# One test for each file, so that ctest can run them side by side.
file(GLOB_RECURSE e2e_files CONFIGURE_DEPENDS e2e/test_*.py)
foreach(file IN LISTS e2e_files)
    get_filename_component(name ${file} NAME_WE)
    add_test(NAME e2e.${name} COMMAND ${MIDSUMMER_PYTHON} -m pytest -q -p no:cacheprovider ${file})
    set_tests_properties(e2e.${name} PROPERTIES
        ENVIRONMENT "MIDSUMMER=$<TARGET_FILE:midsummer>" LABELS e2e TIMEOUT 1200)
endforeach()
