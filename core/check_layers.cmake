# Fails if a file under ROOT includes a later layer, or another layer's detail/ folder.
# Qt needs no check: a layer gets only the Qt modules that it links.
cmake_minimum_required(VERSION 3.25)
include(${CMAKE_CURRENT_LIST_DIR}/layers.cmake)

set(allowed)
foreach(layer IN LISTS layers ITEMS ui app)
    list(APPEND allowed ${layer})
    list(JOIN allowed "|" choices)
    file(GLOB_RECURSE files ${ROOT}/core/${layer}/*.cpp ${ROOT}/core/${layer}/*.h ${ROOT}/${layer}/*.cpp ${ROOT}/${layer}/*.h)
    foreach(file IN LISTS files)
        file(STRINGS ${file} includes REGEX "^#include \"")
        foreach(line IN LISTS includes)
            if(NOT line MATCHES "\"(${choices})/" OR line MATCHES "\\.\\./"
               OR (line MATCHES "/detail/" AND NOT line MATCHES "\"${layer}/"))
                message(SEND_ERROR "${layer} may not have ${line}, in ${file}")
            endif()
        endforeach()
    endforeach()
endforeach()
