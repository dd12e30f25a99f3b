find_package(LibArchive REQUIRED)
find_package(yaml-cpp REQUIRED)
find_path(UCHARDET_INCLUDE_DIR uchardet/uchardet.h REQUIRED)
find_library(UCHARDET_LIBRARY uchardet REQUIRED)

kindred_layer(ingest)
target_include_directories(kindred_ingest SYSTEM PRIVATE ${UCHARDET_INCLUDE_DIR})
target_link_libraries(kindred_ingest PUBLIC Qt6::Core)
# yaml-cpp's target gained its namespace in version 0.8.
target_link_libraries(kindred_ingest PRIVATE kindred_resources LibArchive::LibArchive ${UCHARDET_LIBRARY}
                      $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>)

# Without libunarr, the few archives that need it are refused with their cause.
find_library(UNARR_LIBRARY unarr)
find_path(UNARR_INCLUDE_DIR unarr.h)
if(UNARR_LIBRARY AND UNARR_INCLUDE_DIR)
    target_compile_definitions(kindred_ingest PRIVATE KINDRED_UNARR)
    target_include_directories(kindred_ingest SYSTEM PRIVATE ${UNARR_INCLUDE_DIR})
    target_link_libraries(kindred_ingest PRIVATE ${UNARR_LIBRARY})
endif()
