find_package(Qt6 REQUIRED COMPONENTS Widgets)
find_package(Qt6 QUIET OPTIONAL_COMPONENTS DBus)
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
target_link_libraries(kindred_ui PUBLIC kindred_report Qt6::Widgets ${QSCINTILLA_LIBRARY})
if(WIN32)
    target_compile_definitions(kindred_ui PUBLIC QSCINTILLA_DLL)
elseif(TARGET Qt6::DBus AND NOT APPLE)
    target_link_libraries(kindred_ui PUBLIC Qt6::DBus)
endif()
target_precompile_headers(kindred_ui PRIVATE <QtWidgets> <filesystem> <ranges> <span> <thread>)
kindred_unit_per_folder(kindred_ui)
kindred_optimise_lightly(kindred_ui)
