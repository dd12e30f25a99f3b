#pragma once

#include <QWidget>

namespace kindred::ui {

class OpenCase;

/// A page that shows the open case. It does no work while it is out of sight, and catches up when it is shown.
class CaseView : public QWidget {
    Q_OBJECT
public:
    explicit CaseView(const OpenCase& openCase);

protected:
    /// Shows the case anew. It is called only while one is open.
    virtual void refresh() = 0;
    void showEvent(QShowEvent* event) override;
    void invalidate();
    const OpenCase& openCase() const { return case_; }

private:
    void catchUp();

    const OpenCase& case_;
    bool stale_ = true;
};

} // namespace kindred::ui
