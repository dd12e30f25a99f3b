# kindred.exe stays a console program, or a shell would neither wait for its commands nor show their output.
enable_language(RC)
configure_file(${CMAKE_CURRENT_LIST_DIR}/kindred.rc.in kindred.rc @ONLY)
add_library(kindred_windows_resources OBJECT ${CMAKE_CURRENT_BINARY_DIR}/kindred.rc)
target_link_libraries(kindred PRIVATE kindred_windows_resources)
if(MSVC)
    # The manifest is among the resources.
    target_link_options(kindred PRIVATE /MANIFEST:NO)
endif()

# Qt's own libraries come with its plugins, below. The others are looked for on the PATH.
cmake_path(CONVERT "$ENV{PATH}" TO_CMAKE_PATH_LIST searched)
install(TARGETS kindred RUNTIME_DEPENDENCIES
        PRE_EXCLUDE_REGEXES "^api-ms-" "^ext-ms-" "^[Qq]t6" POST_EXCLUDE_REGEXES "[/\\][Ss]ystem32[/\\]"
        DIRECTORIES ${searched})
kindred_deploy_qt(${CMAKE_INSTALL_BINDIR}/kindred.exe)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE ${PROJECT_SOURCE_DIR}/README.md DESTINATION .)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION .)
include(InstallRequiredSystemLibraries)

set(CPACK_GENERATOR ZIP NSIS)
set(CPACK_PACKAGE_INSTALL_DIRECTORY Kindred)
set(CPACK_PACKAGE_EXECUTABLES kindred Kindred)
set(CPACK_NSIS_MUI_ICON ${CMAKE_CURRENT_LIST_DIR}/kindred.ico)
set(CPACK_NSIS_INSTALLED_ICON_NAME [[bin\kindred.exe]])
set(CPACK_NSIS_ENABLE_UNINSTALL_BEFORE_INSTALL ON)
set(CPACK_NSIS_MODIFY_PATH ON)
set(CPACK_NSIS_EXTRA_INSTALL_COMMANDS [[
    WriteRegStr SHCTX 'Software\Classes\.kindred' '' 'Kindred.Case'
    WriteRegStr SHCTX 'Software\Classes\Kindred.Case' '' 'Kindred case'
    WriteRegStr SHCTX 'Software\Classes\Kindred.Case\shell\open\command' '' '"$INSTDIR\bin\kindred.exe" "%1"'
]])
set(CPACK_NSIS_EXTRA_UNINSTALL_COMMANDS [[
    DeleteRegKey SHCTX 'Software\Classes\.kindred'
    DeleteRegKey SHCTX 'Software\Classes\Kindred.Case'
]])
