cmake_minimum_required(VERSION 3.25)
# The first macOS whose C++ library has std::to_chars for floating point. Other systems ignore this.
set(CMAKE_OSX_DEPLOYMENT_TARGET 13.3 CACHE STRING "The oldest macOS to build for")
project(Kindred VERSION 1.1.0 DESCRIPTION "Plagiarism and code-clone detector" LANGUAGES CXX)

option(KINDRED_WINDOW "Build the window as well as the command line" ON)
option(KINDRED_TESTS "Build the tests" ON)
option(KINDRED_FUZZERS "Build the fuzzers, even without the tests" OFF)
option(KINDRED_BENCHMARKS "Build the benchmarks" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

if(MSVC)
    add_compile_options(/W4 /utf-8)
else()
    # Fused multiply-add would make scores differ between processors.
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                        -fno-semantic-interposition -ffp-contract=off)
    # A folder's unit includes its .cpp files, which GCC then takes for headers with private types in them.
    add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        # GCC 12 gives this warning for correct uses of std::string (GCC bug 105329).
        add_compile_options(-Wno-restrict)
    endif()
endif()
include(packaging/systems.cmake)
add_compile_definitions(QT_NO_KEYWORDS)
# Qt 6.4's moc cannot parse GCC's <concepts>; its include guard keeps it out.
set(CMAKE_AUTOMOC_MOC_OPTIONS -D_GLIBCXX_CONCEPTS)
# moc needs nothing built, so the lint can run it alone.
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)

find_package(Threads REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Sql)

# Most of the time to compile or lint a file goes to the headers of Qt and the standard library, so with
# CMAKE_UNITY_BUILD each folder is one unit. The private names of a folder's files must therefore differ.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
function(kindred_unit_per_folder target)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME name)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP "${name}")
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

# For code that only waits on core or on a person, where optimising fully costs more time than it saves.
function(kindred_optimise_lightly target)
    if(NOT MSVC)
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    endif()
endfunction()

# Sets `variable` to the C++ files under the current folder.
function(kindred_sources variable)
    file(GLOB_RECURSE found CONFIGURE_DEPENDS *.cpp *.h)
    set(${variable} ${found} PARENT_SCOPE)
endfunction()

# Before anything is compiled, check that each folder includes only what it may.
add_custom_target(kindred_layering COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P
                                           ${PROJECT_SOURCE_DIR}/core/check_layers.cmake)

add_subdirectory(core)
add_subdirectory(resources)
if(KINDRED_WINDOW)
    add_subdirectory(ui)
endif()
add_subdirectory(app)
add_subdirectory(packaging)
if(KINDRED_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(KINDRED_TESTS OR KINDRED_FUZZERS)
    add_subdirectory(tests/fuzz)
endif()
