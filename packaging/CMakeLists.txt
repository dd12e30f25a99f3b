# What `cmake --install` puts in place, and how CPack wraps it for each system.
include(GNUInstallDirs)

set(CPACK_PACKAGE_NAME Kindred)
set(CPACK_PACKAGE_VENDOR Kindred)
set(CPACK_PACKAGE_CONTACT "Kindred maintainers <maintainers@users.noreply.kindred.example>")
set(CPACK_PACKAGE_DESCRIPTION_FILE ${CMAKE_CURRENT_SOURCE_DIR}/description.txt)
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_SOURCE_IGNORE_FILES "/build/" "/\\.git(/|$)")

# Installs the Qt libraries and plugins that a program needs. `program` is relative to the prefix.
function(kindred_deploy_qt program)
    set(script ${CMAKE_CURRENT_BINARY_DIR}/deploy-$<CONFIG>.cmake)
    file(GENERATE OUTPUT ${script} CONTENT
         "include(\"${QT_DEPLOY_SUPPORT}\")\nqt_deploy_runtime_dependencies(EXECUTABLE \"${program}\")\n")
    install(SCRIPT ${script})
endfunction()

if(WIN32)
    include(windows/package.cmake)
elseif(APPLE)
    include(macos/package.cmake)
else()
    include(linux/package.cmake)
endif()
include(CPack)
