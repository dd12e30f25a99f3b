#pragma once

#include <QWidget>

namespace kindred::ui {

class JobRunner;
class OpenCase;
class PairView;

/// The views of an open class, and the links between them.
class ClassPage : public QWidget {
    Q_OBJECT
public:
    ClassPage(OpenCase& openCase, JobRunner& runner);

    QList<QAction*> viewActions() const;

private:
    PairView* pair_;
};

} // namespace kindred::ui
