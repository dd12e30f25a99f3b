find_package(Qt6 REQUIRED COMPONENTS Widgets DBus PrintSupport Svg)
# QScintilla ships no CMake package.
find_path(QSCINTILLA_INCLUDE_DIR Qsci/qsciscintilla.h REQUIRED
          HINTS $ENV{QSCINTILLA_ROOT}/include ${QT6_INSTALL_PREFIX}/${QT6_INSTALL_HEADERS} PATH_SUFFIXES qt6)
find_library(QSCINTILLA_LIBRARY qscintilla2_qt6 REQUIRED
             HINTS $ENV{QSCINTILLA_ROOT}/lib ${QT6_INSTALL_PREFIX}/${QT6_INSTALL_LIBS})

kindred_sources(sources)
add_library(kindred_ui STATIC ${sources})
set_target_properties(kindred_ui PROPERTIES AUTOMOC ON)
target_include_directories(kindred_ui PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(kindred_ui SYSTEM PUBLIC ${QSCINTILLA_INCLUDE_DIR})
target_link_libraries(kindred_ui PUBLIC kindred_report Qt6::Widgets Qt6::DBus Qt6::PrintSupport Qt6::Svg ${QSCINTILLA_LIBRARY})
target_precompile_headers(kindred_ui PRIVATE <QtWidgets> <filesystem> <ranges> <span> <thread>)

# Qt's templates take most of the time to compile, so these folders are one unit each. clang-tidy needs single files.
if(NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
    set_target_properties(kindred_ui PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    foreach(folder clones code groups inputs kit overview pairs review search shell)
        file(GLOB members ${folder}/*.cpp)
        set_source_files_properties(${members} PROPERTIES UNITY_GROUP ${folder})
    endforeach()
    # It includes every page, so it would make its whole folder compile again with each of them.
    set_source_files_properties(shell/main_window.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()
