kindred_sources(sources)
add_executable(bench_engines ${sources})
target_link_libraries(bench_engines PRIVATE kindred_lex)

# Hyperscan exists only for x86. Without it, its rows are left out.
find_path(HYPERSCAN_INCLUDE hs/hs.h)
find_library(HYPERSCAN_LIBRARY hs)
if(HYPERSCAN_INCLUDE AND HYPERSCAN_LIBRARY)
    target_include_directories(bench_engines SYSTEM PRIVATE ${HYPERSCAN_INCLUDE})
    target_link_libraries(bench_engines PRIVATE ${HYPERSCAN_LIBRARY})
    target_compile_definitions(bench_engines PRIVATE KINDRED_HYPERSCAN)
endif()
