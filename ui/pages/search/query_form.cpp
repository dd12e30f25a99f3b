#include "ui/pages/search/query_form.h"

#include <array>

namespace kindred::ui {

namespace {

QPlainTextEdit* makeEditor(const char* name, const QString& accessibleName, const QString& placeholder) {
    QPlainTextEdit* editor = makeCodeField(name, accessibleName, placeholder);
    editor->setLineWrapMode(QPlainTextEdit::NoWrap);
    editor->setTabStopDistance(4 * editor->fontMetrics().horizontalAdvance(' '));
    editor->setFixedHeight(9 * editor->fontMetrics().lineSpacing());
    return editor;
}

/// toPlainText() would turn a no-break space into a plain one, and such oddities are what people search for.
std::string textOf(const QPlainTextEdit* editor) {
    return editor->document()
        ->toRawText()
        .replace(QChar::ParagraphSeparator, '\n')
        .replace(QChar::LineSeparator, '\n')
        .toStdString();
}

} // namespace

QueryForm::QueryForm()
    : strings_(makeEditor("searchStrings", tr("Strings to find"), tr("One telltale string on each line"))),
      code_(makeEditor("searchCode", tr("Code to find"),
                       tr("Paste code, such as a solution found online. It is found whatever its names, layout, "
                          "comments and literals."))) {
    text_->setClearButtonEnabled(true);
    button_->setToolTip(QKeySequence(Qt::CTRL | Qt::Key_Return).toString(QKeySequence::NativeText));
    setLayout(inColumn({tabs_, strings_, code_, inRow({grow(text_), {button_, Qt::AlignRight}})}, {8, 0, 8, 8}));

    for (QWidget* editor : {strings_, code_}) {
        onKeys(editor, {Qt::Key_Return, Qt::Key_Enter}, [this] { Q_EMIT submitted(); }, Qt::ControlModifier);
    }
    connect(tabs_, &QTabBar::currentChanged, this, &QueryForm::showTab);
    connect(text_, &QLineEdit::returnPressed, this, &QueryForm::submitted);
    connect(button_, &QPushButton::clicked, this, &QueryForm::submitted);
    showTab();
}

SearchQuery QueryForm::query() const {
    SearchQuery query{.partialSnippets = true};
    if (tabs_->currentIndex() == ExactText && !text_->text().isEmpty()) {
        query.patterns.push_back({.text = text_->text().toStdString()});
    } else if (tabs_->currentIndex() == Code && !code_->toPlainText().trimmed().isEmpty()) {
        query.patterns.push_back({.kind = SearchPattern::Kind::Snippet, .text = textOf(code_)});
    } else if (tabs_->currentIndex() == Strings) {
        for (std::string& literal : literalsIn(textOf(strings_))) {
            query.patterns.push_back({.id = PatternId(query.patterns.size()), .text = std::move(literal)});
        }
    }
    return query;
}

void QueryForm::clear() {
    text_->clear();
    strings_->clear();
    code_->clear();
}

void QueryForm::setSnippet(const QString& code) {
    tabs_->setCurrentIndex(Code);
    code_->setPlainText(code);
}

void QueryForm::setLiterals(const QString& lines) {
    QStringList literals;
    for (const std::string& line : literalsIn(lines.toStdString())) {
        literals << fromUtf8(line).trimmed();
    }
    literals.removeAll(QString());
    tabs_->setCurrentIndex(literals.size() > 1 ? Strings : ExactText);
    if (literals.size() > 1) {
        strings_->setPlainText(literals.join('\n'));
    } else {
        text_->setText(literals.value(0));
    }
}

void QueryForm::showTab() {
    const std::array<QWidget*, 3> fields{text_, strings_, code_};
    QWidget* const shown = fields[tabs_->currentIndex()];
    for (QWidget* field : fields) {
        field->setVisible(field == shown);
    }
    setFocusProxy(shown);
    if (isVisible() && !tabs_->hasFocus()) {
        shown->setFocus();
    }
}

} // namespace kindred::ui
