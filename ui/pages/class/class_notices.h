#pragma once

#include <QWidget>

namespace kindred::ui {

class Banner;
class OpenCase;

/// What a teacher must not miss, whichever view is open: students who were not compared, pairs that may be one
/// person, and code that much of the class has.
class ClassNotices : public QWidget {
    Q_OBJECT
public:
    explicit ClassNotices(const OpenCase& openCase);

Q_SIGNALS:
    void studentsRequested();
    void filesRequested();
    void commonCodeRequested();

private:
    void refresh();

    const OpenCase& case_;
    Banner* missing_;
    Banner* onePerson_;
    Banner* common_;
};

} // namespace kindred::ui
