#pragma once

#include "ui/workspace/open_case.h"

#include <QWidget>

namespace kindred::ui {

/// Shows a document. It does no work while it is out of sight, and catches up when it is shown.
class View : public QWidget {
    Q_OBJECT
public:
    explicit View(const Document& document);

protected:
    /// Shows the document anew. It is called only while one is open.
    virtual void refresh() = 0;
    void showEvent(QShowEvent* event) override;
    void invalidate();

private:
    void catchUp();

    const Document& document_;
    bool stale_ = true;
};

/// A view of a class, which follows its decisions too.
class CaseView : public View {
public:
    explicit CaseView(OpenCase& openCase);

protected:
    OpenCase& openCase() const { return case_; }

private:
    OpenCase& case_;
};

} // namespace kindred::ui
