#pragma once

#include "ui/pages/parts/page.h"

class QGridLayout;
class QScrollArea;

namespace kindred::ui {

class Preferences;

/// What the window shows while nothing is open: the ways in, and the cases that were worked on before.
class StartPage : public Page {
    Q_OBJECT
public:
    struct Actions {
        QAction* openFolder = nullptr;
        QAction* openFile = nullptr;
        QAction* demo = nullptr;
        QAction* course = nullptr;
        QAction* clones = nullptr;
    };

    StartPage(const Actions& actions, Preferences& preferences);

Q_SIGNALS:
    void caseChosen(const QString& file);

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Entry {
        QString file;
        QString title;
        QString detail;
        bool draft = false;
        QString source; ///< Where a draft's class was read from.
    };

    void listCases();
    void addEntry(QGridLayout& grid, const Entry& entry);
    void remove(const Entry& entry);

    Preferences& preferences_;
    QWidget* recent_;
    QScrollArea* list_;
};

} // namespace kindred::ui
