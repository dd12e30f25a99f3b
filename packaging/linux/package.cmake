set(here ${CMAKE_CURRENT_LIST_DIR})
set(made ${CMAKE_CURRENT_BINARY_DIR})
set(data ${CMAKE_INSTALL_DATADIR})
set(docs ${CMAKE_INSTALL_DATAROOTDIR}/doc/kindred)

install(TARGETS kindred)
install(FILES ${here}/kindred.bash DESTINATION ${data}/bash-completion/completions RENAME kindred)
# Debian's zsh looks in one folder under /usr and in another under every other prefix.
install(CODE "set(zsh site-functions)\nif(CMAKE_INSTALL_PREFIX MATCHES \"/usr$\")\nset(zsh vendor-completions)\nendif()")
install(FILES ${here}/kindred.zsh DESTINATION ${data}/zsh/\${zsh} RENAME _kindred)
install(FILES ${here}/copyright ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${docs})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${docs})

if(KINDRED_WINDOW)
    set(icon ${PROJECT_SOURCE_DIR}/resources/icons/kindred.svg)
    install(FILES ${icon} DESTINATION ${data}/icons/hicolor/scalable/apps)
    install(FILES ${icon} DESTINATION ${data}/icons/hicolor/scalable/mimetypes RENAME application-x-kindred-case.svg)
    install(FILES ${here}/kindred-48.png DESTINATION ${data}/icons/hicolor/48x48/apps RENAME kindred.png)
    install(FILES ${here}/kindred-256.png DESTINATION ${data}/icons/hicolor/256x256/apps RENAME kindred.png)
    install(FILES ${here}/kindred.desktop DESTINATION ${data}/applications)
    install(FILES ${here}/kindred-mime.xml DESTINATION ${data}/mime/packages RENAME kindred.xml)
    install(FILES ${here}/local.kindred.Kindred.metainfo.xml DESTINATION ${data}/metainfo)
endif()

# The manual page comes from the program's own --help, so it is written when the program exists.
if(NOT CMAKE_CROSSCOMPILING)
    install(CODE "
        set(program [[$<TARGET_FILE:kindred>]])
        set(made [[${made}]])
        set(version [[${PROJECT_VERSION}]])
        set(contact [[${CPACK_PACKAGE_CONTACT}]])
        include([[${here}/write_documents.cmake]])")
    install(FILES ${made}/kindred.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${made}/changelog.gz DESTINATION ${docs})
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Nothing links to Qt's plugins or to a font, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libqt6sql6-sqlite, libqt6svg6, qt6-qpa-plugins, fonts-dejavu-core, poppler-utils")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "qt6-wayland, fonts-noto-core, git")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "fonts-noto-cjk")
