#include "ui/pages/parts/adding.h"

#include "ui/kit/form_dialog.h"
#include "ui/workspace/open_case.h"

namespace kindred::ui {

QString addingWords(Extra extra) {
    const std::array words{tr("Add late work"), tr("Add starter code"), tr("Add prior work"),
                           tr("Add reference answers")};
    return words.at(static_cast<std::size_t>(extra));
}

void addReferences(const Paths& paths, const QString& pasted, OpenCase& openCase, QWidget* parent) {
    constexpr std::size_t mostUnscrolled = 10;
    std::vector<ReferenceSource> sources = paths.empty() ? std::vector<ReferenceSource>(1) : referencesAt(paths);
    auto* form = new QFormLayout;
    form->setContentsMargins({});
    QWidget* fields = makeWidget(form);
    QList<QLineEdit*> labels;
    for (const ReferenceSource& source : sources) {
        const QString name = fromPath(source.path.filename()).left(50);
        labels << (name.isEmpty() ? makeField("referenceLabel", tr("Label"), tr("Such as: Chat bot, first try"))
                                  : makeField("referenceLabel", tr("Label of %1").arg(name),
                                              tr("Without one, it keeps its own name")));
        form->addRow(makeLabel(name.isEmpty() ? tr("Label") : name), labels.back());
    }
    auto* dialog = new FormDialog(parent->window(), tr("Add reference answers"), tr("Add"));
    dialog->addText(tr("A label says where an answer came from. Reports will quote it."), Text::Muted);
    dialog->form().addRow(sources.size() > mostUnscrolled ? makeScrolling(fields) : fields);
    QPlainTextEdit* text = nullptr;
    if (paths.empty()) {
        text = makeCodeField("referenceText", tr("The answer"), tr("Paste the code, or a chat's whole reply"));
        text->setPlainText(pasted);
        dialog->form().addRow(text);
        const auto check = [dialog, text, label = labels.front()] {
            dialog->proceed().setEnabled(!text->toPlainText().trimmed().isEmpty() &&
                                         !label->text().trimmed().isEmpty());
        };
        QObject::connect(text, &QPlainTextEdit::textChanged, dialog, check);
        QObject::connect(labels.front(), &QLineEdit::textChanged, dialog, check);
        check();
    }
    labels.front()->setFocus();
    dialog->ask([=, &openCase]() mutable {
        for (qsizetype index = 0; index < labels.size(); ++index) {
            sources[index].label = labels[index]->text().simplified().toStdString();
        }
        if (text != nullptr) {
            sources.front().text = text->toPlainText().toStdString();
        }
        openCase.revise(addingReferences(std::move(sources)), tr("adding reference answers"));
    });
}

void addPaths(Extra extra, const Paths& paths, OpenCase& openCase, QWidget* parent) {
    if (extra == Extra::Reference) {
        addReferences(paths, {}, openCase, parent);
    } else {
        openCase.revise(adding(extra, paths), tr("adding files"));
    }
}

QMenu* makeAddMenu(Extra extra, OpenCase& openCase, QWidget* parent) {
    const QString title = addingWords(extra);
    const auto add = [extra, &openCase, parent](const Paths& paths) { addPaths(extra, paths, openCase, parent); };
    auto* menu = new QMenu(title, parent);
    if (extra == Extra::Reference) {
        menu->addAction(tr("Paste one…"), parent, [add] { add({}); });
    }
    menu->addAction(tr("A folder…"), parent, [=] { askForFolder(parent, title, add); });
    menu->addAction(tr("Files or an archive…"), parent, [=] { askForFiles(parent, title, add); });
    return menu;
}

QPushButton* makeAddButton(Extra extra, const char* objectName, OpenCase& openCase, QWidget* parent) {
    QPushButton* button = named(makeButton(tr("Add…")), objectName, addingWords(extra));
    button->setMenu(makeAddMenu(extra, openCase, parent));
    return button;
}

} // namespace kindred::ui
