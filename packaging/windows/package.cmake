# Windows marks a program as one for the console or one for the desktop, so the same code is linked as both.
# A terminal takes kindred.com before kindred.exe, waits for it and shows its output. kindred.exe opens no console.
enable_language(RC)
configure_file(${CMAKE_CURRENT_LIST_DIR}/kindred.rc.in kindred.rc @ONLY)
add_library(kindred_windows_resources OBJECT ${CMAKE_CURRENT_BINARY_DIR}/kindred.rc)
target_link_libraries(kindred PRIVATE kindred_windows_resources)

add_executable(kindred_desktop $<TARGET_OBJECTS:kindred>)
get_target_property(libraries kindred LINK_LIBRARIES)
target_link_libraries(kindred_desktop PRIVATE ${libraries})
# Not WIN32_EXECUTABLE, with which Qt would put a main() of its own before ours.
target_link_options(kindred_desktop PRIVATE -mwindows)

install(PROGRAMS $<TARGET_FILE:kindred> DESTINATION . RENAME kindred.com)
install(PROGRAMS $<TARGET_FILE:kindred_desktop> DESTINATION . RENAME kindred.exe)
