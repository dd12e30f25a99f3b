#include "ingest/load/references.h"

#include "base/lists.h"
#include "ingest/load/roots.h"
#include "ingest/load/submissions.h"
#include "ingest/text/strings.h"
#include "lex/lexicon.h"

#include <algorithm>
#include <map>
#include <set>

namespace kindred::ingest {
namespace {

/// What the students' work looks like.
struct ClassHabits {
    std::set<std::string_view> families;
    const Language* language = nullptr;    ///< That of most files.
    std::set<std::string_view> entryNames; ///< At the top of two submissions or more: "Main.java", "src".
};

ClassHabits habitsOf(const Cohort& cohort) {
    ClassHabits habits;
    std::map<const Language*, std::size_t> files;
    std::map<std::string_view, const Submission*> firstWith;
    for (const Submission& submission : cohort.submissions) {
        if (submission.prior) {
            continue;
        }
        for (const FilePtr& file : submission.files) {
            habits.families.insert(file->language->family);
            const std::size_t count = ++files[file->language];
            if (habits.language == nullptr || count > files[habits.language]) {
                habits.language = file->language;
            }
            const std::string_view entry = std::string_view(file->path).substr(0, file->path.find('/'));
            if (firstWith.try_emplace(entry, &submission).first->second != &submission) {
                habits.entryNames.insert(entry);
            }
        }
    }
    return habits;
}

/// As a file in memory, so that it is read as any other is.
Node pastedFile(const ReferenceSource& source) {
    const std::string name =
        source.text.starts_with("```") || contains(source.text, "\n```") ? "pasted.md" : "pasted.txt";
    return fileInMemory(name, source.label.empty() ? name : source.label, source.text);
}

/// A folder is one answer if it is laid out as the students' work is, and else each of its entries is one.
std::vector<const Node*> answersIn(const Node& node, const ClassHabits& habits) {
    std::vector<const Node*> entries;
    for (const Node& child : node.children) {
        if (habits.entryNames.contains(child.name)) {
            return {&node};
        }
        if (!child.isLeftOut() || child.cause == Notice::Kind::Fault) {
            entries.push_back(&child);
        }
    }
    if (entries.size() == 1 && entries.front()->isFolder()) {
        return answersIn(*entries.front(), habits);
    }
    return entries.empty() ? std::vector{&node} : entries;
}

Notice referenceWarning(std::string path, const std::string& label, const std::string& fault,
                        Notice::Topic topic = Notice::Topic::Reference) {
    return {.path = std::move(path), .reason = tr("the reference answer \"%1\" %2", {label, fault}), .topic = topic};
}

void warnOfForeignReferences(const Cohort& cohort, std::vector<Notice>& warnings) {
    const std::string fault = tr("is in a language that cannot be compared with the class's, so it can match nobody");
    const ClassHabits habits = habitsOf(cohort);
    const auto isCompared = [&](const FilePtr& file) {
        return habits.families.contains(file->language->family) ||
               (hasSharedForm(file->language->family) && std::ranges::any_of(habits.families, hasSharedForm));
    };
    for (const Submission& answer : cohort.submissions) {
        if (answer.reference && !habits.families.empty() && std::ranges::none_of(answer.files, isCompared)) {
            warnings.push_back(
                referenceWarning(answer.files.front()->origin, answer.name, fault, Notice::Topic::ForeignReference));
        }
    }
}

Node treeOf(const ReferenceSource& source, const ReadRequest& request, const Control& control) {
    return source.path.empty() ? pastedFile(source)
                               : scanPath(source.path, shownPath(resolved(source.path).filename()),
                                          {.exclude = globsOf(request.exclude)}, control);
}

std::vector<Candidate> readAnswers(const Node& tree, const ReferenceSource& source, const ReadRequest& request,
                                   const ClassHabits& habits, std::vector<Notice>& warnings, const Control& control) {
    const bool pasted = source.path.empty();
    const std::vector<const Node*> answers = answersIn(tree, habits);
    // The teacher chose these, so one that says that it was generated is still wanted.
    const Loader loader({request.language, pasted ? "UTF-8" : request.encoding, {}, Doubts::Ignore, request.hashFiles},
                        control);
    std::vector<Candidate> candidates;
    for (std::size_t at = 0; Bundle & bundle : loader.loadEach(answers, habits.language)) {
        const Node* answer = answers[at++];
        const std::string stem(answer->stem());
        const std::string label = source.label.empty()  ? stem
                                  : answers.size() == 1 ? source.label
                                                        : source.label + ": " + stem;
        Submission submission{
            .id = source.label.empty() ? answer->name : label, .name = label, .prior = true, .reference = true};
        const bool hasCode = bundle.hasCode();
        for (Slot& slot : bundle.slots) {
            appendAll(submission.files, slot.takeFiles());
            if (!slot.isRead() && hasCode && slot.cause == Notice::Kind::Fault) {
                warnings.push_back(referenceWarning(slot.node->origin, label, tr("lacks a file: %1", {slot.reason})));
            }
        }
        if (hasCode) {
            std::ranges::sort(submission.files, {}, &SourceFile::path);
            candidates.push_back({.submission = std::move(submission), .place = "reference"});
        } else {
            const bool refused = bundle.slots.size() == 1 && !bundle.slots.front().isRead();
            warnings.push_back(referenceWarning(answer->origin, label,
                                                refused ? tr("was not compared: %1", {bundle.slots.front().reason})
                                                        : tr("was not compared: it holds no code")));
        }
    }
    return candidates;
}

} // namespace

void addReferences(Cohort& cohort, const ReadRequest& request, const Control& control) {
    if (!request.demo && request.references.empty() &&
        std::ranges::none_of(cohort.submissions, &Submission::reference)) {
        return;
    }
    std::vector<Notice> warnings;
    if (request.demo) {
        const Node tree = scanResources(":/demo/references", "references", {});
        enrol(readAnswers(tree, {}, request, habitsOf(cohort), warnings, control), cohort);
    }
    for (const ReferenceSource& source : request.references) {
        enrol(readAnswers(treeOf(source, request, control), source, request, habitsOf(cohort), warnings, control),
              cohort);
    }
    warnOfForeignReferences(cohort, warnings);
    // First, as the command line shows only a few warnings.
    cohort.warnings.insert(cohort.warnings.begin(), warnings.begin(), warnings.end());
}

} // namespace kindred::ingest
