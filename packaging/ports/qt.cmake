# Clang with the current Qt, libarchive, uchardet and yaml-cpp, as Homebrew would give them, but from conda-forge.
set(prefix $ENV{KINDRED_PORT_PREFIX})
set(CMAKE_CXX_COMPILER clang++-19)
set(CMAKE_PREFIX_PATH ${prefix})
# They need the newer C++ library that comes with them.
foreach(kind EXE SHARED)
    set(CMAKE_${kind}_LINKER_FLAGS_INIT "-fuse-ld=lld -L${prefix}/lib -Wl,-rpath,${prefix}/lib")
endforeach()
# The system's QScintilla is built on the system's Qt.
set(ENV{QSCINTILLA_ROOT} ${prefix})
