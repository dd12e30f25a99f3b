# Included in Kindred's own build, for every port.
if(KINDRED_SANITIZER)
    add_compile_options(-fsanitize=${KINDRED_SANITIZER} -fno-sanitize-recover=all -fno-omit-frame-pointer -gline-tables-only)
    add_link_options(-fsanitize=${KINDRED_SANITIZER})
endif()

# Only these layers run for long enough to repay the time of optimising them.
cmake_language(DEFER CALL set_property TARGET kindred_base kindred_match kindred_lex kindred_index kindred_analysis kindred_clones
               APPEND PROPERTY COMPILE_OPTIONS -O1)
