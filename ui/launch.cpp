#include "ui/launch.h"

#include "ui/kit/theme.h"
#include "ui/shell/main_window.h"

#include <QApplication>

namespace kindred {

int runWindow(int& argc, char** argv, const Launch& launch) {
    QApplication application(argc, argv);
    QApplication::setOrganizationName("Kindred");
    QApplication::setApplicationName("Kindred");
    ui::applyAppearance(ui::Appearance::System);
    QApplication::setWindowIcon(QIcon(":/icons/kindred.svg"));

    ui::JobRunner runner;
    ui::MainWindow window(runner);
    if (launch.demo || !launch.paths.empty()) {
        window.open(launch);
    }
    window.show();
    return QApplication::exec();
}

} // namespace kindred
