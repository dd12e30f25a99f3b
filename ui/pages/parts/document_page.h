#pragma once

#include "ui/pages/parts/hand_over.h"
#include "ui/pages/parts/page.h"

namespace kindred::ui {

/// The frame that a class and a course share: a tab for each step of the teacher's path, the views of the current
/// step beside them, and a way back from a link.
class DocumentPage : public Page {
    Q_OBJECT
public:
    enum class Step { Check, Review, Students, HandOver };

    Document* document() const override { return &document_; }
    /// Adds a control at the end of the row of tabs.
    void addTool(QWidget* tool) { tools_->addWidget(tool); }

protected:
    explicit DocumentPage(Document& document);

    /// A step opens on its first view, and later on the one that was left.
    void addView(Step step, QWidget* view, const QString& title);
    void setViewTitle(const QWidget* view, const QString& title);
    /// After the tabs. It applies to every view.
    void addFilter(QWidget* filter) { filters_->addWidget(filter); }
    /// A caution above every view, for as long as there are words for it. `showMore` is what its button does.
    void addNotice(const char* name, std::function<QString()> words, std::function<void()> showMore = {});

    QWidget* currentView() const { return views_->currentWidget(); }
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
    QTabBar* steps_ = named(new QTabBar, "steps", tr("Steps"));
    QTabBar* choices_ = makeTabs("views", tr("Views of this step"), {}, "pills");
    QStackedWidget* views_ = new QStackedWidget;
    QBoxLayout* notices_ = inColumn({}, {}, 0);
    QBoxLayout* filters_ = inRow({});
    QBoxLayout* tools_ = inRow({});
    HandOver* handOver_;
    QWidget* back_ = nullptr;
};

} // namespace kindred::ui
