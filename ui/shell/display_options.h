#pragma once

#include <QObject>

class QMenu;

namespace kindred::ui {

class Preferences;

/// Light and dark, and the size of code, for the whole window.
class DisplayOptions : public QObject {
    Q_OBJECT
public:
    DisplayOptions(Preferences& preferences, QWidget* window);

    /// Call it once the window has all its views of code.
    void addTo(QMenu& menu);
    /// What the desktop prefers, where Qt's own palette does not tell.
    void setSystemDark(bool dark);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void applyColours();
    void zoomTo(int zoom);

    Preferences& preferences_;
    QWidget* window_;
    bool systemDark_ = false;
};

} // namespace kindred::ui
