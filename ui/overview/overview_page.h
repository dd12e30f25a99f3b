#pragma once

#include "ui/review/case_view.h"

class QPushButton;

namespace kindred::ui {

class CaseLoader;
class FigureTile;
class GroupTable;
class Histogram;
class PassageBrowser;
class SourcesForm;

/// The class at a glance, and the settings that bear on all of it.
class OverviewPage : public CaseView {
    Q_OBJECT
public:
    OverviewPage(const OpenCase& shown, CaseLoader& loader);

Q_SIGNALS:
    void studentsRequested();
    void flaggedRequested();
    void groupRequested(std::size_t group);

protected:
    void refresh() override;

private:
    void showFigures();

    FigureTile* read_;
    FigureTile* flagged_;
    FigureTile* grouped_;
    FigureTile* decided_;
    Histogram* histogram_;
    QPushButton* automatic_;
    GroupTable* groups_;
    PassageBrowser* common_;
    QPushButton* declare_;
    SourcesForm* sources_;
};

} // namespace kindred::ui
