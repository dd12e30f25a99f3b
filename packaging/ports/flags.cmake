# Included in Kindred's own build, for every port.
if(KINDRED_SANITIZER)
    add_compile_options(-fsanitize=${KINDRED_SANITIZER} -fno-sanitize-recover=all -fno-omit-frame-pointer -gline-tables-only)
    add_link_options(-fsanitize=${KINDRED_SANITIZER})
endif()
if(KINDRED_SANITIZER STREQUAL "thread")
    set(shim ${CMAKE_BINARY_DIR}/clone_as_fork.o)
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -fPIC -c ${CMAKE_CURRENT_LIST_DIR}/clone_as_fork.cpp -o ${shim} COMMAND_ERROR_IS_FATAL ANY)
    add_link_options(${shim})
endif()

# Only these layers run for long enough to repay the time of optimising them.
cmake_language(DEFER CALL set_property TARGET kindred_base kindred_match kindred_lex kindred_index kindred_analysis kindred_clones
               APPEND PROPERTY COMPILE_OPTIONS -O1)
