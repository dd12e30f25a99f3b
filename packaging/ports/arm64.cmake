# Clang for 64-bit ARM, with Debian's libraries for it.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_SYSROOT $ENV{KINDRED_PORT_PREFIX})
set(CMAKE_CXX_COMPILER clang++-19)
set(CMAKE_CXX_COMPILER_TARGET aarch64-linux-gnu)
set(CMAKE_EXE_LINKER_FLAGS_INIT -fuse-ld=lld)
include(${CMAKE_CURRENT_LIST_DIR}/../cross.cmake)
foreach(module Core Gui Widgets DBus)
    set(Qt6${module}Tools_DIR ${host_packages}/Qt6${module}Tools CACHE PATH "")
endforeach()

set(CMAKE_CXX_LINKER_LAUNCHER ${CMAKE_CURRENT_LIST_DIR}/link_for_qemu.sh)
# Those scripts need no emulator, but CMake runs no cross-built test without one.
set(CMAKE_CROSSCOMPILING_EMULATOR env)
