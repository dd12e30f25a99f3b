#pragma once

#include "ui/kit/row_table.h"
#include "ui/workspace/open_case.h"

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

/// Where the parts of a class's views send the reader. Back returns from all but the first.
class Links : public QObject {
    Q_OBJECT
Q_SIGNALS:
    void onToPairs();
    void toPair(kindred::SubmissionId a, kindred::SubmissionId b);
    void toFlaggedPairs();
    void toPairsWithin(const kindred::Group& group, const QString& title);
    /// By its position in OpenCase::groups().
    void toGroup(std::size_t group);
    void toStudents();
    void toStudent(kindred::SubmissionId student);
    /// With what is selected in the view.
    void toHandOver();
};

/// A view of a class, which follows its decisions too.
class CaseView : public View {
public:
    CaseView(OpenCase& openCase, Links& links);

protected:
    OpenCase& case_;
    Links& links_;
};

} // namespace kindred::ui
