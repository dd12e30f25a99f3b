#include "ui/shell/display_options.h"

#include "ui/code/code_view.h"
#include "ui/kit/widgets.h"
#include "ui/workspace/preferences.h"

#include <QActionGroup>
#include <QEvent>

namespace kindred::ui {

DisplayOptions::DisplayOptions(Preferences& preferences, QWidget* window) : preferences_(preferences), window_(window) {
    applyColours();
    window->installEventFilter(this);
}

void DisplayOptions::addTo(QMenu& menu) {
    menu.addAction(tr("&Larger code"), this, [this] { zoomTo(preferences_.zoom() + 1); })
        ->setShortcuts({Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal});
    menu.addAction(tr("&Smaller code"), Qt::CTRL | Qt::Key_Minus, this, [this] { zoomTo(preferences_.zoom() - 1); });
    menu.addAction(tr("No&rmal size"), Qt::CTRL | Qt::Key_0, this, [this] { zoomTo(0); });
    zoomTo(preferences_.zoom());
    for (CodeView* view : window_->findChildren<CodeView*>()) {
        connect(view, &CodeView::SCN_ZOOM, this, [this, view] {
            if (view->zoom() != preferences_.zoom()) {
                zoomTo(view->zoom());
            }
        });
    }

    QMenu* colours = menu.addMenu(tr("&Colours"));
    auto* choices = new QActionGroup(colours);
    const auto offer = [&](Appearance choice, const QString& text) {
        QAction* action = colours->addAction(text, this, [this, choice] {
            preferences_.setAppearance(choice);
            applyColours();
        });
        choices->addAction(asSwitch(action))->setChecked(choice == preferences_.appearance());
    };
    offer(Appearance::System, tr("As the &system"));
    offer(Appearance::Light, tr("&Light"));
    offer(Appearance::Dark, tr("&Dark"));
}

void DisplayOptions::setSystemDark(bool dark) {
    systemDark_ = dark;
    applyColours();
}

void DisplayOptions::applyColours() {
    const Appearance wanted = preferences_.appearance();
    applyAppearance(wanted == Appearance::System && systemDark_ ? Appearance::Dark : wanted);
}

void DisplayOptions::zoomTo(int zoom) {
    preferences_.setZoom(zoom);
    for (CodeView* view : window_->findChildren<CodeView*>()) {
        if (view->zoom() != preferences_.zoom()) {
            view->zoomTo(preferences_.zoom());
        }
    }
}

bool DisplayOptions::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::ThemeChange) {
        QMetaObject::invokeMethod(this, &DisplayOptions::applyColours, Qt::QueuedConnection);
    }
    return false;
}

} // namespace kindred::ui
