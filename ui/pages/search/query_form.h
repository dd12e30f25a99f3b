#pragma once

#include "analysis/search/search.h"
#include "ui/kit/widgets.h"

namespace kindred::ui {

/// Where a search is typed or pasted. Each kind keeps its own text.
class QueryForm : public QWidget {
    Q_OBJECT
public:
    QueryForm();

    /// It has no patterns while the field is empty.
    SearchQuery query() const;
    void clear();
    void setSnippet(const QString& code);
    /// Each line without the blanks around it: one as exact text, several as a list.
    void setLiterals(const QString& lines);

Q_SIGNALS:
    void submitted();

private:
    enum Tab { ExactText, Strings, Code };

    void showTab();

    QTabBar* tabs_ = makeTabs("searchKind", tr("What to search for"),
                              {tr("Exact text"), tr("List of strings"), tr("Code, any names")});
    QLineEdit* text_ = makeField("searchText", tr("Text to find"), tr("A name, a comment, a misspelling"));
    QPlainTextEdit* strings_;
    QPlainTextEdit* code_;
    QPushButton* button_ = named(makeButton(tr("Search"), Button::Primary), "search");
};

} // namespace kindred::ui
