# shellcheck shell=bash disable=SC2034,SC2154
# How each library is made for Windows. They are Debian 12's versions with Debian's options, so the
# pictures equal those of a Linux build. A recipe starts in an empty folder and fills $prefix.

# Each comes after those that it needs.
libraries=(headers fonts runtime zlib minizip glfw imgui fmt highway meshoptimizer imath openexr
    webp tbb embree draco tinygltf assimp expat openal fftw)

recipe_headers() {
    local package
    for package in libcli11-dev libfast-float-dev libglm-dev libstb-dev libtomlplusplus-dev \
        libutfcpp-dev nlohmann-json3-dev; do
        fetch_files "$package"
    done
    cp -RL usr/include "$prefix"
    cp -R usr/share/cmake "$prefix/share"
    cp -R usr/lib/cmake "$prefix/lib"
}

recipe_fonts() {
    fetch_files fonts-inter
    fetch_files fonts-wqy-microhei
    install -D -m 644 -t "$prefix/share/fonts" usr/share/fonts/*/inter/Inter-{Regular,SemiBold}.otf \
        usr/share/fonts/*/wqy/wqy-microhei.ttc
}

# This machine's compiler and loader generator put code of their own into the program.
recipe_runtime() {
    local package
    for package in gcc-mingw-w64-base mingw-w64-common python3-glad; do
        record "$package" "$(dpkg-query -W -f '${Version}' "$package")" \
            "/usr/share/doc/$package/copyright"
    done
}

recipe_zlib() {
    fetch_source zlib
    plain_library z -DHAVE_UNISTD_H source/*.c
    cp source/{zlib,zconf}.h "$prefix/include"
}

recipe_minizip() {
    fetch_source minizip
    plain_library minizip source/{ioapi,unzip}.c
    install -D -m 644 -t "$prefix/include/minizip" source/{ioapi,unzip}.h
}

recipe_expat() {
    fetch_source expat
    cd source || return
    ln -sfn expat source  # Its CMake project lies in a folder of its own.
    # The program reads no document types, and Debian's patches to that part need configure.
    cmake_library -DEXPAT_BUILD_{DOCS,EXAMPLES,TESTS,TOOLS}=OFF -DEXPAT_SHARED_LIBS=OFF -DEXPAT_DTD=OFF
}

recipe_glfw() {
    fetch_source glfw3
    cmake_library -DGLFW_BUILD_{DOCS,EXAMPLES,TESTS}=OFF
}

recipe_imgui() {
    fetch_source imgui
    plain_library imgui source/imgui*.cpp source/misc/cpp/imgui_stdlib.cpp \
        source/backends/imgui_impl_{glfw,opengl3}.cpp
    install -D -m 644 -t "$prefix/include/imgui" source/im*.h source/misc/cpp/imgui_stdlib.h
    install -D -m 644 -t "$prefix/include/imgui/backends" source/backends/imgui_impl_{glfw,opengl3}.h
}

recipe_fmt() {
    fetch_source fmtlib
    cmake_library -DFMT_{DOC,TEST}=OFF
}

recipe_highway() {
    fetch_source highway
    cmake_library -DHWY_ENABLE_{CONTRIB,EXAMPLES,TESTS}=OFF
    # Of the contributed parts we need only this header, and the rest is slow to compile.
    install -D -m 644 -t "$prefix/include/hwy/contrib/math" source/hwy/contrib/math/math-inl.h
}

recipe_meshoptimizer() {
    fetch_source meshoptimizer
    cmake_library
}

recipe_imath() {
    fetch_source imath
    cmake_library
}

recipe_openexr() {
    fetch_source openexr
    # Version 3.1's C++ library stands alone, so the two others need not be compiled.
    sed -i -E '/OpenEXR(Core|Util)/d' source/src/lib/CMakeLists.txt
    cmake_library -DOPENEXR_{BUILD_TOOLS,INSTALL_EXAMPLES,INSTALL_TOOLS}=OFF
}

# The program only decodes.
recipe_webp() {
    fetch_source libwebp
    local file files=(source/src/{dec,utils}/*.c)
    for file in source/src/dsp/*.c; do
        [[ ${file##*/} =~ enc|cost|ssim ]] || files+=("$file")
    done
    plain_library webp "${files[@]}"
    install -D -m 644 -t "$prefix/include/webp" source/src/webp/{decode,types}.h
}

recipe_tbb() {
    fetch_source onetbb
    cmake_library -DTBB_{TEST,STRICT,ENABLE_IPO}=OFF -DTBBMALLOC_BUILD=OFF \
        -DTBB_DISABLE_HWLOC_AUTOMATIC_SEARCH=ON
}

# Debian's patches for this one are missing from some mirrors. It is slow to compile, so it gets
# only SSE2, and only the kinds of geometry that src/trace uses.
recipe_embree() {
    fetch_upstream embree LICENSE.txt third-party-programs.txt
    # It would take MinGW for MSVC, install a DLL of oneTBB, and need libssp for checked strings.
    sed -i 's/INCLUDE (msvc)/INCLUDE (gnu)/' source/CMakeLists.txt
    sed -i '/readme\.pdf/d' source/common/cmake/package.cmake  # Debian's source has none.
    sed -i '/installTBB/d' source/common/tasking/CMakeLists.txt
    sed -i '/embree\.rc/d' source/kernels/CMakeLists.txt  # It is in UTF-16, and only for a DLL.
    sed -i -e '/_FORTIFY_SOURCE/d' -e 's/-O3/-O2 -w/' source/common/cmake/gnu.cmake
    cmake_library -DEMBREE_{STATIC_LIB,FILTER_FUNCTION,RAY_MASK}=ON -DEMBREE_MAX_ISA=SSE2 \
        -DEMBREE_{ISPC_SUPPORT,TUTORIALS,RAY_PACKETS}=OFF \
        -DEMBREE_GEOMETRY_{GRID,QUAD,SUBDIVISION,USER}=OFF \
        -DCMAKE_PROJECT_INCLUDE="$mingw/embree.cmake"
}

recipe_tinygltf() {
    fetch_files libtinygltf-dev
    cp usr/include/tiny_gltf.h "$prefix/include"
}

recipe_draco() {
    fetch_source draco
    cmake_library -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=16 -DDRACO_JS_GLUE=OFF
}

recipe_assimp() {
    fetch_source assimp
    # These are the authors' own words for the libraries that Assimp carries.
    tail -n +1 source/contrib/{clipper/License.txt,openddlparser/LICENSE,poly2tri/LICENSE} \
        source/contrib/{pugixml/readme.txt,rapidjson/license.txt,zip/UNLICENSE} \
        >>"$prefix/share/assimp/copyright"
    # Debian removes Assimp's copy of minizip, so the UNZIP variables point at ours. Reading a
    # model is hardly faster at -O2, and compiling is much slower.
    cmake_library -DASSIMP_NO_EXPORT=ON -DASSIMP_{BUILD_TESTS,BUILD_ZLIB,WARNINGS_AS_ERRORS}=OFF \
        -DASSIMP_IGNORE_GIT_HASH=ON -DASSIMP_BUILD_MINIZIP=ON -DUNZIP_FOUND=ON \
        -DUNZIP_INCLUDE_DIRS="$prefix/include/minizip" \
        -DUNZIP_LIBRARIES="$prefix/lib/libminizip.a;$prefix/lib/libz.a" \
        -DCMAKE_CXX_FLAGS_RELEASE="${library_flags[*]} -O1 -DASSIMP_ENABLE_DRACO=1" \
        -DCMAKE_PROJECT_INCLUDE="$mingw/assimp.cmake"
}

# Debian 12's source of this one is missing from some mirrors. It draws no pixel.
recipe_openal() {
    fetch_source openal-soft trixie
    tail -n +1 source/{BSD-3Clause,LICENSE-pffft,fmt-*/LICENSE} >>"$prefix/share/openal-soft/copyright"
    # Debian 12's CMake is too old for this expression, so the older one takes its place. That one
    # is refused by export(), which we do not need.
    sed -i -e 's/BUILD_LOCAL_INTERFACE/BUILD_INTERFACE/g' -e '/^ *export(/,/)/d' source/CMakeLists.txt
    cmake_library -DLIBTYPE=STATIC -DALSOFT_REQUIRE_WASAPI=ON \
        -DALSOFT_{EAX,EXAMPLES,UTILS,UPDATE_BUILD_VERSION}=OFF \
        -DALSOFT_INSTALL_{AMBDEC_PRESETS,CONFIG,HRTF_DATA}=OFF \
        -DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON
}

# FFTW's CMake files would compile all of it for AVX. Its configure script does so only for the
# parts that are chosen after asking the processor.
recipe_fftw() {
    fetch_source fftw3
    cd source || return
    ./configure --host="$host" --prefix="$prefix" --enable-{single,sse,avx} --with-our-malloc \
        --disable-{dependency-tracking,doc,fortran,shared} \
        CC="$host-gcc-posix" CFLAGS="${library_flags[*]}"
    make -j "$jobs"
    make install
}
