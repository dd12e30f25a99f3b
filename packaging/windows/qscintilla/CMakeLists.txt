# QScintilla comes with a qmake project only. This builds its editor, without the printer and without the lexers,
# because Kindred colours code itself. SOURCE is the unpacked source.
cmake_minimum_required(VERSION 3.25)
project(QScintilla CXX)
find_package(Qt6 REQUIRED COMPONENTS Widgets)

file(GLOB sources ${SOURCE}/src/*.cpp ${SOURCE}/src/*.h ${SOURCE}/src/Qsci/*.h ${SOURCE}/scintilla/src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(qsciprinter|qscilexer[a-z0-9]+|MacPasteboardMime|Catalogue|ExternalLexer)\\.[a-z]+$")
# The editor calls this so that the linker keeps the lexers.
file(CONFIGURE OUTPUT no_lexers.cpp CONTENT [[extern "C" int Scintilla_LinkLexers() { return 0; }]])
add_library(qscintilla2_qt6 SHARED ${sources} ${CMAKE_CURRENT_BINARY_DIR}/no_lexers.cpp
            ${SOURCE}/scintilla/lexlib/CharacterSet.cpp ${SOURCE}/scintilla/lexlib/CharacterCategory.cpp)
set_target_properties(qscintilla2_qt6 PROPERTIES AUTOMOC ON)
target_compile_definitions(qscintilla2_qt6 PRIVATE QSCINTILLA_MAKE_DLL SCINTILLA_QT INCLUDE_DEPRECATED_FEATURES)
target_include_directories(qscintilla2_qt6 PRIVATE ${SOURCE}/src ${SOURCE}/scintilla/include ${SOURCE}/scintilla/lexlib ${SOURCE}/scintilla/src)
target_precompile_headers(qscintilla2_qt6 PRIVATE <QWidget> <algorithm> <map> <memory> <string> <vector>)
target_link_libraries(qscintilla2_qt6 PRIVATE Qt6::Widgets)
install(TARGETS qscintilla2_qt6)
install(DIRECTORY ${SOURCE}/src/Qsci TYPE INCLUDE)
