kindred_layer(analysis)
if(NOT MSVC)
    # The loops over a row of pairs are written for the vectoriser, which GCC 12 all but turns off at -O2.
    set_source_files_properties(rank/scorer.cpp rank/ranking.cpp rank/feature_index.cpp align/stream.cpp PROPERTIES
                                COMPILE_OPTIONS "$<$<CONFIG:Release>:-O3>;-fno-math-errno;-fno-trapping-math")
endif()
