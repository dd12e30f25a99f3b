#pragma once

#include <QStackedWidget>

#include "clones/folders.h"
#include "ui/kit/jobs.h"

class QComboBox;

namespace kindred::ui {

class Banner;
class SideBySide;

/// Any two instances of one class, side by side.
class CloneView : public QStackedWidget {
    Q_OBJECT
public:
    explicit CloneView(JobRunner& runner);

    /// Starts with an instance that has a slip, or else with one in `within`. A null class says that there is none.
    void showClass(ClonesPtr clones, const CloneClass* each, const Folder* within);

private:
    void compare();
    void pointAtSlip(std::uint32_t left, std::uint32_t right);

    Job job_;
    QComboBox* left_;
    QComboBox* right_;
    Banner* banner_;
    SideBySide* code_;
    ClonesPtr clones_;
    const CloneClass* class_ = nullptr;
};

} // namespace kindred::ui
