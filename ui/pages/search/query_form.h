#pragma once

#include <QWidget>

#include "analysis/search/search.h"

class QLineEdit;
class QPlainTextEdit;
class QPushButton;
class QTabBar;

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

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    enum Tab { ExactText, Strings, Code };

    void showTab();

    QTabBar* tabs_;
    QLineEdit* text_;
    QPlainTextEdit* strings_;
    QPlainTextEdit* code_;
    QPushButton* button_;
};

} // namespace kindred::ui
