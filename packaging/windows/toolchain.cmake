# Builds for 64-bit Windows on Debian: MinGW's headers and libraries, with Clang as the compiler.
# MinGW's own GCC does not align the stack for AVX2 (GCC bug 54412), which the matchers use.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(target x86_64-w64-mingw32)
set(CMAKE_C_COMPILER clang-19)
set(CMAKE_CXX_COMPILER clang++-19)
set(CMAKE_RC_COMPILER ${target}-windres)
foreach(language C CXX)
    set(CMAKE_${language}_COMPILER_TARGET ${target})
    # GCC built the C++ library with emulated thread-local storage. Clang and MinGW both define __cpuidex.
    set(CMAKE_${language}_FLAGS_INIT "-femulated-tls -D__INTRINSIC_DEFINED___cpuidex -Wno-cpp")
endforeach()
foreach(kind EXE SHARED MODULE)
    set(CMAKE_${kind}_LINKER_FLAGS_INIT "-fuse-ld=lld -pthread")
endforeach()

# dependencies.sh installs the libraries under KINDRED_WINDOWS_PREFIX. Qt's tools, such as moc, are Debian's.
list(APPEND CMAKE_FIND_ROOT_PATH $ENV{KINDRED_WINDOWS_PREFIX} /usr/${target})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
foreach(kind LIBRARY INCLUDE PACKAGE)
    set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
endforeach()
file(GLOB host_packages /usr/lib/*/cmake/Qt6HostInfo)
cmake_path(GET host_packages PARENT_PATH host_packages)
set(QT_HOST_PATH /usr CACHE PATH "")
set(QT_HOST_PATH_CMAKE_DIR ${host_packages} CACHE PATH "")
