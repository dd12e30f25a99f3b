#pragma once

// Adding to the open class, which the menus, the Overview and a drop all offer in the same words.

#include "ui/kit/file_dialogs.h"
#include "ui/kit/widgets.h"
#include "workflow/revisions.h"

#include <array>

namespace kindred::ui {

class OpenCase;

inline constexpr std::array allExtras{Extra::Late, Extra::Starter, Extra::Prior, Extra::Reference};

/// "Add late work".
QString addingWords(Extra extra);
/// For reference answers, it first asks for their labels.
void addPaths(Extra extra, const Paths& paths, OpenCase& openCase, QWidget* parent);
/// Asks for their labels. With no paths it asks for the answer too, and `pasted` is the text to start from.
void addReferences(const Paths& paths, const QString& pasted, OpenCase& openCase, QWidget* parent);
/// A menu that asks for a folder or for files, and adds them.
QMenu* makeAddMenu(Extra extra, OpenCase& openCase, QWidget* parent);
/// "Add…", with that menu.
QPushButton* makeAddButton(Extra extra, const char* objectName, OpenCase& openCase, QWidget* parent);

} // namespace kindred::ui
