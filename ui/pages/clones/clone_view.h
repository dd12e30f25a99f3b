#pragma once

#include "clones/clones.h"
#include "ui/code/code_view.h"
#include "ui/code/side_by_side.h"
#include "ui/kit/banner.h"
#include "ui/kit/jobs.h"
#include "ui/kit/row_table.h"

namespace kindred::ui {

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
    void showCommonFunction();
    /// Puts the closest sibling of the right instance on the left.
    void compareWithClosest();
    void compare();
    void pointAtSlip(std::uint32_t left, std::uint32_t right);

    Job commonJob_;
    Job job_;
    QComboBox* left_ = makeNarrowChoice("leftInstance", tr("The place shown on the left"));
    QComboBox* right_ = makeNarrowChoice("rightInstance", tr("The place shown on the right"));
    Banner* banner_ = named(new Banner, "slip");
    SideBySide* code_ = new SideBySide;
    QLabel* gain_ = named(makeLine(), "commonGain");
    CodeView* sketch_ = named(new CodeView, "commonCode");
    RowTable* values_ = new RowTable("commonValues", tr("The values of the parameters"));
    QPushButton* accept_ = makeButton(tr("Accept…"), "cloneAccept", [this] { Q_EMIT acceptRequested(); });
    ClonesPtr clones_;
    const CloneClass* class_ = nullptr;
};

} // namespace kindred::ui
