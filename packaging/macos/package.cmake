# The bundle is put together when installing, so that the built program has the same path as on other systems.
set(contents Kindred.app/Contents)
configure_file(${CMAKE_CURRENT_LIST_DIR}/Info.plist.in Info.plist @ONLY)
set_target_properties(kindred PROPERTIES INSTALL_RPATH @executable_path/../Frameworks INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS kindred DESTINATION ${contents}/MacOS)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/Info.plist DESTINATION ${contents})
install(FILES ${CMAKE_CURRENT_LIST_DIR}/kindred.icns ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${contents}/Resources)
# Adds the Qt libraries and plugins that the program needs.
set(deploy ${CMAKE_CURRENT_BINARY_DIR}/deploy-$<CONFIG>.cmake)
file(GENERATE OUTPUT ${deploy} CONTENT
     "include(\"${QT_DEPLOY_SUPPORT}\")\nqt_deploy_runtime_dependencies(EXECUTABLE Kindred.app)\n")
install(SCRIPT ${deploy})

set(CPACK_GENERATOR DragNDrop)
set(CPACK_DMG_VOLUME_NAME Kindred)
