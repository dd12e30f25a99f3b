# Builds for 64-bit Windows on Debian: MinGW's headers and libraries, with Clang as the compiler.
# MinGW's own GCC does not align the stack for AVX2 (GCC bug 54412), which the matchers use.
# Its emulated thread-local storage is also freed before the destructors run, which crashes a thread that has used a
# QRegularExpression. Clang's is native. The price is that std::call_once, and so std::future, do not link.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(target x86_64-w64-mingw32)
set(CMAKE_C_COMPILER clang-19)
set(CMAKE_CXX_COMPILER clang++-19)
set(CMAKE_RC_COMPILER ${target}-windres)
foreach(language C CXX)
    set(CMAKE_${language}_COMPILER_TARGET ${target})
    # Clang and MinGW both define __cpuidex.
    set(CMAKE_${language}_FLAGS_INIT "-D__INTRINSIC_DEFINED___cpuidex -Wno-cpp")
endforeach()
# Clang warns of a deprecated call within GCC's std::stable_sort, and of an option that only means something on Linux.
string(APPEND CMAKE_CXX_FLAGS_INIT " -Wno-deprecated-declarations -Wno-unused-command-line-argument")
foreach(kind EXE SHARED MODULE)
    set(CMAKE_${kind}_LINKER_FLAGS_INIT "-fuse-ld=lld -pthread")
endforeach()

# dependencies.sh installs the libraries under KINDRED_WINDOWS_PREFIX.
list(APPEND CMAKE_FIND_ROOT_PATH $ENV{KINDRED_WINDOWS_PREFIX} /usr/${target})
include(${CMAKE_CURRENT_LIST_DIR}/../cross.cmake)
