kindred_layer(base)
target_link_libraries(kindred_base PUBLIC Threads::Threads)
set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS KINDRED_VERSION="${PROJECT_VERSION}")
