#pragma once

// Opens a file at a line in the user's editor. The desktop is never asked to open it, as it might run a script.

#include <QString>

namespace kindred::ui {

/// Starts the command in KINDRED_EDITOR, or else a known editor: the one that VISUAL or EDITOR names, or the first
/// that is installed. Returns whether one was started. The path must be absolute.
bool openInEditor(const QString& path, std::uint32_t line);

} // namespace kindred::ui
