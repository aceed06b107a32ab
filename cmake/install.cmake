# What `cmake --install` lays down. The folders are fixed, and not those of GNUInstallDirs, because
# the program finds its data at ../share/midsummer from wherever it lies.

set(doc_folder share/doc/midsummer)

install(TARGETS midsummer DESTINATION bin)
install(DIRECTORY shaders assets DESTINATION share/midsummer
    PATTERN source EXCLUDE PATTERN *.part EXCLUDE)
install(FILES README.md DESTINATION ${doc_folder})
install(DIRECTORY docs DESTINATION ${doc_folder})
install(FILES third_party/README.md DESTINATION ${doc_folder}/third_party)

# The terms of the libraries, as the packages that this build uses state them.
foreach(package IN LISTS MIDSUMMER_LIBRARY_PACKAGES)
    file(REAL_PATH /usr/share/doc/${package}/copyright terms)
    if(EXISTS ${terms})
        install(FILES ${terms} DESTINATION ${doc_folder}/third_party RENAME ${package}.txt)
    endif()
endforeach()
install(FILES /usr/share/common-licenses/GPL-3 /usr/share/common-licenses/Apache-2.0
    DESTINATION ${doc_folder}/third_party OPTIONAL)

if(UNIX AND NOT APPLE)
    install(FILES packaging/midsummer.desktop DESTINATION share/applications)
    install(FILES packaging/midsummer.png DESTINATION share/icons/hicolor/256x256/apps)
    install(FILES third_party/README.md DESTINATION ${doc_folder} RENAME copyright)
endif()

# The manual page takes its options from the program's own --help, so the two cannot differ.
if(UNIX AND NOT CMAKE_CROSSCOMPILING)
    set(template ${PROJECT_SOURCE_DIR}/packaging/midsummer.1.in)
    set(generator ${PROJECT_SOURCE_DIR}/cmake/manual_page.cmake)
    set_property(TARGET midsummer APPEND PROPERTY LINK_DEPENDS ${template} ${generator})
    add_custom_command(TARGET midsummer POST_BUILD VERBATIM
        COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:midsummer> -DVERSION=${PROJECT_VERSION}
                -DTEMPLATE=${template} -DPAGE=${PROJECT_BINARY_DIR}/midsummer.1 -P ${generator})
    install(FILES ${PROJECT_BINARY_DIR}/midsummer.1 DESTINATION share/man/man1)
endif()
