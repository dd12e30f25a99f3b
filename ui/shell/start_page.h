#pragma once

#include <QWidget>

namespace kindred::ui {

/// What the window shows while nothing is open.
class StartPage : public QWidget {
    Q_OBJECT
public:
    struct Actions {
        QAction* openFolder = nullptr;
        QAction* demo = nullptr;
    };

    explicit StartPage(const Actions& actions);
};

} // namespace kindred::ui
