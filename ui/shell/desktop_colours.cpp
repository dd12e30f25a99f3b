#include "ui/shell/desktop_colours.h"

#include <QDBusConnection>
#include <QDBusMessage>

namespace kindred::ui {
namespace {

constexpr const char* service = "org.freedesktop.portal.Desktop";
constexpr const char* objectPath = "/org/freedesktop/portal/desktop";
constexpr const char* settings = "org.freedesktop.portal.Settings";
constexpr const char* appearance = "org.freedesktop.appearance";
constexpr const char* colourScheme = "color-scheme";
constexpr unsigned prefersDark = 1;

} // namespace

DesktopColours::DesktopColours() {
    // Without an address, asking for the bus would try to start one.
    if (qEnvironmentVariableIsEmpty("DBUS_SESSION_BUS_ADDRESS")) {
        return;
    }
    QDBusConnection bus = QDBusConnection::sessionBus();
    QDBusMessage read = QDBusMessage::createMethodCall(service, objectPath, settings, "Read");
    read << QString(appearance) << QString(colourScheme);
    bus.callWithCallback(read, this, SLOT(receiveValue(QDBusVariant)));
    bus.connect(service, objectPath, settings, "SettingChanged", this,
                SLOT(receiveChange(QString, QString, QDBusVariant)));
}

void DesktopColours::receiveValue(const QDBusVariant& value) {
    // Read wraps its answer twice, and SettingChanged once.
    const QVariant inner = value.variant();
    const bool wrapped = inner.metaType() == QMetaType::fromType<QDBusVariant>();
    Q_EMIT darkChanged((wrapped ? inner.value<QDBusVariant>().variant() : inner).toUInt() == prefersDark);
}

void DesktopColours::receiveChange(const QString& group, const QString& key, const QDBusVariant& value) {
    if (group == appearance && key == colourScheme) {
        receiveValue(value);
    }
}

} // namespace kindred::ui
