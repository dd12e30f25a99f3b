#include "ui/launch.h"

#include "ui/kit/widgets.h"
#include "ui/shell/desktop_colours.h"
#include "ui/shell/main_window.h"

#include <QApplication>
#include <QFileOpenEvent>
#include <QStandardPaths>

namespace kindred {
namespace {

/// On macOS a document that was double-clicked arrives as an event, and not as an argument.
class DocumentOpener : public QObject {
public:
    explicit DocumentOpener(ui::MainWindow& window) : window_(window) { qApp->installEventFilter(this); }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() != QEvent::FileOpen) {
            return false;
        }
        window_.open({.paths = {ui::toPath(static_cast<QFileOpenEvent*>(event)->file())}});
        return true;
    }

private:
    ui::MainWindow& window_;
};

} // namespace

int runWindow(int& argc, char** argv, const Launch& launch) {
    QApplication application(argc, argv);
    QApplication::setApplicationName("Kindred");
    QApplication::setDesktopFileName("kindred");
    QApplication::setWindowIcon(QIcon(":/icons/kindred.svg"));

    ui::JobRunner runner;
    ui::MainWindow window(runner, QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation));
    DocumentOpener opener(window);
    const ui::DesktopColours desktop;
    QObject::connect(&desktop, &ui::DesktopColours::darkChanged, &window.display(), &ui::DisplayOptions::setSystemDark);
    if (launch.demo || !launch.paths.empty()) {
        window.open(launch);
    }
    window.show();
    return QApplication::exec();
}

} // namespace kindred
