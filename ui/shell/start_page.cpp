#include "ui/shell/start_page.h"

#include "store/course_file.h"
#include "ui/kit/elided_label.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"
#include "ui/workspace/preferences.h"

#include <QAction>
#include <QDateTime>
#include <QDir>
#include <QGridLayout>
#include <QPushButton>
#include <QScrollArea>

namespace kindred::ui {
namespace {

constexpr int pageWidth = 660;

QFrame* makeDropArea(const StartPage::Actions& actions) {
    QFrame* drop = makeFrame(Frame::Drop);
    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    for (QAction* action : {actions.openFolder, actions.openFile, actions.demo}) {
        QPushButton* button = makeButton(action, action == actions.openFolder ? Button::Primary : Button::Plain);
        button->setMinimumHeight(button->fontMetrics().height() + 20);
        buttons->addWidget(button);
    }
    buttons->addStretch();
    QLabel* hint = makeParagraph(
        StartPage::tr(
            "The download from your learning platform as it is, or a folder with a file or a folder for each student"),
        Text::Muted);
    hint->setAlignment(Qt::AlignCenter);
    auto* column = new QVBoxLayout(drop);
    column->setContentsMargins(24, 30, 24, 30);
    column->setSpacing(8);
    column->addWidget(makeLabel(StartPage::tr("Drop a class here"), Text::Heading), 0, Qt::AlignHCenter);
    column->addWidget(hint);
    column->addSpacing(10);
    column->addLayout(buttons);
    drop->setFocusProxy(buttons->itemAt(1)->widget());
    return drop;
}

} // namespace

StartPage::StartPage(const Actions& actions, Preferences& preferences)
    : preferences_(preferences), recent_(makeFrame(Frame::Card)), list_(new QScrollArea) {
    QLabel* logo = makeLabel();
    logo->setPixmap(QIcon(":/icons/kindred.svg").pixmap(QSize(64, 64), devicePixelRatio()));
    QFrame* drop = makeDropArea(actions);
    setFocusProxy(drop);
    auto* others = new QHBoxLayout;
    others->setAlignment(Qt::AlignHCenter);
    for (QAction* action : {actions.course, actions.clones}) {
        QPushButton* link = makeButton(action, Button::Flat);
        setRole(link, "link");
        others->addWidget(link);
    }

    list_->setWidgetResizable(true);
    list_->setFocusPolicy(Qt::NoFocus);
    auto* cases = new QVBoxLayout(recent_);
    QLabel* heading = makeLabel(tr("Recent cases"), Text::Strong);
    heading->setIndent(6);
    cases->addWidget(heading);
    cases->addWidget(list_);

    auto* middle = new QWidget;
    middle->setFixedWidth(std::max(pageWidth, drop->minimumSizeHint().width()));
    auto* column = new QVBoxLayout(middle);
    column->addStretch(2);
    column->addWidget(logo, 0, Qt::AlignHCenter);
    column->addWidget(makeLabel(tr("Kindred"), Text::Title), 0, Qt::AlignHCenter);
    column->addWidget(makeLabel(tr("See who shares code with whom. Nothing leaves this computer."), Text::Muted), 0,
                      Qt::AlignHCenter);
    column->addSpacing(14);
    column->addWidget(drop);
    column->addLayout(others);
    column->addSpacing(6);
    column->addWidget(recent_);
    column->addStretch(3);
    auto* page = new QWidget;
    (new QHBoxLayout(page))->addWidget(middle);
    stack(this, {makeScrolling(page)}, nullptr);
}

void StartPage::showEvent(QShowEvent* /*event*/) {
    listCases();
}

void StartPage::listCases() {
    auto* rows = new QFrame;
    setRole(rows, "bar");
    auto* grid = new QGridLayout(rows);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setVerticalSpacing(0);
    grid->setColumnStretch(1, 1);
    const auto addDraft = [&](const Draft& draft, const QString& state) {
        const QString when = QLocale().toString(QDateTime::fromSecsSinceEpoch(draft.changed.time_since_epoch().count()),
                                                "d MMM yyyy, HH:mm");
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
        addEntry(*grid, {file, QFileInfo(file).completeBaseName(), QDir::toNativeSeparators(QFileInfo(file).path())});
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

void StartPage::addEntry(QGridLayout& grid, const Entry& entry) {
    QPushButton* open = makeButton(withoutMnemonic(fontMetrics().elidedText(entry.title, Qt::ElideMiddle, 240)));
    setRole(open, "link");
    open->setToolTip(entry.source.isEmpty() ? QString() : plainToolTip(QDir::toNativeSeparators(entry.source)));
    open->setObjectName(entry.draft ? "draft" : "recentCase");
    auto* detail = new ElidedLabel;
    setRole(detail, "muted");
    detail->setText(entry.detail);
    QPushButton* removal = makeButton(QString(), Button::Flat);
    removal->setIcon(icon("close", &Theme::muted));
    removal->setToolTip(entry.draft ? tr("Delete this review") : tr("Take it off this list"));
    removal->setAccessibleName(removal->toolTip());
    const int row = grid.rowCount();
    grid.addWidget(open, row, 0, Qt::AlignLeft);
    grid.addWidget(detail, row, 1);
    grid.addWidget(removal, row, 2);
    connect(open, &QPushButton::clicked, this, [this, entry] { Q_EMIT caseChosen(entry.file); });
    connect(removal, &QPushButton::clicked, this, [this, entry] { remove(entry); });
}

void StartPage::remove(const Entry& entry) {
    if (!entry.draft) {
        preferences_.forgetCase(entry.file);
        listCases();
        return;
    }
    askToConfirm(this, tr("Delete your review of %1? Its decisions and notes cannot be brought back.").arg(entry.title),
                 tr("Delete"), [this, entry] {
                     QFile::remove(entry.file);
                     listCases();
                 });
}

} // namespace kindred::ui
