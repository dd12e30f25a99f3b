#pragma once

#include "ui/pages/parts/view.h"

class QPushButton;

namespace kindred::ui {

class Card;

class FigureTile;
class GroupMap;
class Histogram;
class LevelLegend;
class PassageBrowser;
class SourcesForm;

/// The class at a glance, and the settings that bear on all of it.
class OverviewPage : public CaseView {
    Q_OBJECT
public:
    explicit OverviewPage(OpenCase& shown);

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
    LevelLegend* legend_;
    Card* scores_;
    GroupMap* groups_;
    PassageBrowser* common_;
    Card* commonCard_;
    QPushButton* declare_;
    SourcesForm* sources_;
};

} // namespace kindred::ui
