#pragma once

#include <QFrame>

class QLabel;
class QProgressBar;

namespace kindred::ui {

class Job;

/// Shows what a job is doing, with a button to cancel it. A job that ends at once is never shown.
class ProgressStrip : public QFrame {
    Q_OBJECT
public:
    explicit ProgressStrip(Job& job);

private:
    QLabel* title_;
    QLabel* stage_;
    QProgressBar* bar_;
};

} // namespace kindred::ui
