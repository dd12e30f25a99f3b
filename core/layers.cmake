# The order of core. Each layer is a library, and may use only the layers before it in this list.
set(layers base match lex ingest index analysis clones store workflow course report)

# Within a layer, a folder may use only the folders before it here, and the headers at the layer's top.
# Those headers are the layer's interface, and use none of its folders.
set(lex_folders languages)
set(ingest_folders text tree archive documents layout load)
set(analysis_folders code starter sources align translate rank search evidence)
set(store_folders codec sqlite shelf)
set(report_folders output content document anonymise course render subjects data search clones)

# The window's folders keep the same rule. It uses all of core, and app uses both.
set(ui_folders kit code workspace pages/parts pages/inputs pages/references pages/search pages/pairs pages/groups
               pages/students pages/overview pages/sources pages/class pages/course pages/clones shell)
