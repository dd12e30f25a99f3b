# Clang with libc++ and a Mac's integer types, beside the system's Qt, which was built with GCC's library.
set(prefix $ENV{KINDRED_PORT_PREFIX})
set(llvm ${prefix}/usr/lib/llvm-19)
set(CMAKE_CXX_COMPILER clang++-19)
set(CMAKE_PREFIX_PATH ${prefix})
set(CMAKE_CXX_FLAGS_INIT "-nostdinc++ -isystem ${llvm}/include/c++/v1 -isystem ${CMAKE_CURRENT_LIST_DIR}/mac_integers")
set(CMAKE_EXE_LINKER_FLAGS_INIT "-fuse-ld=lld -stdlib=libc++ -L${llvm}/lib -Wl,-rpath,${llvm}/lib")
file(GLOB CMAKE_CXX_STANDARD_LIBRARIES_INIT ${prefix}/lib/libqt_bridge.a)
# Homebrew has no libunarr.
set(UNARR_LIBRARY OFF CACHE FILEPATH "" FORCE)
