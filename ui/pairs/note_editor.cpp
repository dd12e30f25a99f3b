#include "ui/pairs/note_editor.h"

#include "ui/kit/widgets.h"
#include "ui/review/open_case.h"

#include <QKeyEvent>

namespace kindred::ui {

NoteEditor::NoteEditor(OpenCase& openCase) : case_(openCase) {
    setObjectName("note");
    setAccessibleName(tr("Your note on this pair"));
    setPlaceholderText(tr("Your note on this pair (E)"));
    setTabChangesFocus(true);
    setAcceptDrops(false);
    pause_.setSingleShot(true);
    connect(&pause_, &QTimer::timeout, this, &NoteEditor::record);
    connect(this, &QPlainTextEdit::textChanged, this, [this] { pause_.start(std::chrono::milliseconds(500)); });
    connect(&openCase, &OpenCase::aboutToChange, this, &NoteEditor::record);
    connect(&openCase, &OpenCase::revisited, this, &NoteEditor::reload);
}

void NoteEditor::setPair(std::optional<PairKey> key) {
    record();
    key_ = std::move(key);
    reload();
}

void NoteEditor::record() {
    pause_.stop();
    if (key_ && document()->isModified()) {
        document()->setModified(false);
        PairReview review = case_.review().of(*key_);
        review.note = toPlainText().toStdString();
        case_.change(*key_, std::move(review), tr("the note"));
    }
}

void NoteEditor::reload() {
    const QString note = key_ ? fromUtf8(case_.review().of(*key_).note) : QString();
    setPlainText(note); // Also forgets the typing that Ctrl+Z could bring back from another pair.
    moveCursor(QTextCursor::End);
    document()->setModified(false);
}

void NoteEditor::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        Q_EMIT finished();
    } else {
        QPlainTextEdit::keyPressEvent(event);
    }
}

void NoteEditor::focusOutEvent(QFocusEvent* event) {
    record();
    QPlainTextEdit::focusOutEvent(event);
}

} // namespace kindred::ui
