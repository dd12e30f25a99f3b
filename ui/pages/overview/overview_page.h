#pragma once

#include "ui/pages/parts/view.h"

class QPushButton;

namespace kindred::ui {

class Card;

class FigureTile;

class Histogram;
class SharingPicture;
class SourcesForm;

/// The class at a glance, and the settings that bear on all of it.
class OverviewPage : public CaseView {
    Q_OBJECT
public:
    explicit OverviewPage(OpenCase& shown);

Q_SIGNALS:
    void studentsRequested();
    void flaggedRequested();
    void studentRequested(kindred::SubmissionId student);
    void pairRequested(kindred::SubmissionId a, kindred::SubmissionId b);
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

    Card* scores_;
    SharingPicture* picture_;
    SourcesForm* sources_;
};

} // namespace kindred::ui
