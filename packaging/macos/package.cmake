# The bundle is begun when installing, so that the built program has the same path as on other systems.
# package.sh adds the libraries and the licences.
set(contents Kindred.app/Contents)
configure_file(${CMAKE_CURRENT_LIST_DIR}/Info.plist.in Info.plist @ONLY)
set_target_properties(kindred PROPERTIES INSTALL_RPATH @executable_path/../Frameworks INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS kindred DESTINATION ${contents}/MacOS)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/Info.plist DESTINATION ${contents})
install(FILES ${CMAKE_CURRENT_LIST_DIR}/kindred.icns DESTINATION ${contents}/Resources)
