#pragma once

#include <QDBusVariant>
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
    void receiveValue(const QDBusVariant& value);
    void receiveChange(const QString& group, const QString& key, const QDBusVariant& value);
};

} // namespace kindred::ui
