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
namespace {

/// On macOS a document that was double-clicked arrives as an event, and not as an argument.
class DocumentOpener : public QObject {
public:
    explicit DocumentOpener(ui::MainWindow& window) : window_(window) { qApp->installEventFilter(this); }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() != QEvent::FileOpen) {
            return false;
        }
        // Files that were opened together come one by one, but are one class or one course.
        if (paths_.empty()) {
            QTimer::singleShot(0, this, [this] { window_.open({.paths = std::exchange(paths_, {})}); });
        }
        paths_.push_back(ui::toPath(static_cast<QFileOpenEvent*>(event)->file()));
        return true;
    }

private:
    ui::MainWindow& window_;
    std::vector<std::filesystem::path> paths_;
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
