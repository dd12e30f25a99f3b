#include "ui/pages/parts/adding.h"

#include "ui/pages/parts/reference_dialog.h"
#include "ui/workspace/open_case.h"

#include <QMenu>

namespace kindred::ui {

QString addingWords(Extra extra) {
    const std::array words{OpenCase::tr("Add late work"), OpenCase::tr("Add starter code"),
                           OpenCase::tr("Add prior work"), OpenCase::tr("Add reference answers")};
    return words.at(static_cast<std::size_t>(extra));
}

void addPaths(Extra extra, const Paths& paths, OpenCase& openCase, QWidget* parent) {
    if (extra == Extra::Reference) {
        (new ReferenceDialog(openCase, paths, {}, parent->window()))->open();
    } else {
        openCase.revise(adding(extra, paths), OpenCase::tr("adding files"));
    }
}

QMenu* makeAddMenu(Extra extra, OpenCase& openCase, QWidget* parent) {
    const QString title = addingWords(extra);
    const auto add = [extra, &openCase, parent](const Paths& paths) { addPaths(extra, paths, openCase, parent); };
    auto* menu = new QMenu(title, parent);
    if (extra == Extra::Reference) {
        menu->addAction(OpenCase::tr("Paste one…"), parent, [add] { add({}); });
    }
    menu->addAction(OpenCase::tr("A folder…"), parent, [=] { askForFolder(parent, title, add); });
    menu->addAction(OpenCase::tr("Files or an archive…"), parent, [=] { askForFiles(parent, title, add); });
    return menu;
}

} // namespace kindred::ui
