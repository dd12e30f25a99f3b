#include "ui/review/adding.h"

#include "ui/review/case_loader.h"
#include "ui/review/reference_dialog.h"

#include <QMenu>

namespace kindred::ui {

QString addingWords(Extra extra) {
    const std::array words{CaseLoader::tr("Add late work"), CaseLoader::tr("Add starter code"),
                           CaseLoader::tr("Add prior work"), CaseLoader::tr("Add reference answers")};
    return words.at(static_cast<std::size_t>(extra));
}

void addPaths(Extra extra, const Paths& paths, CaseLoader& loader, QWidget* parent) {
    if (extra == Extra::Reference) {
        (new ReferenceDialog(loader, paths, {}, parent->window()))->open();
    } else {
        loader.revise(adding(extra, paths));
    }
}

QMenu* makeAddMenu(Extra extra, CaseLoader& loader, QWidget* parent) {
    const QString title = addingWords(extra);
    const auto add = [extra, &loader, parent](const Paths& paths) { addPaths(extra, paths, loader, parent); };
    auto* menu = new QMenu(title, parent);
    if (extra == Extra::Reference) {
        menu->addAction(CaseLoader::tr("Paste one…"), parent, [add] { add({}); });
    }
    menu->addAction(CaseLoader::tr("A folder…"), parent, [=] { askForFolder(parent, title, add); });
    menu->addAction(CaseLoader::tr("Files or an archive…"), parent, [=] { askForFiles(parent, title, add); });
    return menu;
}

} // namespace kindred::ui
