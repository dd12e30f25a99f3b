#pragma once

#include "ui/pages/parts/hand_over.h"
#include "ui/pages/parts/page.h"

class QHBoxLayout;
class QStackedWidget;
class QTabBar;

namespace kindred::ui {

/// The frame that a class and a course share: a tab for each step of the teacher's path, the views of the current
/// step beside them, and a way back from a link.
class DocumentPage : public Page {
    Q_OBJECT
public:
    enum class Step { Check, Review, Students, HandOver };

    Document* document() const override { return &document_; }
    /// Adds a control at the end of the row of tabs.
    void addTool(QWidget* tool);

protected:
    explicit DocumentPage(Document& document);

    /// A step opens on its first view, and later on the one that was left.
    void addView(Step step, QWidget* view, const QString& title);
    void setViewTitle(const QWidget* view, const QString& title);
    /// After the tabs. It applies to every view.
    void addFilter(QWidget* filter);
    /// Above every view.
    void addNotices(QWidget* notices);

    QWidget* currentView() const;
    void showView(QWidget* view);
    /// Shows the view, and lets Back return from it.
    void follow(QWidget* view);
    /// Goes to Hand over, with what is selected in the current view.
    void handOver();

    /// What takes the reader back to their place in the current view.
    virtual std::function<void()> bookmark() { return {}; }
    /// What can be handed over, when the reader comes from this view.
    virtual std::vector<Exportable> handouts(const QWidget* from) const = 0;

private:
    struct Entry {
        Step step = Step::Check;
        QWidget* view = nullptr;
        QString title;
    };
    struct Place {
        QWidget* view = nullptr;
        std::function<void()> restore;
    };

    std::vector<Entry> entriesOf(Step step) const;
    /// Where the step is the current one, its next view.
    void goToStep(Step step);
    void display(QWidget* view);
    void goBack();

    Document& document_;
    std::vector<Entry> entries_;
    std::map<Step, QWidget*> lastViews_;
    const QWidget* beforeHandOver_ = nullptr;
    std::vector<Place> trail_;
    QTabBar* steps_;
    QTabBar* choices_;
    QStackedWidget* views_;
    QHBoxLayout* filters_;
    QHBoxLayout* tools_;
    HandOver* handOver_;
    QWidget* back_ = nullptr;
};

} // namespace kindred::ui
