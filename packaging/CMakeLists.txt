include(GNUInstallDirs)
install(TARGETS kindred)
