#pragma once

#include <filesystem>
#include <vector>

namespace kindred {

/// What the window shows first. With neither field set, the start page.
struct Launch {
    std::vector<std::filesystem::path> paths; ///< Folders, archives, or one case file.
    bool demo = false;
};

/// Makes the QApplication, shows the window and returns the exit status once it is closed.
int runWindow(int& argc, char** argv, const Launch& launch);

} // namespace kindred
