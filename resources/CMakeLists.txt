# Every file here is built into the program, as ":/<its path>".
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*)
add_library(kindred_resources STATIC CMakeLists.txt)
set_target_properties(kindred_resources PROPERTIES LINKER_LANGUAGE CXX)
target_link_libraries(kindred_resources PRIVATE Qt6::Core)
qt_add_resources(kindred_resources resources PREFIX / FILES ${files})
