#pragma once

#include "store/review.h"

#include <QPlainTextEdit>
#include <QTimer>

namespace kindred::ui {

class OpenCase;

/// The teacher's note on a pair or a group. It is recorded in each pause of the typing, and on leaving.
class NoteEditor : public QPlainTextEdit {
    Q_OBJECT
public:
    enum class Scope { Pair, Group };

    NoteEditor(OpenCase& openCase, Scope scope);

    /// A group is named by any of its pairs.
    void setPair(std::optional<PairKey> key);
    /// Takes the focus, with the caret at the end.
    void edit();

protected:
    void focusOutEvent(QFocusEvent* event) override;

private:
    std::string storedNote() const;
    void record();
    void reload();
    void fitText();

    OpenCase& case_;
    Scope scope_;
    std::optional<PairKey> key_;
    QTimer pause_;
};

} // namespace kindred::ui
