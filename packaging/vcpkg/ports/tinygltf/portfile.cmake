# Takes the place of vcpkg's port, whose checksum no longer fits GitHub's archive (vcpkg issue 53143).
# Git checks the content against the commit, which is release 2.9.7, so this needs no checksum.
vcpkg_from_git(OUT_SOURCE_PATH source URL https://github.com/syoyo/tinygltf.git
    REF 488a70a3df62a4df1a736e9e56fb8836580c4888)

# As in Debian, it uses the same JSON library as the program, and not its own copy.
vcpkg_replace_string("${source}/tiny_gltf.h" [["json.hpp"]] "<nlohmann/json.hpp>")
file(INSTALL "${source}/tiny_gltf.h" DESTINATION "${CURRENT_PACKAGES_DIR}/include")
vcpkg_install_copyright(FILE_LIST "${source}/LICENSE")
