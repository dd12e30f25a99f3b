#pragma once

#include <QWidget>

namespace kindred::ui {

class Banner;
class OpenCase;

/// What a teacher must not miss, whichever view is open: students who were not compared, a download that may have been
/// misread, and code that may have leaked to the whole class.
class ClassNotices : public QWidget {
    Q_OBJECT
public:
    explicit ClassNotices(const OpenCase& openCase);

Q_SIGNALS:
    void studentsRequested();
    void filesRequested();
    void sourcesRequested();

private:
    void refresh();

    const OpenCase& case_;
    Banner* missing_;
    Banner* reading_;
    Banner* leak_;
};

} // namespace kindred::ui
