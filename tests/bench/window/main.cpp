// Drives the window on large classes, and prints how long a teacher would wait and how long the window was deaf.
// It needs no display: QT_QPA_PLATFORM=offscreen paints everything all the same.

#include "ui/code/side_by_side.h"
#include "ui/kit/widgets.h"
#include "ui/pages/class/class_page.h"
#include "ui/pages/overview/histogram.h"
#include "ui/pages/pairs/pair_view.h"
#include "ui/shell/main_window.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDir>
#include <QElapsedTimer>
#include <QLineEdit>
#include <QTabBar>
#include <QTableView>
#include <QTemporaryDir>
#include <QTest>
#include <QTimer>

#include <algorithm>
#include <cstdio>
#include <stdexcept>

namespace {

using namespace kindred;
using namespace kindred::ui;

constexpr double stallTarget = 100;
constexpr double pairTarget = 100;
constexpr double cancelTarget = 200;

double millisecondsOf(const QElapsedTimer& timer) {
    return static_cast<double>(timer.nsecsElapsed()) / 1e6;
}

class Bench {
public:
    explicit Bench(const QString& folder) : launch_{.paths = {toPath(folder)}}, window_(runner_, home_.path()) {
        window_.resize(1366, 740);
        window_.show();
        pulse_.setTimerType(Qt::PreciseTimer);
        QObject::connect(&pulse_, &QTimer::timeout, [this] { beat(); });
        pulse_.start(1);
        sinceBeat_.start();
        wait(300);
    }

    /// True if every target was met.
    bool run() {
        const double analysing = measure("Open the class", 1, [this](int) { open(launch_); });
        openPairs();
        readCode();
        sortAndFilter();
        visitViews();
        reopen(analysing);
        // A later run is quicker than the first.
        cancel(measure("Open the class again", 1, [this](int) { open(launch_); }));
        return met_;
    }

private:
    template <class Widget>
    Widget* find(const QString& name = {}) const {
        // A course's page has widgets of the same names.
        auto* own = window_.findChild<ClassPage*>()->findChild<Widget*>(name);
        return own != nullptr ? own : window_.findChild<Widget*>(name);
    }

    void beat() {
        stall_ = std::max(stall_, millisecondsOf(sinceBeat_));
        sinceBeat_.start();
    }

    static void waitUntil(const std::function<bool()>& condition) {
        do {
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        } while (!condition());
        QCoreApplication::sendPostedEvents(); // Paints what has changed.
    }

    static void wait(double milliseconds) {
        QElapsedTimer timer;
        timer.start();
        waitUntil([&] { return millisecondsOf(timer) >= milliseconds; });
    }

    void settle() {
        waitUntil([this] { return runner_.idle(); });
    }

    /// By the title of a view, in whichever step has it.
    void goTo(const QString& title) {
        auto* steps = find<QTabBar>("steps");
        auto* views = find<QTabBar>("views");
        for (int step = 0; step < steps->count(); ++step) {
            steps->setCurrentIndex(step);
            for (int view = 0; view < views->count(); ++view) {
                if (views->tabText(view).startsWith(title)) {
                    views->setCurrentIndex(view);
                    return;
                }
            }
        }
    }

    /// Until the best pair is on the screen.
    void open(const Launch& launch) {
        const Analysis* before = window_.openCase().analysis().get();
        const auto opened = [&] { return window_.openCase().analysis().get() != before && find<PairView>()->pair(); };
        window_.open(launch);
        waitUntil([&] { return window_.openCase().analysis().get() != before || runner_.idle(); });
        goTo("Pairs");
        waitUntil([&] { return opened() || runner_.idle(); });
        if (!opened()) {
            throw std::runtime_error("it holds no pair to open");
        }
    }

    /// Prints the median and the longest time of the step, and the longest stall until its work has all ended.
    /// Returns the longest time.
    double measure(const char* name, int times, const std::function<void(int)>& step, double target = 0,
                   const std::function<void(int)>& prepare = nullptr) {
        std::vector<double> took;
        beat();
        stall_ = 0;
        for (int index = 0; index < times; ++index) {
            if (prepare) {
                prepare(index);
            }
            QElapsedTimer timer;
            timer.start();
            step(index);
            QCoreApplication::sendPostedEvents();
            took.push_back(millisecondsOf(timer));
            settle();
            beat();
        }
        std::ranges::sort(took);
        const bool met = stall_ < stallTarget && (target == 0 || took.back() < target);
        std::printf("  %-34s %5d %9.0f %9.0f %9.0f%s\n", name, times, took[took.size() / 2], took.back(), stall_,
                    met ? "" : "  SHORT");
        std::fflush(stdout);
        met_ = met_ && met;
        return took.back();
    }

    void openPairs() {
        auto* table = find<QTableView>("pairs");
        const int rows = table->model()->rowCount();
        const auto openRow = [&](int row) {
            table->selectRow(row % rows);
            waitUntil([this] { return find<PairView>()->pair().has_value(); });
        };
        measure("Open one of the best pairs", 20, [&](int index) { openRow(index + 1); }, pairTarget);
        measure("Open a pair further down", 20, [&](int index) { openRow(rows / 21 * (index + 1)); }, pairTarget);
        openRow(0);
        measure("Decide a pair", 5, [this](int) { find<QAbstractButton>("confirm")->click(); });
    }

    void readCode() {
        find<QTableView>("pairs")->selectRow(0);
        settle();
        auto* code = find<PairView>()->findChild<SideBySide*>();
        CodeView* left = code->view(Hand::Left);
        const auto press = [this](Qt::Key key, Qt::KeyboardModifiers held = {}) {
            QTest::keyClick(window_.windowHandle(), key, held);
        };
        measure("Go to the next match", 20, [&](int) { code->actions().front()->trigger(); });
        measure("Scroll far", 10, [&](int index) { left->setFirstVisibleLine(left->rowCount() * index / 10); });
        measure("Point at the code", 40, [&](int index) {
            QTest::mouseMove(window_.windowHandle(), left->mapTo(&window_, QPoint(80 + 7 * index, 5 * index)));
        });
        measure("Fold or unfold", 2, [&](int) { press(Qt::Key_F); });
        measure("Dismiss a match, or take it back", 2, [&](int) { press(Qt::Key_X); });
        measure("Show or hide the nearest version", 2, [&](int) { press(Qt::Key_O); });
        measure("Zoom", 2, [&](int index) { press(index == 0 ? Qt::Key_Equal : Qt::Key_0, Qt::ControlModifier); });
        measure("Resize", 2, [&](int index) { window_.resize(index == 0 ? 1200 : 1366, 740); });
    }

    void sortAndFilter() {
        measure("Sort the pairs", 2 * find<QTableView>("pairs")->model()->columnCount(), [this](int index) {
            find<QTableView>("pairs")->sortByColumn(index / 2,
                                                    index % 2 == 0 ? Qt::AscendingOrder : Qt::DescendingOrder);
        });
        find<QTableView>("pairs")->sortByColumn(0, Qt::AscendingOrder);
        settle();
        const QString name = window_.openCase().nameOf(SubmissionId(0));
        measure("Type a letter of a filter", static_cast<int>(name.size()),
                [&](int index) { find<QLineEdit>("pairFilter")->setText(name.left(index + 1)); });
        find<QLineEdit>("pairFilter")->clear();
        settle();
    }

    void visitViews() {
        auto* tabs = find<QTabBar>("steps");
        measure("Go to another step", tabs->count(), [&](int index) { tabs->setCurrentIndex(index); });
        const std::vector<Group>& groups = window_.openCase().analysis()->groups;
        if (!groups.empty()) {
            goTo("Groups");
            const auto largest =
                std::ranges::max_element(groups, {}, [](const Group& group) { return group.pairs.size(); });
            measure("Show the largest group", 1,
                    [&](int) { find<QTableView>("groups")->selectRow(static_cast<int>(largest - groups.begin())); });
            measure("Decide it", 2, [&](int) { find<QAbstractButton>("confirmGroup")->click(); });
        }
        goTo("Overview");
        settle();
        measure("Move the flagging line", 3, [this](int) {
            QTest::keyClick(find<Histogram>(), Qt::Key_Right);
            settle();
        });
        goTo("Pairs");
        measure("Hide or show the names", 2, [this](int) {
            const bool hidden = window_.openCase().namesHidden();
            find<QAbstractButton>("hideNames")->click();
            waitUntil([&] { return window_.openCase().namesHidden() != hidden; });
        });
    }

    void reopen(double analysing) {
        // A decision makes a draft, which is a whole case.
        find<QAbstractButton>("dismiss")->click();
        settle();
        const Launch saved{.paths = {draftsIn(toPath(home_.filePath("drafts"))).at(0).path}};
        const double reopening = measure("Reopen the saved case", 1, [&](int) { open(saved); }, analysing);
        std::printf("  Reopening takes %.2f of the time of analysing.\n", reopening / analysing);
    }

    void cancel(double analysing) {
        constexpr int moments = 8;
        constexpr double earlyShare = 0.8;
        measure(
            "Cancel, until the work has stopped", moments,
            [this](int) {
                find<QWidget>("loading")->findChild<QAbstractButton*>()->click();
                settle();
            },
            cancelTarget,
            [&](int index) {
                // A run that has ended cannot be cancelled, so one that was too quick is tried again, earlier.
                for (double moment = analysing * (index + 0.5) / moments;; moment *= earlyShare) {
                    const AnalysisPtr before = window_.openCase().analysis();
                    window_.open(launch_);
                    wait(moment * earlyShare);
                    if (window_.openCase().analysis() == before) {
                        return;
                    }
                    settle();
                }
            });
    }

    Launch launch_;
    QTemporaryDir home_;
    JobRunner runner_;
    MainWindow window_;
    QTimer pulse_;
    QElapsedTimer sinceBeat_;
    double stall_ = 0;
    bool met_ = true;
};

QFileInfoList homeworkIn(const QDir& corpora) {
    QFileInfoList files;
    for (const QFileInfo& task :
         QDir(corpora.filePath("homework-c")).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot)) {
        files += QDir(task.filePath() + "/submissions").entryInfoList(QDir::Files);
    }
    return files;
}

/// Every task of homework-c as one class.
void layOutCrowd(const QDir& corpora, const QDir& folder) {
    for (const QFileInfo& file : homeworkIn(corpora)) {
        const QString task = QFileInfo(file.path()).dir().dirName();
        QFile::copy(file.filePath(), folder.filePath(task + '-' + file.fileName()));
    }
}

/// The code of a file without its line ends, and so without the lines that need one.
QByteArray onOneLine(const QByteArray& text) {
    QByteArrayList lines = text.split('\n');
    lines.removeIf([](const QByteArray& line) { return line.contains('#') || line.contains("//"); });
    return lines.join(' ').simplified();
}

/// Two students with one file each: homework-c strung together, and that with gaps.
void layOutTwins(const QDir& corpora, const QDir& folder, qint64 size, bool isOneLine = false) {
    QFile whole(folder.filePath("ana.c"));
    QFile gapped(folder.filePath("ben.c"));
    if (!whole.open(QIODevice::WriteOnly) || !gapped.open(QIODevice::WriteOnly)) {
        throw std::runtime_error("it cannot be written");
    }
    const QFileInfoList files = homeworkIn(corpora);
    for (qsizetype index = 0; index < files.size() && whole.pos() < size; ++index) {
        QFile file(files[index].filePath());
        QByteArray text = file.open(QIODevice::ReadOnly) ? file.readAll() + '\n' : QByteArray();
        text = isOneLine ? onOneLine(text) : text;
        whole.write(text);
        gapped.write(index % 10 == 0 ? QByteArray() : text);
    }
}

/// A named class, or else the folder of that name.
QString folderOf(const QString& part, const QDir& corpora, const QDir& scratch) {
    if (part == "crowd") {
        layOutCrowd(corpora, scratch);
    } else if (part == "giants") {
        layOutTwins(corpora, scratch, 7'000'000); // Near the limit on size.
    } else if (part == "long") {
        layOutTwins(corpora, scratch, 35'000); // Near the largest that is wrapped.
    } else if (part == "line") {
        layOutTwins(corpora, scratch, 1'000'000, true);
    } else {
        return part == "course" ? corpora.filePath("course-cpp/B2017/submissions") : part;
    }
    return scratch.path();
}

} // namespace

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    const QStringList arguments = QApplication::arguments();
    if (arguments.size() < 2) {
        std::fputs("Usage: bench_window CORPORA [course | crowd | giants | long | line | FOLDER]...\n", stderr);
        return 2;
    }
    bool met = true;
    for (const QString& part :
         arguments.size() > 2 ? arguments.mid(2) : QStringList{"course", "crowd", "giants", "long", "line"}) {
        const QTemporaryDir scratch;
        std::printf("%s\n  %-34s %5s %9s %9s %9s\n", qUtf8Printable(part), "Milliseconds", "times", "median", "longest",
                    "stall");
        try {
            met = Bench(folderOf(part, arguments[1], scratch.path())).run() && met;
        } catch (const std::exception& error) {
            std::fprintf(stderr, "%s: %s\n", qUtf8Printable(part), error.what());
            return 2;
        }
    }
    return met ? 0 : 1;
}
