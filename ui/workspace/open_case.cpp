#include "ui/workspace/open_case.h"

#include "course/forgetting.h"
#include "report/anonymise/anonymise.h"
#include "report/content/wording.h"
#include "store/judged_work.h"
#include "workflow/outputs.h"

#include <QDir>
#include <algorithm>

namespace kindred::ui {
namespace {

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
    const QString change = has > had   ? counted(has - had, tr("1 more file"), tr("%1 more files"))
                           : has < had ? counted(had - has, tr("1 file fewer"), tr("%1 files fewer"))
                                       : tr("no new source file");
    QString words = tr("Compared again, with %1: %2.").arg(change, classWords(after));
    constexpr std::size_t mostWarnings = 2;
    std::size_t told = 0;
    for (const Notice& warning : after.cohort->warnings) {
        if (told < mostWarnings && std::ranges::count(before.warnings, warning.path, &Notice::path) == 0) {
            const std::string& subject = warning.student.empty() ? warning.path : warning.student;
            words += u' ' + tr("%1: %2.").arg(fromUtf8(subject), fromUtf8(warning.reason));
            ++told;
        }
    }
    return words;
}

} // namespace

OpenCase::OpenCase(Workspace& workspace)
    : Document(workspace, {tr("Kindred case"), "kindred"}), indexes_(workspace.runner()), merging_(workspace.runner()) {
    connect(&merging_, &Job::failed, banner(), &Banner::sayProblem);
}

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

void OpenCase::forget(SubmissionId student) {
    // The file is brought up to date first, and then opened anew, or the next save would bring them back.
    load(
        [file = file_, results = results_, id = namedCohort()[student].id](const Control& control) {
            file->save(results.origin, *results.analysis, control);
            forgetStudents(file->path(), {id}, control);
            return std::make_shared<CaseContents>(openCase(file->path(), control));
        },
        tr("Removing the student"));
}

Paths OpenCase::inputs() const {
    Paths all = inputsOf(results_.origin);
    all.push_back(file_->path());
    return all;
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
        if (results_.analysis->cohort != before.analysis->cohort) {
            store(stepBetween(review_, carriedOver(review_, *before.analysis->cohort, namedCohort())));
        }
        tellChange(before);
    }
    narrow();
    indexes_.follow(whole_);
}

void OpenCase::attach(const OpenedClass& opened) {
    review_ = opened.review;
    flushing_ = false;
    catchingUp_ = false;
    borrowed_ = false;
    merging_.cancel();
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
        file_ = CaseFile::draft(preferences().drafts(), results_.origin, namedCohort().title);
        offerDraft();
    }
}

void OpenCase::offerDraft() {
    const std::vector<Draft> drafts = draftsIn(preferences().drafts());
    const auto samePlace = [](const std::filesystem::path& a, const std::filesystem::path& b) {
        std::error_code missing;
        return std::filesystem::equivalent(a, b, missing);
    };
    const auto draft = std::ranges::find_if(drafts, [&](const Draft& each) {
        return each.title == namedCohort().title &&
               std::ranges::equal(each.paths, results_.origin.request.paths, samePlace);
    });
    if (draft != drafts.end()) {
        banner()->say(Banner::Tone::Caution,
                      draft->reviewedPairs == 0
                          ? tr("You have already worked on what this class is compared with.")
                          : counted(draft->reviewedPairs, tr("You have already reviewed 1 pair of this class."),
                                    tr("You have already reviewed %1 pairs of this class.")));
        banner()->offer(tr("Go on with that review"), [this, file = draft->path] { open(Paths{file}); });
    }
}

void OpenCase::tellChange(const CheckedClass& before) {
    if (before.analysis->cohort != results_.analysis->cohort &&
        before.analysis->settings == results_.analysis->settings) {
        banner()->say(Banner::Tone::Note, changeWords(*before.analysis->cohort, *whole_));
        banner()->offer(tr("Undo"), [this, earlier = std::make_shared<const CheckedClass>(before)] {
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
        return file->saveNotice();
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
        [file = file_, flushing = flushing_, latest] {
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
        store(stepBetween(review_, carriedOver(review_, namedCohort(), namedCohort())));
        regroup();
    }
    Q_EMIT changed();
}

} // namespace kindred::ui
