#pragma once

#include <QObject>
#ifdef QT_DBUS_LIB
#include <QDBusMessage>
#endif

namespace kindred::ui {

/// Tells the desktop's dark setting where Qt 6.4 does not read it: on Linux from the settings portal, whenever it
/// changes, and on Windows from the registry, once. Elsewhere it says nothing.
class DesktopColours : public QObject {
    Q_OBJECT
public:
    DesktopColours();

Q_SIGNALS:
    void darkChanged(bool dark);

#ifdef QT_DBUS_LIB
private Q_SLOTS:
    /// The answer to our question, or the news of a change. Both end in the setting's value.
    void receive(const QDBusMessage& message);
#endif
};

} // namespace kindred::ui
