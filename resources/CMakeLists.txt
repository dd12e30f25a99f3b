# Every file here is built into the program, as ":/<its path>".
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*)

# A Qt without its SVG module gets the icons as PNG. They keep their names, since Qt tells a format by the content.
find_package(Qt6 QUIET OPTIONAL_COMPONENTS Svg)
if(KINDRED_WINDOW AND NOT TARGET Qt6::Svg)
    find_program(RSVG_CONVERT rsvg-convert REQUIRED)
    file(GLOB icons RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} icons/*.svg)
    file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/icons)
    foreach(icon IN LISTS icons)
        set(drawn ${CMAKE_CURRENT_BINARY_DIR}/${icon}.png)
        add_custom_command(OUTPUT ${drawn} DEPENDS ${icon}
                           COMMAND ${RSVG_CONVERT} --zoom 4 --output ${drawn} ${CMAKE_CURRENT_SOURCE_DIR}/${icon})
        set_source_files_properties(${drawn} PROPERTIES QT_RESOURCE_ALIAS ${icon})
        list(REMOVE_ITEM files ${icon})
        list(APPEND files ${drawn})
    endforeach()
endif()

add_library(kindred_resources STATIC CMakeLists.txt)
set_target_properties(kindred_resources PROPERTIES LINKER_LANGUAGE CXX)
target_link_libraries(kindred_resources PRIVATE Qt6::Core)
qt_add_resources(kindred_resources resources PREFIX / FILES ${files})
