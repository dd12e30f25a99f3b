# Included in libarchive's own build.
cmake_language(EVAL CODE "
    cmake_language(DEFER CALL set_source_files_properties libarchive/archive_string.c DIRECTORY libarchive
                   PROPERTIES COMPILE_FLAGS [[-include \"${CMAKE_CURRENT_LIST_DIR}/libarchive_utf8.h\"]])")
