kindred_sources(sources)
add_executable(bench_fit ${sources})
target_include_directories(bench_fit PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(bench_fit PRIVATE kindred_analysis)
