# What every target needs on systems other than Linux with GCC's library.
if(WIN32)
    # <windows.h>, which libarchive's headers include, would make macros of min, max and small.
    add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN)
    # Every thread gets Thread::stackBytes.
    add_link_options($<IF:$<BOOL:${MSVC}>,/STACK:8388608,LINKER:--stack=8388608>)
endif()

# Before version 20, libc++ hides std::stop_token and std::jthread behind a flag.
include(CheckCXXSourceCompiles)
check_cxx_source_compiles("#include <thread>\nint main() { return sizeof(std::jthread); }" KINDRED_HAS_JTHREAD)
if(NOT KINDRED_HAS_JTHREAD)
    add_compile_options(-fexperimental-library)
    add_link_options(-fexperimental-library)
endif()
