#include "ui/shell/desktop_colours.h"

#include <QSettings>
#include <QTimer>
#ifdef QT_DBUS_LIB
#include <QDBusConnection>
#include <QDBusPendingCallWatcher>
#include <QDBusVariant>
#endif

namespace kindred::ui {

#ifdef QT_DBUS_LIB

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
    auto* answer = new QDBusPendingCallWatcher(bus.asyncCall(read), this);
    connect(answer, &QDBusPendingCallWatcher::finished, this, [this, answer] { receive(answer->reply()); });
    // Qt finds a slot's parameter types by name, which it knows only once they are registered.
    qRegisterMetaType<QDBusMessage>();
    bus.connect(service, objectPath, settings, "SettingChanged", {appearance, colourScheme}, {}, this,
                SLOT(receive(QDBusMessage)));
}

void DesktopColours::receive(const QDBusMessage& message) {
    if (message.type() == QDBusMessage::ErrorMessage || message.arguments().empty()) {
        return;
    }
    QVariant value = message.arguments().constLast();
    while (value.metaType() == QMetaType::fromType<QDBusVariant>()) {
        value = value.value<QDBusVariant>().variant();
    }
    Q_EMIT darkChanged(value.toUInt() == prefersDark);
}

#else

DesktopColours::DesktopColours() {
#ifdef Q_OS_WIN
    const QSettings personal(R"(HKEY_CURRENT_USER\Software\Microsoft\Windows\CurrentVersion\Themes\Personalize)",
                             QSettings::NativeFormat);
    if (personal.value("AppsUseLightTheme", 1).toInt() == 0) {
        QTimer::singleShot(0, this, [this] { Q_EMIT darkChanged(true); });
    }
#endif
}

#endif

} // namespace kindred::ui
