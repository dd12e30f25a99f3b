#pragma once

#include <QStackedWidget>

#include "clones/clones.h"
#include "ui/kit/jobs.h"

class QComboBox;
class QLabel;
class QPushButton;

namespace kindred::ui {

class Banner;
class CodeView;
class RowTable;
class SideBySide;

/// One class: any two of its instances side by side, and its common function.
class CloneView : public QStackedWidget {
    Q_OBJECT
public:
    explicit CloneView(JobRunner& runner);

    /// Starts with an instance that has a slip, or else with one that is sought. A null class says that there is none.
    void showClass(ClonesPtr clones, const CloneClass* each, const std::function<bool(const CloneInstance&)>& isSought);

Q_SIGNALS:
    void editRequested(const kindred::CloneInstance& instance);
    void pathRequested(const kindred::CloneInstance& instance);
    void acceptRequested();

private:
    QWidget* makePlace(QComboBox* box);
    QWidget* makeCommonFunction();
    void showCommonFunction();
    /// Puts the closest sibling of the right instance on the left.
    void compareWithClosest();
    void compare();
    void pointAtSlip(std::uint32_t left, std::uint32_t right);

    Job commonJob_;
    Job job_;
    QComboBox* left_;
    QComboBox* right_;
    Banner* banner_;
    SideBySide* code_;
    QLabel* gain_;
    CodeView* sketch_;
    RowTable* values_;
    QPushButton* accept_;
    ClonesPtr clones_;
    const CloneClass* class_ = nullptr;
};

} // namespace kindred::ui
