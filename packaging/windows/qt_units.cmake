# Included in Qt's own build. Qt 6.4 has no unity build, which saves much of the time, so this gives it one:
# each folder of the large libraries becomes one unit, but for the files whose private names clash with a neighbour's.
set(compiled_alone
    qsqltablemodel qteamcitylogger
    qcssparser qcssutil qpagelayout qregion qpdf qpixmapcache qpkmhandler qplatforminputcontextfactory
    qplatformintegrationfactory qplatformthemefactory qwindowsfontdatabase_ft qwindowsfontengine qwindowsysteminterface
    qaccessiblewidgets qfusionstyle qsidebar
    qdockarealayout qlineedit qplaintextedit qtextbrowser qstylesheetstyle qstylesheetstyle_default
    qwindowsdialoghelpers qwindowsmenu qwindowspointerhandler qwindowsservices qwindowstheme)

function(kindred_join_units)
    foreach(target Gui Widgets Sql Test BundledHarfbuzz QWindowsIntegrationPlugin)
        get_target_property(sources ${target} SOURCES)
        get_target_property(top ${target} SOURCE_DIR)
        list(FILTER sources INCLUDE REGEX "\\.(cpp|cc)$")
        foreach(source IN LISTS sources)
            cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${top} NORMALIZE)
            cmake_path(GET source STEM name)
            cmake_path(GET source PARENT_PATH folder)
            cmake_path(GET folder FILENAME group)
            get_source_file_property(special ${source} TARGET_DIRECTORY ${target} SKIP_PRECOMPILE_HEADERS)
            if(EXISTS ${source} AND NOT special AND NOT name IN_LIST compiled_alone AND NOT name MATCHES "^(qrc|mocs)_")
                set_source_files_properties(${source} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${group})
            endif()
        endforeach()
        set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    endforeach()
endfunction()
cmake_language(DEFER CALL kindred_join_units)

# Without Direct2D, Qt leaves out a font database that its Windows plugin still offers as an option. The usual one
# stands in for it.
cmake_language(DEFER CALL target_compile_definitions QWindowsIntegrationPlugin PRIVATE
               QWINDOWSDIRECTWRITEFONTDATABASE_P_H QWindowsDirectWriteFontDatabase=QWindowsFontDatabase)
