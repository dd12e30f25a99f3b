#pragma once

#include "ui/review/open_case.h"
#include "workflow/revisions.h"

#include <QWidget>

class QLabel;
class QMenu;
class QPushButton;
class QSpinBox;

namespace kindred::ui {

class CaseLoader;

QString addingWords(Extra extra);
/// A menu that asks for a folder or for files, and adds them to the open class.
QMenu* makeAddMenu(Extra extra, CaseLoader& loader, QWidget* parent);

/// What the class is compared with, and how: starter code, prior work, late work and the shortest match.
class SourcesForm : public QWidget {
    Q_OBJECT
public:
    explicit SourcesForm(CaseLoader& loader);

    void showResults(const Results& results);

private:
    QLabel* starter_;
    QLabel* prior_;
    QLabel* late_;
    QPushButton* removeStarter_;
    QPushButton* removePrior_;
    QSpinBox* shortest_;
};

} // namespace kindred::ui
