#include "ui/launch.h"

#include "ui/kit/widgets.h"
#include "ui/shell/desktop_colours.h"
#include "ui/shell/main_window.h"

#include <QApplication>
#include <QFileOpenEvent>
#include <QStandardPaths>
#include <QTimer>

#include <utility>

namespace kindred {

int runWindow(int& argc, char** argv, const Launch& launch) {
    QApplication application(argc, argv);
    QApplication::setApplicationName("Kindred");
    QApplication::setDesktopFileName("kindred");
    QApplication::setWindowIcon(QIcon(":/icons/kindred.svg"));

    ui::JobRunner runner;
    ui::MainWindow window(runner, QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation));
    // On macOS a document that was double-clicked arrives as an event, and not as an argument. Files that were opened
    // together come one by one, but are one class or one course.
    ui::Paths arrived;
    ui::onEvent(&application, QEvent::FileOpen, [&](QEvent& event) {
        if (arrived.empty()) {
            QTimer::singleShot(0, &window, [&] { window.open({.paths = std::exchange(arrived, {})}); });
        }
        arrived.push_back(ui::toPath(static_cast<QFileOpenEvent&>(event).file()));
        return true;
    });
    const ui::DesktopColours desktop;
    QObject::connect(&desktop, &ui::DesktopColours::darkChanged, &window.display(), &ui::DisplayOptions::setSystemDark);
    if (launch.demo || !launch.paths.empty()) {
        window.open(launch);
    }
    window.show();
    return QApplication::exec();
}

} // namespace kindred
