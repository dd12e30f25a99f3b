include(layers.cmake)

# Makes kindred_<name> from the current folder, on top of the layer before it.
function(kindred_layer name)
    kindred_sources(sources)
    add_library(kindred_${name} STATIC ${sources} CMakeLists.txt)
    set_target_properties(kindred_${name} PROPERTIES LINKER_LANGUAGE CXX)
    kindred_unit_per_folder(kindred_${name})
    target_include_directories(kindred_${name} PUBLIC ${PROJECT_SOURCE_DIR}/core)
    add_dependencies(kindred_${name} kindred_layering)
    list(FIND layers ${name} position)
    if(position GREATER 0)
        math(EXPR position "${position} - 1")
        list(GET layers ${position} below)
        target_link_libraries(kindred_${name} PUBLIC kindred_${below})
    endif()
endfunction()

# For files whose loops are written for the vectoriser, which GCC 12 all but turns off at -O2.
function(kindred_vectorise)
    if(NOT MSVC)
        set_source_files_properties(${ARGN} PROPERTIES COMPILE_OPTIONS
                                    "$<$<CONFIG:Release>:-O3>;-fno-math-errno;-fno-trapping-math")
    endif()
endfunction()

foreach(layer IN LISTS layers)
    add_subdirectory(${layer})
endforeach()
