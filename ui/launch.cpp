#include "ui/launch.h"

#include "ui/shell/desktop_colours.h"
#include "ui/shell/main_window.h"

#include <QApplication>
#include <QStandardPaths>

namespace kindred {

int runWindow(int& argc, char** argv, const Launch& launch) {
    QApplication application(argc, argv);
    QApplication::setApplicationName("Kindred");
    QApplication::setDesktopFileName("kindred");
    QApplication::setWindowIcon(QIcon(":/icons/kindred.svg"));

    ui::JobRunner runner;
    ui::MainWindow window(runner, QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation));
    const ui::DesktopColours desktop;
    QObject::connect(&desktop, &ui::DesktopColours::darkChanged, &window.display(), &ui::DisplayOptions::setSystemDark);
    if (launch.demo || !launch.paths.empty()) {
        window.open(launch);
    }
    window.show();
    return QApplication::exec();
}

} // namespace kindred
