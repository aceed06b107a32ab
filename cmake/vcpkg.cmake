# With MIDSUMMER_VCPKG, fetches vcpkg into the build folder and hands it the choice of libraries.
# Its toolchain file then sets vcpkg up, and builds what vcpkg.json lists.

option(MIDSUMMER_VCPKG "Get the libraries through vcpkg" OFF)
if(NOT MIDSUMMER_VCPKG)
    return()
endif()

# The release decides the version of every library. After changing it, delete the build folder.
set(vcpkg_release 2026.07.29)
set(vcpkg_folder ${CMAKE_BINARY_DIR}/vcpkg)

if(NOT EXISTS ${vcpkg_folder})
    find_program(GIT git REQUIRED)
    # It gets its name only when it is whole, so that an interrupted download starts again.
    file(REMOVE_RECURSE ${vcpkg_folder}.part)
    execute_process(COMMAND_ERROR_IS_FATAL ANY
        COMMAND ${GIT} -c advice.detachedHead=false clone --depth 1 --branch ${vcpkg_release}
                https://github.com/microsoft/vcpkg.git ${vcpkg_folder}.part)
    file(RENAME ${vcpkg_folder}.part ${vcpkg_folder})
endif()

set(CMAKE_TOOLCHAIN_FILE ${vcpkg_folder}/scripts/buildsystems/vcpkg.cmake CACHE FILEPATH "")
set(VCPKG_OVERLAY_TRIPLETS ${CMAKE_SOURCE_DIR}/packaging/vcpkg CACHE STRING "")
set(VCPKG_OVERLAY_PORTS ${CMAKE_SOURCE_DIR}/packaging/vcpkg/ports CACHE STRING "")
set(VCPKG_BOOTSTRAP_OPTIONS -disableMetrics CACHE STRING "")
set(VCPKG_INSTALL_OPTIONS --clean-buildtrees-after-build CACHE STRING "")
# vcpkg copies the DLLs beside the built program. This makes it do so for the installed one too.
set(X_VCPKG_APPLOCAL_DEPS_INSTALL ${CMAKE_HOST_WIN32} CACHE BOOL "")
if(MIDSUMMER_TESTS)
    set(VCPKG_MANIFEST_FEATURES tests CACHE STRING "" FORCE)
endif()
