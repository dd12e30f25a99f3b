# Each folder is a library, and may use only the folders before it in this list.
set(layers base match lex ingest analysis store report)

# Makes kindred_<name> from the current folder, on top of the layer before it.
function(kindred_layer name)
    kindred_sources(sources)
    add_library(kindred_${name} STATIC ${sources} CMakeLists.txt)
    set_target_properties(kindred_${name} PROPERTIES LINKER_LANGUAGE CXX)
    target_include_directories(kindred_${name} PUBLIC ${PROJECT_SOURCE_DIR}/core)
    list(FIND layers ${name} position)
    if(position GREATER 0)
        math(EXPR position "${position} - 1")
        list(GET layers ${position} below)
        target_link_libraries(kindred_${name} PUBLIC kindred_${below})
    endif()
endfunction()

foreach(layer IN LISTS layers)
    add_subdirectory(${layer})
endforeach()
