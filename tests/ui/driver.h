#pragma once

// Works the window as a person would.

#include "ui/code/side_by_side.h"
#include "ui/shell/main_window.h"

#include <QTableView>
#include <QTemporaryDir>

namespace kindred::ui {

/// A small class on disk. Ben's program is Ana's under other names, with the two functions swapped.
class SampleClass {
public:
    SampleClass();

    QString folder() const { return dir_.filePath("week3"); }
    /// Beside the class.
    QString path(const QString& name) const { return dir_.filePath(name); }
    void write(const QString& name, const QByteArray& text) const;

private:
    QTemporaryDir dir_;
};

QByteArray sample(const QString& name);
QByteArray contentsOf(const QString& file);

/// A window on the screen, in which every model is watched by QAbstractItemModelTester.
class Driver {
public:
    Driver();

    template <class Widget>
    Widget* find(const QString& name = {}) const {
        return window.findChild<Widget*>(name);
    }

    /// Waits until no job is running.
    bool settle();
    bool open(const QString& path);
    void click(const QString& button) const;
    void clickRow(const QString& table, int row) const;
    void press(int key, Qt::KeyboardModifiers modifiers = {});
    /// Types a path into the file dialog that is open.
    bool chooseFile(const QString& path);
    /// Where a text first stands in one side's file.
    std::uint32_t offsetOf(Hand hand, std::string_view text) const;
    QPoint pointOf(Hand hand, std::string_view text) const;
    SideBySide* code() const { return find<SideBySide>(); }
    QTableView* pairs() const { return find<QTableView>("pairs"); }
    QString message() const;

    JobRunner runner;
    MainWindow window{runner};
};

} // namespace kindred::ui
