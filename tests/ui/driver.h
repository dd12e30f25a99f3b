#pragma once

// Works the window as a person would.

#include "ui/code/side_by_side.h"
#include "ui/pages/pairs/pair_view.h"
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

/// Ana's program is in five hands, among thirty that are all different.
struct RingClass : SampleClass {
    RingClass();
};

QByteArray sample(const QString& name);
QByteArray contentsOf(const QString& file);

/// What is drawn at a byte, if its block has been on the screen.
std::optional<std::size_t> colourAt(const CodeView* view, std::uint32_t offset);
bool isDeep(const CodeView* view, std::uint32_t offset);
bool isLit(const CodeView* view, std::uint32_t offset);
bool isGreyed(const CodeView* view, std::uint32_t offset);

/// A window on the screen, in which every model is watched by QAbstractItemModelTester.
class Driver {
public:
    /// `folder` holds the settings and drafts. Without one, the window starts as on a new computer.
    explicit Driver(const QString& folder = {});

    template <class Widget>
    Widget* find(const QString& name = {}) const {
        // Closed dialogs linger until the event loop is back, so what is on the screen comes first.
        const QList<Widget*> all = window.findChildren<Widget*>(name);
        for (Widget* each : all) {
            if (const auto* widget = qobject_cast<QWidget*>(each); widget != nullptr && widget->isVisible()) {
                return each;
            }
        }
        return all.value(0);
    }

    /// Waits until no job is running.
    bool settle();
    /// These two go past any questions on shared code.
    bool open(const QString& path);
    bool openDemo();
    bool reachPairs();
    bool findClones(const QString& folder);
    /// On an open class, `as` is the entry to pick from the menu that comes up.
    void drop(const QString& path, const QString& as = {});
    /// By the title of the view, or of a step that has only one.
    void goTo(const QString& title);
    /// Calls `check` in each view of the page.
    void inEveryView(const std::function<void()>& check);
    /// One tab of the open pair's details.
    void showDetails(const QString& title);
    /// Presses the button of the message across the top.
    void takeOffer(const QString& banner = {});
    /// Presses Cancel on this progress strip, before the job's result can arrive.
    void cancel(const QString& strip);
    void click(const QString& button) const;
    void clickRow(const QString& table, int row) const;
    /// The first row that holds the text.
    void clickRowWith(const QString& table, const char* text) const;
    /// Goes down a combo box with the arrow key, to the entry that holds the text.
    void choose(const QString& box, const QString& text) const;
    /// Picks the entry that holds the text from the menu that is open.
    void chooseFromMenu(const QString& text) const;
    void type(const QString& text);
    QString textOf(const QString& label) const;
    /// The table's cells, a row a line.
    QString rowsOf(const QString& table) const;
    /// "ana.c ben.c": the ids of the pair that is open.
    QString shownPair() const;
    void press(int key, Qt::KeyboardModifiers modifiers = {});
    /// Types a path into the file dialog that is open.
    bool typePath(const QString& path) const;
    /// The same, and waits for the work that follows.
    bool chooseFile(const QString& path);
    /// Where a text first stands in one side's file.
    std::uint32_t offsetOf(Hand hand, std::string_view text) const;
    QPoint pointOf(Hand hand, std::string_view text) const;
    SideBySide* code() const { return find<PairView>()->findChild<SideBySide*>(); }
    QTableView* pairs() const { return find<QTableView>("pairs"); }
    QString message() const;
    const Analysis& analysis() const { return *window.openCase().analysis(); }
    /// The review of SampleClass's copied pair.
    const PairReview& anaAndBen() const { return window.openCase().review().of({"ana.c", "ben.c"}); }

    QTemporaryDir ownFolder;
    JobRunner runner;
    MainWindow window;
};

} // namespace kindred::ui
