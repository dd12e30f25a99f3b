#include "ui/pages/parts/decisions.h"

#include "report/content/wording.h"
#include "ui/kit/form_dialog.h"
#include "ui/workspace/open_case.h"

#include <QProgressBar>

#include <QDateTime>
#include <algorithm>
#include <set>

namespace kindred::ui {
namespace {

QString progressWords(ReviewProgress progress) {
    const QString loose = countWords(progress.looseLeft, "other flag", "other flags");
    if (progress.groupsLeft > 0) {
        const QString groups =
            tr("%1 of %2 left").arg(countWords(progress.groupsLeft), countWords(progress.groups, "group", "groups"));
        return progress.looseLeft > 0 ? tr("%1, and %2").arg(groups, loose) : groups;
    }
    if (progress.looseLeft > 0) {
        return tr("%1 left outside the groups").arg(countWords(progress.looseLeft, "flag", "flags"));
    }
    return progress.groups > 0 ? tr("Every group is decided") : tr("Nothing is left to decide");
}

} // namespace

QIcon decisionIcon(Decision decision) {
    switch (decision) {
    case Decision::Confirmed:
        return icon("confirmed", &Theme::danger);
    case Decision::Dismissed:
        return icon("dismissed", &Theme::muted);
    case Decision::Discuss:
        return icon("discuss", &Theme::accent);
    case Decision::Undecided:
        break;
    }
    return {};
}

Cell decisionCell(Decision decision) {
    return {decision == Decision::Undecided ? QString() : wordsFor(decision)};
}

Decision agreedDecision(const std::vector<Decision>& decisions) {
    return decisions.empty() || std::ranges::count(decisions, decisions.front()) < std::ssize(decisions)
               ? Decision::Undecided
               : decisions.front();
}

QString groupTitle(const OpenCase& openCase, std::size_t position) {
    const ReviewedGroup& group = openCase.groups()[position];
    if (!group.loose) {
        return tr("Group %1").arg(position + 1);
    }
    return openCase.namedCohort()[group.links.front().b].reference ? tr("References") : tr("Loose link");
}

void decideGroups(OpenCase& openCase, const std::vector<std::size_t>& positions, Decision decision, QWidget* parent) {
    ReviewChanges all;
    std::vector<Row> weak;
    std::set<PairKey> unread;
    for (const std::size_t position : positions) {
        const ReviewedGroup& group = openCase.groups()[position];
        all.merge(decidingGroup(openCase.namedCohort(), openCase.review(), group, decision));
        for (const GroupMember& member : membersOf(openCase.namedCohort(), openCase.review(), group)) {
            if (decision == Decision::Confirmed && member.weak && member.decision == Decision::Undecided) {
                weak.push_back({weak.size(),
                                {{openCase.nameOf(member.student)},
                                 {tr("%1 of %2").arg(member.links).arg(group.members.size() - 1)},
                                 {openCase.nameOf(member.closest)},
                                 {scoreWords(member.score), member.score}}});
                for (const auto& [key, review] :
                     decidingMember(openCase.namedCohort(), openCase.review(), group, member.student, decision)) {
                    unread.insert(key);
                }
            }
        }
    }
    const auto decide = [&openCase](const ReviewChanges& changes) {
        openCase.change({changes}, tr("the group's decision"));
    };
    if (weak.empty()) {
        decide(all);
        return;
    }
    ReviewChanges rest = all;
    std::erase_if(rest, [&unread](const auto& entry) { return unread.contains(entry.first); });
    auto* dialog = new FormDialog(parent->window(), tr("Weakly linked members"), tr("Confirm the rest only"));
    auto* table = new RowTable("weakMembers", dialog->windowTitle(),
                               {tr("Student"), tr("Linked to"), tr("Closest to"), tr("Score")});
    table->setRows(std::move(weak));
    dialog->addText(tr("These are flagged with under half of their group. Those few pairs are all the evidence against "
                       "them, so read them first."));
    dialog->form().addRow(table);
    const auto confirmAll = [=] {
        dialog->reject();
        decide(all);
    };
    dialog->form().addRow(
        makeRow({makeButton(tr("I have read them: confirm everyone"), "confirmEveryone", confirmAll), spring()}));
    dialog->proceed().setEnabled(!rest.empty());
    QObject::connect(&openCase, &Document::aboutToChange, dialog, &QDialog::reject);
    dialog->ask([=] { decide(rest); });
}

QString signatureWords(const QString& what, const Signature& signature) {
    QString words = signature.reviewer.empty() ? what : tr("%1 by %2").arg(what, fromUtf8(signature.reviewer));
    if (!signature.time) {
        return words;
    }
    return tr("%1 on %2")
        .arg(words, QLocale().toString(QDateTime::fromSecsSinceEpoch(signature.time->time_since_epoch().count()),
                                       "d MMMM yyyy"));
}

QWidget* makeProgressFooter(const OpenCase& openCase) {
    QLabel* words = named(makeLine(), "tally");
    auto* bar = named(new QProgressBar, "", tr("Groups decided"));
    bar->setTextVisible(false);
    bar->setFixedWidth(60);
    QFrame* footer = makeBar(Frame::Footer, {grow(words), bar});
    const auto show = [&openCase, words, bar] {
        const ReviewProgress progress = progressOf(openCase.groups());
        words->setText(progressWords(progress));
        bar->setRange(0, std::max(1, static_cast<int>(openCase.groups().size())));
        bar->setValue(static_cast<int>(openCase.groups().size() - progress.groupsLeft - progress.looseLeft));
    };
    QObject::connect(&openCase, &OpenCase::reviewChanged, footer, show);
    QObject::connect(&openCase, &OpenCase::changed, footer, show);
    return footer;
}

DecisionButtons::DecisionButtons(const QString& subject, const QList<Qt::KeyboardModifiers>& modifiers) {
    setLayout(inRow({}));
    const auto offer = [&](Decision decision, const QString& text, Qt::Key key, const QString& name) {
        QAction* action = addAction(decisionIcon(decision), text, this, [this, decision] {
            showDecision(shown_);
            Q_EMIT decided(decision == shown_ ? Decision::Undecided : decision);
        });
        QList<QKeySequence> keys;
        for (const Qt::KeyboardModifiers each : modifiers) {
            keys << QKeyCombination(each, key);
        }
        action->setShortcuts(keys);
        action->setAutoRepeat(false);
        action->setObjectName(name + subject);
        choices_[decision] = asSwitch(action);
        QToolButton* button = makeToolButton(action, true, "choice");
        button->setAccessibleName((text + ' ' + subject.toLower()).trimmed());
        layout()->addWidget(button);
    };
    offer(Decision::Confirmed, tr("Confirm"), Qt::Key_C, "confirm");
    offer(Decision::Discuss, tr("To discuss"), Qt::Key_T, "discuss");
    offer(Decision::Dismissed, tr("Dismiss"), Qt::Key_D, "dismiss");
    offerWhileShown(this, actions());
}

void DecisionButtons::showDecision(Decision decision) {
    shown_ = decision;
    for (const auto& [each, action] : choices_) {
        action->setChecked(each == decision);
    }
}

} // namespace kindred::ui
