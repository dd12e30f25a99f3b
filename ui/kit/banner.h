#pragma once

#include "ui/kit/widgets.h"

#include <QTimer>

namespace kindred::ui {

/// A message across the top of a page, which does not stop the reader's work as a dialog would.
class Banner : public QFrame {
    Q_OBJECT
public:
    enum class Tone { Note, Caution, Problem };

    Banner();

    /// A note goes by itself after a while.
    void say(Tone tone, const QString& message);
    /// For Job::failed.
    void sayProblem(const QString& message) { say(Tone::Problem, message); }
    /// A caution that lasts as long as its cause, with a button that shows more. Once closed it stays closed,
    /// until its cause has gone, which is said with no words.
    void notify(const QString& message, std::function<void()> showMore = {});
    /// Adds a button to the message that was last said.
    void offer(const QString& label, std::function<void()> action);
    /// Hides the message, and lets go of what its button holds.
    void withdraw();
    QString message() const { return label_->text(); }
    Tone tone() const { return tone_; }

private:
    QLabel* label_ = makeParagraph();
    QPushButton* button_ = makeButton(QString(), Button::Link);
    QTimer timer_;
    std::function<void()> action_;
    Tone tone_ = Tone::Note;
};

} // namespace kindred::ui
