#include "ui/workspace/open_case.h"

#include "analysis/rank/one_task.h"
#include "report/anonymise/anonymise.h"
#include "report/content/wording.h"
#include "ui/kit/widgets.h"

#include <QDir>
#include <algorithm>

namespace kindred::ui {
namespace {

std::optional<PairMembers> positionsOf(const Cohort& cohort, const PairKey& key) {
    const auto a = std::ranges::find(cohort.submissions, key.a, &Submission::id);
    const auto b = std::ranges::find(cohort.submissions, key.b, &Submission::id);
    if (a == cohort.submissions.end() || b == cohort.submissions.end()) {
        return std::nullopt;
    }
    return PairMembers{SubmissionId(static_cast<std::size_t>(std::min(a, b) - cohort.submissions.begin())),
                       SubmissionId(static_cast<std::size_t>(std::max(a, b) - cohort.submissions.begin()))};
}

struct CaseContents : Document::Contents {
    explicit CaseContents(OpenedClass read) : opened(std::move(read)) {}

    static const OpenedClass& of(const Contents* contents) {
        static const OpenedClass nothing;
        return contents != nullptr ? static_cast<const CaseContents*>(contents)->opened : nothing;
    }
    static Document::ContentsPtr from(CheckedClass checked) {
        return std::make_shared<CaseContents>(OpenedClass{std::move(checked)});
    }

    std::string title() const override { return opened.checked.analysis->cohort->title; }
    /// Ids and positions stay the same.
    Document::ContentsPtr withoutNames(const Control& control) const override {
        return from({{}, anonymised({.analysis = opened.checked.analysis}, {}, control).analysis});
    }

    OpenedClass opened; ///< After an edit it has only the results.
};

/// Says what a re-run gained or lost, so that adding a folder without code does not pass for a success.
QString changeWords(const Cohort& before, const Analysis& after) {
    const auto filesOf = [](const Cohort& cohort) {
        std::size_t files = cohort.starter.size();
        for (const Submission& submission : cohort.submissions) {
            files += submission.files.size();
        }
        return files;
    };
    const std::size_t had = filesOf(before);
    const std::size_t has = filesOf(*after.cohort);
    const QString change = has > had ? counted(has - had, OpenCase::tr("1 more file"), OpenCase::tr("%1 more files"))
                           : has < had
                               ? counted(had - has, OpenCase::tr("1 file fewer"), OpenCase::tr("%1 files fewer"))
                               : OpenCase::tr("no new source file");
    QString words = OpenCase::tr("Compared again, with %1: %2.").arg(change, classWords(after));
    constexpr std::size_t mostWarnings = 2;
    std::size_t told = 0;
    for (const Notice& warning : after.cohort->warnings) {
        if (told < mostWarnings && std::ranges::count(before.warnings, warning.path, &Notice::path) == 0) {
            const std::string& subject = warning.student.empty() ? warning.path : warning.student;
            words += u' ' + OpenCase::tr("%1: %2.").arg(fromUtf8(subject), fromUtf8(warning.reason));
            ++told;
        }
    }
    return words;
}

} // namespace

class OpenCase::Change : public QUndoCommand {
public:
    Change(OpenCase& openCase, ReviewChanges after, const QString& description)
        : QUndoCommand(description), case_(openCase), after_(std::move(after)) {
        for (const auto& [key, entry] : after_) {
            before_[key] = openCase.review_.of(key);
        }
    }

    int id() const override { return before_.begin()->second.note != after_.begin()->second.note ? 1 : -1; }

    bool mergeWith(const QUndoCommand* command) override {
        const auto* next = static_cast<const Change*>(command);
        if (!std::ranges::equal(next->after_, after_,
                                [](const auto& x, const auto& y) { return x.first == y.first; })) {
            return false;
        }
        after_ = next->after_;
        return true;
    }

    void undo() override {
        case_.apply(before_);
        Q_EMIT case_.revisited(before_);
    }

    void redo() override {
        case_.apply(after_);
        if (std::exchange(done_, true)) {
            Q_EMIT case_.revisited(after_);
        }
    }

private:
    OpenCase& case_;
    ReviewChanges before_;
    ReviewChanges after_; ///< Never empty.
    bool done_ = false;
};

OpenCase::OpenCase(Workspace& workspace)
    : Document(workspace, {tr("Kindred case"), "kindred"}), indexes_(workspace.runner()) {}

void OpenCase::open(const Paths& paths) {
    open(Origin{{.paths = paths, .demo = paths.empty(), .hashFiles = true}});
}

void OpenCase::open(const Origin& origin) {
    const Paths& paths = origin.request.paths;
    load(
        [origin](const Control& control) {
            try {
                return std::make_shared<CaseContents>(openClass(origin, {}, control));
            } catch (const NothingToCompare& fault) {
                throw UnusableClass(fault);
            }
        },
        paths.empty() ? tr("Opening the demo class") : tr("Opening %1").arg(QDir(fromPath(paths.front())).dirName()));
}

void OpenCase::revise(Revision revision, const QString& step) {
    edit(
        [change = std::move(revision)](const Contents& last, const Control& control) {
            return CaseContents::from(change(CaseContents::of(&last).checked, control));
        },
        tr("Comparing the class again"), step);
}

void OpenCase::adopt(bool another) {
    const OpenedClass& now = CaseContents::of(namedContents());
    const CheckedClass before = std::exchange(results_, now.checked);
    whole_ = CaseContents::of(shownContents()).checked.analysis;
    if (another) {
        task_.reset();
        attach(now);
    } else if (results_.analysis != before.analysis) {
        if (task_) {
            const std::vector<ClassTask>& tasks = results_.analysis->tasks;
            const auto same = std::ranges::find(tasks, before.analysis->tasks[task_->value].name, &ClassTask::name);
            task_ = same == tasks.end() ? std::nullopt : std::optional(TaskId(same - tasks.begin()));
        }
        keeper().contentsChanged(results_.origin.edited);
        tellChange(before);
    }
    narrow();
    indexes_.follow(whole_);
}

void OpenCase::attach(const OpenedClass& opened) {
    review_ = opened.review;
    flushing_ = false;
    catchingUp_ = false;
    file_.reset();
    if (!opened.file.empty()) {
        // A save that is still writing this file must learn of new decisions, or it would put the old ones back.
        file_ = lastSaved_.lock();
        file_ = file_ && file_->path() == opened.file ? file_ : CaseFile::resume(opened.file, review_);
        keeper().resume(opened.file);
        if (!opened.resultsStored) {
            keeper().contentsChanged(true);
        }
    } else if (isOpen()) {
        file_ = CaseFile::draft(workspace().preferences().drafts(), results_.origin, namedCohort().title);
        offerDraft();
    }
}

void OpenCase::offerDraft() {
    const std::vector<Draft> drafts = draftsIn(workspace().preferences().drafts());
    const auto samePlace = [](const std::filesystem::path& a, const std::filesystem::path& b) {
        std::error_code missing;
        return std::filesystem::equivalent(a, b, missing);
    };
    const auto draft = std::ranges::find_if(drafts, [&](const Draft& each) {
        return each.title == namedCohort().title &&
               std::ranges::equal(each.paths, results_.origin.request.paths, samePlace);
    });
    if (draft != drafts.end()) {
        Banner* banner = workspace().banner();
        banner->say(Banner::Tone::Caution,
                    draft->reviewedPairs == 0
                        ? tr("You have already worked on what this class is compared with.")
                        : counted(draft->reviewedPairs, tr("You have already reviewed 1 pair of this class."),
                                  tr("You have already reviewed %1 pairs of this class.")));
        banner->offer(tr("Go on with that review"), [this, file = draft->path] { open(Paths{file}); });
    }
}

void OpenCase::tellChange(const CheckedClass& before) {
    if (before.analysis->cohort != results_.analysis->cohort &&
        before.analysis->settings == results_.analysis->settings) {
        workspace().banner()->say(Banner::Tone::Note, changeWords(*before.analysis->cohort, *whole_));
        workspace().banner()->offer(tr("Undo"), [this, earlier = std::make_shared<const CheckedClass>(before)] {
            revise(restoringSources(earlier), tr("taking that back"));
        });
    }
}

Keeper::Write OpenCase::writing(const std::filesystem::path& newName) {
    lastSaved_ = file_;
    return [file = file_, results = results_, newName](const Control& control) {
        if (newName.empty()) {
            file->save(results.origin, *results.analysis, unhurried(control));
        } else {
            file->saveAs(newName, results.origin, *results.analysis, control);
        }
    };
}

void OpenCase::catchUp() {
    if (keeper().onDisk() && !keeper().unsaved()) {
        catchingUp_ = true;
        record();
    }
}

void OpenCase::record() {
    // A decision made meanwhile starts this anew, so the review that arrives has every one of this window's.
    const auto latest = catchingUp_ ? std::make_shared<Review>() : nullptr;
    keeper().record(
        [file = file_, flushing = flushing_, latest](const Control&) {
            if (flushing) {
                file->flush();
            }
            if (latest) {
                *latest = file->catchUp();
            }
        },
        [this, latest] {
            flushing_ = false;
            catchingUp_ = false;
            if (latest && *latest != review_) {
                replaceReview(std::move(*latest));
            }
        });
}

void OpenCase::replaceReview(Review review) {
    Q_EMIT aboutToChange();
    if (flushing_) {
        catchUp(); // Leaving a note has just recorded it, and this review lacks it.
    } else {
        undoStack().clear();
        review_ = std::move(review);
        regroup();
    }
    Q_EMIT changed();
}

void OpenCase::narrowTo(std::optional<TaskId> task) {
    if (task != task_) {
        Q_EMIT aboutToChange();
        task_ = task;
        narrow();
        Q_EMIT changed();
    }
}

void OpenCase::narrow() {
    const auto narrowed = [this](const AnalysisPtr& whole) {
        return task_ ? std::make_shared<const Analysis>(narrowedTo(*whole, *task_)) : whole;
    };
    named_ = narrowed(results_.analysis);
    shown_ = namesHidden() ? narrowed(whole_) : named_;
    regroup();
}

void OpenCase::regroup() {
    byMembers_.clear();
    groups_.clear();
    if (!named_) {
        return;
    }
    byMembers_ = reviewsIn(namedCohort(), review_);
    groups_ = reviewedGroups(*named_, review_);
    if (task_) {
        // These were confirmed for another task.
        std::erase_if(groups_, [](const ReviewedGroup& group) { return !group.links.front().flagged; });
    }
}

std::optional<std::size_t> OpenCase::groupOf(const PairKey& key) const {
    const std::optional<PairMembers> members = named_ ? positionsOf(namedCohort(), key) : std::nullopt;
    const auto isWanted = [&members](const Pair& pair) { return members == PairMembers{pair.a, pair.b}; };
    const auto found = std::ranges::find_if(groups_, [&](const ReviewedGroup& group) {
        return std::ranges::any_of(group.links, isWanted) || std::ranges::any_of(group.dropped, isWanted);
    });
    return found == groups_.end() ? std::nullopt : std::optional<std::size_t>(found - groups_.begin());
}

QString OpenCase::nameOf(SubmissionId id) const {
    return nameWords((*analysis()->cohort)[id]);
}

Pair OpenCase::pairOf(SubmissionId a, SubmissionId b) const {
    const std::optional<PairId> id = findPair(*analysis(), a, b);
    return id ? (*analysis())[*id] : Pair{.a = std::min(a, b), .b = std::max(a, b)};
}

std::optional<Pair> OpenCase::pairOf(const PairKey& key) const {
    const std::optional<PairMembers> members =
        results_.analysis ? positionsOf(*results_.analysis->cohort, key) : std::nullopt;
    return members ? std::optional(pairOf(members->a, members->b)) : std::nullopt;
}

PairKey OpenCase::keyOf(const Pair& pair) const {
    return kindred::keyOf(*results_.analysis->cohort, pair);
}

const PairReview& OpenCase::reviewOf(const Pair& pair) const {
    static const PairReview none;
    const auto found = byMembers_.find({pair.a, pair.b});
    return found == byMembers_.end() ? none : found->second;
}

void OpenCase::change(ReviewChanges changes, const QString& description) {
    std::erase_if(changes, [this](const auto& entry) { return entry.second == review_.of(entry.first); });
    if (!changes.empty()) {
        undoStack().push(new Change(*this, std::move(changes), description));
    }
}

void OpenCase::apply(const ReviewChanges& changes) {
    for (const auto& [key, entry] : changes) {
        review_.set(key, entry);
    }
    file_->stage(changes);
    flushing_ = true;
    record();
    regroup();
    Q_EMIT reviewChanged(changes);
}

} // namespace kindred::ui
