#pragma once

#include "ui/kit/file_dialogs.h"

#include <QWidget>

#include <map>

namespace kindred::ui {

class Document;

/// What fills the window: the start page, a class, a course or a project. The window knows no more of it than this.
class Page : public QWidget {
    Q_OBJECT
public:
    enum class Menu { File, Class, Review, View };

    /// What Save, Undo and Close are about, if anything.
    virtual Document* document() const { return nullptr; }
    /// False leaves it to the window to open them.
    virtual bool takeDrop(const Paths& /*paths*/, QPoint /*onScreen*/) { return false; }
    /// Another page has taken its place.
    virtual void leave() {}

    QList<QList<QAction*>> sectionsOf(Menu menu) { return menus_[menu]; }

Q_SIGNALS:
    /// It has something new to show.
    void ready();

protected:
    /// Adds a section to a menu.
    void offer(Menu menu, const QList<QAction*>& actions) { menus_[menu].push_back(actions); }

private:
    std::map<Menu, QList<QList<QAction*>>> menus_;
};

} // namespace kindred::ui
