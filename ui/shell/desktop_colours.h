#pragma once

#include <QDBusMessage>
#include <QObject>

namespace kindred::ui {

/// Follows the dark setting of a Linux desktop through its settings portal, which Qt 6.4 does not read.
/// Where there is no portal it says nothing.
class DesktopColours : public QObject {
    Q_OBJECT
public:
    DesktopColours();

Q_SIGNALS:
    void darkChanged(bool dark);

private Q_SLOTS:
    /// The answer to our question, or the news of a change. Both end in the setting's value.
    void receive(const QDBusMessage& message);
};

} // namespace kindred::ui
