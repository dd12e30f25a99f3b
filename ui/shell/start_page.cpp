#include "ui/shell/start_page.h"

#include "store/course_file.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/widgets.h"

#include <QDateTime>
#include <QDir>
#include <QGridLayout>

namespace kindred::ui {
namespace {

constexpr int pageWidth = 660;

QFrame* makeDropArea(const WaysIn& actions) {
    const auto way = [](QAction* action, Button style = Button::Plain) {
        QPushButton* button = makeButton(action, style);
        button->setMinimumHeight(button->fontMetrics().height() + 20);
        return button;
    };
    QPushButton* first = way(actions.openFolder, Button::Primary);
    QLabel* heading = makeLabel(tr("Drop a class here"), Text::Heading);
    QLabel* hint = makeMessage(
        tr("The download from your learning platform as it is, or a folder with a file or a folder for each student"));
    QBoxLayout* buttons = inRow({spring(0), first, way(actions.openFile), way(actions.demo), spring(0)});
    QFrame* drop =
        makeFrame(Frame::Drop, inColumn({{heading, Qt::AlignHCenter}, hint, gap(10), buttons}, {24, 30, 24, 30}, 8));
    drop->setFocusProxy(first);
    return drop;
}

class StartPage : public Page {
public:
    StartPage(const WaysIn& actions, Preferences& preferences, std::function<void(const QString&)> openCase)
        : preferences_(preferences), openCase_(std::move(openCase)) {
        QLabel* logo = makeLabel();
        logo->setPixmap(QIcon(":/icons/kindred.svg").pixmap(QSize(64, 64), devicePixelRatio()));
        QFrame* drop = makeDropArea(actions);
        setFocusProxy(drop);
        QBoxLayout* others =
            inRow({makeButton(actions.course, Button::Link), makeButton(actions.clones, Button::Link)});
        others->setAlignment(Qt::AlignHCenter);
        QLabel* heading = makeLabel(tr("Recent cases"), Text::Strong);
        heading->setIndent(6);
        recent_ = makeFrame(Frame::Card, inColumn({heading, list_}, styleMargins));

        QLabel* motto = makeLabel(tr("See who shares code with whom. Nothing leaves this computer."), Text::Muted);
        QBoxLayout* top = inColumn({{logo, Qt::AlignHCenter},
                                    {makeLabel(tr("Kindred"), Text::Title), Qt::AlignHCenter},
                                    {motto, Qt::AlignHCenter}});
        QWidget* middle =
            makeWidget(inColumn({spring(2), top, gap(14), drop, others, gap(6), recent_, spring(3)}, styleMargins));
        middle->setFixedWidth(std::max(pageWidth, drop->minimumSizeHint().width()));
        stack(this, {makeScrolling(makeWidget(inRow({middle}, styleMargins)))});
    }

protected:
    void showEvent(QShowEvent* /*event*/) override { listCases(); }

private:
    struct Entry {
        QString file;
        QString title;
        QString detail;
        bool draft = false;
        QString source; ///< Where a draft's class was read from.
    };

    void listCases() {
        auto* grid = new QGridLayout;
        QFrame* rows = makeFrame(Frame::Bar, grid);
        grid->setContentsMargins(0, 0, 0, 0);
        grid->setVerticalSpacing(0);
        grid->setColumnStretch(1, 1);
        const auto addDraft = [&](const Draft& draft, const QString& state) {
            const QString when = QLocale().toString(
                QDateTime::fromSecsSinceEpoch(draft.changed.time_since_epoch().count()), "d MMM yyyy, HH:mm");
            addEntry(*grid, {fromPath(draft.path), fromUtf8(draft.title), tr("No name yet · %1 · %2").arg(state, when),
                             true, draft.paths.empty() ? QString() : fromPath(draft.paths.front())});
        };
        for (const Draft& draft : draftsIn(preferences_.drafts())) {
            addDraft(draft, draft.reviewedPairs == 0
                                ? tr("Nothing decided")
                                : counted(draft.reviewedPairs, tr("1 pair reviewed"), tr("%1 pairs reviewed")));
        }
        for (const Draft& draft : courseDraftsIn(preferences_.drafts())) {
            addDraft(draft, tr("A course"));
        }
        for (const QString& file : preferences_.recentCases()) {
            addEntry(*grid,
                     {file, QFileInfo(file).completeBaseName(), QDir::toNativeSeparators(QFileInfo(file).path())});
        }
        recent_->setVisible(grid->count() > 0);
        if (QWidget* old = list_->takeWidget()) {
            // One of its buttons may be what asked for the new list.
            old->setParent(this);
            old->deleteLater();
        }
        list_->setWidget(rows);
        list_->setFixedHeight(std::min(rows->sizeHint().height(), fontMetrics().height() * 10));
    }

    void addEntry(QGridLayout& grid, const Entry& entry) {
        QPushButton* open = makeButton(
            withoutMnemonic(fontMetrics().elidedText(entry.title, Qt::ElideMiddle, 240)),
            entry.draft ? "draft" : "recentCase", [this, entry] { openCase_(entry.file); }, Button::Link);
        open->setToolTip(entry.source.isEmpty() ? QString() : plainToolTip(QDir::toNativeSeparators(entry.source)));
        QPushButton* removal = makeButton(QString(), "", [this, entry] { remove(entry); }, Button::Flat);
        removal->setIcon(icon("close", &Theme::muted));
        removal->setToolTip(entry.draft ? tr("Delete this review") : tr("Take it off this list"));
        removal->setAccessibleName(removal->toolTip());
        const int row = grid.rowCount();
        grid.addWidget(open, row, 0, Qt::AlignLeft);
        grid.addWidget(makeLine(Text::Muted, entry.detail), row, 1);
        grid.addWidget(removal, row, 2);
    }

    void remove(const Entry& entry) {
        if (!entry.draft) {
            preferences_.forgetCase(entry.file);
            listCases();
            return;
        }
        askToConfirm(this,
                     tr("Delete your review of %1? Its decisions and notes cannot be brought back.").arg(entry.title),
                     tr("Delete"), [this, entry] {
                         QFile::remove(entry.file);
                         listCases();
                     });
    }

    Preferences& preferences_;
    std::function<void(const QString&)> openCase_;
    QScrollArea* list_ = makeScrolling(nullptr);
    QWidget* recent_ = nullptr;
};

} // namespace

Page* makeStartPage(const WaysIn& actions, Preferences& preferences, std::function<void(const QString&)> openCase) {
    return new StartPage(actions, preferences, std::move(openCase));
}

} // namespace kindred::ui
