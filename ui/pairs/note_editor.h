#pragma once

#include "store/review.h"

#include <QPlainTextEdit>
#include <QTimer>

namespace kindred::ui {

class OpenCase;

/// The teacher's note on a pair. It is recorded in each pause of the typing, and on leaving.
class NoteEditor : public QPlainTextEdit {
    Q_OBJECT
public:
    explicit NoteEditor(OpenCase& openCase);

    void setPair(std::optional<PairKey> key);

Q_SIGNALS:
    /// Escape was pressed.
    void finished();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    void record();
    void reload();

    OpenCase& case_;
    std::optional<PairKey> key_;
    QTimer pause_;
};

} // namespace kindred::ui
