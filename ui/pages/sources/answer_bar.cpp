#include "ui/pages/sources/answer_bar.h"

#include "report/content/wording.h"

#include <QGridLayout>

#include <set>

namespace kindred::ui {

namespace {

std::set<PairMembers> flagsOf(const Analysis& analysis) {
    std::set<PairMembers> flags;
    for (const Pair& pair : analysis.pairs) {
        if (pair.flagged) {
            flags.insert({pair.a, pair.b});
        }
    }
    return flags;
}

QString effectWords(const Analysis& before, const Analysis& after) {
    const std::set<PairMembers> had = flagsOf(before);
    const std::set<PairMembers> has = flagsOf(after);
    const auto kept =
        static_cast<std::size_t>(std::ranges::count_if(had, [&has](PairMembers pair) { return has.contains(pair); }));
    const QString cleared = countWords(had.size() - kept, "flag", "flags");
    if (has.size() == kept) {
        return had.size() == kept ? tr("Changes no flag") : tr("Clears %1").arg(cleared);
    }
    return had.size() == kept ? tr("Adds %1").arg(countWords(has.size() - kept, "flag", "flags"))
                              : tr("Clears %1, and adds %2").arg(cleared, countWords(has.size() - kept));
}

} // namespace

AnswerBar::AnswerBar(OpenCase& openCase) : case_(openCase) {
    setRole(this, "bar");
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 4, 0, 0);
    grid->setVerticalSpacing(2);
    const auto offer = [&](SourceStatus status, const char* name, const QString& text, const QString& picture) {
        const int column = static_cast<int>(choices_.size());
        QAction* action = named(addAction(icon(picture), text, static_cast<Qt::Key>(Qt::Key_1 + column), this,
                                          [this, column] { give(choices_[column]); }),
                                name);
        action->setAutoRepeat(false);
        QToolButton* button = makeToolButton(asSwitch(action), true, "answer");
        QLabel* effect = makeLine(Text::Muted);
        effect->setObjectName(QString(name) + "Effect");
        effect->setIndent(2);
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
        effect->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        grid->addWidget(button, 0, column);
        grid->addWidget(effect, 1, column);
        grid->setColumnStretch(column, 1);
        choices_.push_back({status, action, effect});
    };
    offer(SourceStatus::SetAside, "setAside", tr("Handed out or public"), "dismissed");
    offer(SourceStatus::Counts, "notAllowed", tr("Not allowed"), "flag");
    offer(SourceStatus::Open, "leaveIt", tr("Leave it"), "why");
    offerWhileShown(this, actions());

    // A second key must not answer the question that is about to leave.
    connect(&openCase.job(), &Job::runningChanged, this, [this](bool running) {
        for (const Choice& choice : choices_) {
            choice.action->setEnabled(!running);
        }
    });
    connect(&openCase, &Document::aboutToChange, this, [this] { setSource(std::nullopt); });
    connect(&foreseeing_, &Job::failed, this,
            [this](const QString& message) { choices_.front().effect->setText(message); });
}

void AnswerBar::setSource(std::optional<SourceId> shown) {
    if (shown == source_) {
        return;
    }
    foreseeing_.cancel();
    source_ = shown;
    asked_ = shown ? case_.results().analysis : nullptr;
    for (Choice& choice : choices_) {
        case_.runner().discard(std::exchange(choice.outcome, nullptr));
    }
    if (!shown) {
        return;
    }
    for (const Choice& choice : choices_) {
        const bool current = choice.status == source().status;
        choice.action->setChecked(current && !source().isQuestion());
        choice.effect->setText(!current                                  ? tr("Working out what it changes…")
                               : choice.status == SourceStatus::SetAside ? tr("It does not count")
                               : source().flags == 0                     ? tr("No flag rests on it")
                                                     : counted(source().flags, tr("The flag on it stands"),
                                                               tr("The %1 flags on it stand")));
    }
    choices_.back().action->setText(source().status == SourceStatus::SetAside ? tr("Bring it back") : tr("Leave it"));
    foreseeNext();
}

void AnswerBar::foreseeNext() {
    const auto next = std::ranges::find_if(
        choices_, [this](const Choice& choice) { return !choice.outcome && choice.status != source().status; });
    if (next == choices_.end()) {
        return;
    }
    struct Foreseen {
        std::shared_ptr<const CheckedClass> outcome;
        QString effect;
    };
    foreseeing_.start(
        [now = case_.results(), revision = answeringSources({source().answer(next->status)})](const Control& control) {
            const auto outcome = std::make_shared<const CheckedClass>(revision(now, control));
            return Foreseen{outcome, effectWords(*now.analysis, *outcome->analysis)};
        },
        [this, next](Foreseen foreseen) {
            next->outcome = std::move(foreseen.outcome);
            next->effect->setText(foreseen.effect);
            foreseeNext();
        });
}

void AnswerBar::give(const Choice& choice) {
    choice.action->toggle(); // It is shown as given once it has taken effect.
    if (!source_) {
        return;
    }
    foreseeing_.cancel();
    case_.revise(
        [asked = asked_, outcome = choice.outcome, revision = answeringSources({source().answer(choice.status)})](
            const CheckedClass& last, const Control& control) {
            return outcome && last.analysis == asked ? *outcome : revision(last, control);
        },
        tr("the answer"));
    Q_EMIT answered();
}

} // namespace kindred::ui
