#include "ui/pages/parts/note_editor.h"

#include "ui/kit/widgets.h"
#include "ui/workspace/open_case.h"

#include <QAbstractTextDocumentLayout>

#include <algorithm>

namespace kindred::ui {

NoteEditor::NoteEditor(OpenCase& openCase, Scope scope) : case_(openCase), scope_(scope) {
    setObjectName(scope == Scope::Pair ? "note" : "groupNote");
    setAccessibleName(scope == Scope::Pair ? tr("Your note on this pair") : tr("Your note on this group"));
    setPlaceholderText(accessibleName() + " (E)");
    setTabChangesFocus(true);
    setAcceptDrops(false);
    document()->setDocumentMargin(1);
    fitText();
    pause_.setSingleShot(true);
    connect(&pause_, &QTimer::timeout, this, &NoteEditor::record);
    connect(this, &QPlainTextEdit::textChanged, this, [this] { pause_.start(std::chrono::milliseconds(500)); });
    connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this, &NoteEditor::fitText,
            Qt::QueuedConnection);
    connect(&openCase, &OpenCase::aboutToChange, this, [this] { setPair(std::nullopt); });
    connect(&openCase, &OpenCase::reviewChanged, this, [this] {
        if (!document()->isModified() && !hasFocus()) {
            reload();
        }
    });
    connect(&openCase, &OpenCase::revisited, this, &NoteEditor::reload);
}

void NoteEditor::fitText() {
    constexpr int mostLines = 3;
    // A plain text's height is in lines.
    const int lines = std::clamp(static_cast<int>(document()->size().height()), 1, mostLines);
    setFixedHeight(fontMetrics().lineSpacing() * lines + 15);
}

void NoteEditor::setPair(std::optional<PairKey> key) {
    if (key != key_) {
        record();
        key_ = std::move(key);
        reload();
    }
}

void NoteEditor::edit() {
    setFocus();
    moveCursor(QTextCursor::End);
}

std::string NoteEditor::storedNote() const {
    if (!key_) {
        return {};
    }
    const std::optional<std::size_t> group = scope_ == Scope::Group ? case_.groupOf(*key_) : std::nullopt;
    return group ? case_.groups()[*group].note : case_.review().of(*key_).note;
}

void NoteEditor::record() {
    pause_.stop();
    if (!key_ || !document()->isModified()) {
        return;
    }
    document()->setModified(false);
    PairReview review = case_.review().of(*key_);
    review.note = toPlainText().toStdString();
    const std::optional<std::size_t> group = scope_ == Scope::Group ? case_.groupOf(*key_) : std::nullopt;
    case_.change({group ? notingGroup(case_.namedCohort(), case_.review(), case_.groups()[*group], review.note)
                        : ReviewChanges{{*key_, review}}},
                 OpenCase::tr("the note"));
}

void NoteEditor::reload() {
    setReadOnly(!key_);
    setPlainText(fromUtf8(storedNote())); // Also forgets the typing that Ctrl+Z could bring back from another pair.
    moveCursor(QTextCursor::End);
    document()->setModified(false);
}

void NoteEditor::focusOutEvent(QFocusEvent* event) {
    record();
    QPlainTextEdit::focusOutEvent(event);
}

} // namespace kindred::ui
