#include "report/anonymise/anonymise.h"

#include "base/lists.h"
#include "report/anonymise/redactor.h"
#include "report/content/id_order.h"
#include "store/shared_review.h"

#include <algorithm>
#include <array>
#include <set>

namespace kindred {

namespace {

std::string lastPartOf(const std::string& path) {
    return path.substr(path.rfind('/') + 1);
}

/// Everyone whom a cohort names: its submissions in order, then the students who have only notices.
class Roll {
public:
    explicit Roll(const Cohort& cohort) : submissions_(cohort.submissions.size()) {
        for (const Submission& submission : cohort.submissions) {
            byName_[submission.name].emplace_back(people_.size());
            if (submission.reference) {
                people_.emplace_back(); // Its label is nobody's name.
                continue;
            }
            people_.push_back({submission.name, submission.aliases});
            // A library's id is "label/id", and the label is nobody's name.
            people_.back().handles.push_back(submission.prior ? lastPartOf(submission.id) : submission.id);
            salt_ = combine(salt_, hashText(std::string_view(submission.files.front()->text).substr(0, 4096)));
        }
        for (const auto* notices : {&cohort.skipped, &cohort.warnings}) {
            for (const Notice& notice : *notices) {
                addIfUnknown(notice.student);
            }
        }
    }

    const std::vector<Person>& people() const { return people_; }
    std::span<const PersonId> named(const std::string& name) const {
        const auto found = byName_.find(name);
        return found == byName_.end() ? std::span<const PersonId>() : found->second;
    }
    bool hasCode(PersonId person) const { return person.value < submissions_; }
    /// Known only to someone who has the whole class, and the same in every report on it.
    std::uint64_t salt() const { return salt_; }

    void addIfUnknown(const std::string& name) {
        if (!name.empty() && !byName_.contains(name)) {
            byName_[name].emplace_back(people_.size());
            people_.push_back({name});
        }
    }

private:
    std::size_t submissions_;
    std::vector<Person> people_;
    std::map<std::string, std::vector<PersonId>> byName_;
    std::uint64_t salt_ = 0;
};

/// Authors sign at the top of a file.
void learnNames(NameFinder& finder, const Cohort& cohort, const Control& control) {
    constexpr std::size_t head = 1024;
    for (std::size_t index = 0; index < cohort.submissions.size(); ++index) {
        control.checkpoint();
        for (const FilePtr& file : cohort.submissions[index].files) {
            for (const std::string& name :
                 finder.ownNamesIn(std::string_view(file->text).substr(0, head), PersonId(index))) {
                finder.addName(name, PersonId(index));
            }
        }
    }
}

/// A name that a good part of the class writes is a word of the task, such as "stack" for a student called Stack.
/// What might be a short form, such as "Add" for Addison, is a word as soon as anyone else uses it as one.
void findEverydayWords(NameFinder& finder, const Cohort& cohort, const Control& control) {
    std::vector<std::set<std::string>> words(cohort.submissions.size());
    parallelFor(words.size(), control, Stage::Indexing, [&](Task task) {
        for (const FilePtr& file : cohort.submissions[task.index].files) {
            words[task.index].merge(finder.othersWordsIn(file->text, PersonId(task.index)));
        }
    });
    const std::size_t many = std::max<std::size_t>(8, words.size() / 10);
    std::map<std::string, std::size_t> writers;
    for (const std::set<std::string>& written : words) {
        for (const std::string& word : written) {
            if (++writers[word] == (finder.isShortForm(word) ? 1 : many)) {
                finder.markEveryday(word);
            }
        }
    }
}

void redact(Submission& submission, const Redactor& redactor, PersonId person, const std::string& number) {
    std::set<std::string> paths;
    for (FilePtr& file : submission.files) {
        SourceFile redacted = redactor.file(*file, std::array{person});
        if (!number.empty()) {
            redacted.sha256.clear(); // It would confirm a guess at what was replaced.
        }
        const std::string path = redacted.path;
        for (int copy = 2; !paths.insert(redacted.path).second; ++copy) {
            redacted.path = path + " (" + std::to_string(copy) + ')';
        }
        file = std::make_shared<const SourceFile>(std::move(redacted));
    }
    if (!number.empty()) {
        submission.id = "student-" + number;
        submission.name = "Student " + number;
        submission.aliases.clear();
        submission.section.clear();
    } else if (submission.reference) {
        submission.id = redactor.prose(submission.id, {});
        submission.name = redactor.prose(submission.name, {});
    }
}

/// A reason is in Kindred's words, but that of a student without code may start with the name of one of their files.
void dropFileNamesFromReasons(std::vector<Notice>& notices) {
    std::map<std::string, std::string> bare;
    for (const Notice& notice : notices) {
        bare.emplace(lastPartOf(notice.path) + ": " + notice.reason, notice.reason);
    }
    for (Notice& notice : notices) {
        if (const auto found = bare.find(notice.reason); notice.wholeStudent && found != bare.end()) {
            notice.reason = found->second;
        }
    }
}

void redact(Notice& notice, const Redactor& redactor, const Roll& roll, const std::vector<std::string>& numbers) {
    const std::span<const PersonId> people = roll.named(notice.student);
    if (people.empty()) {
        // It may be the folder of a student who was excluded, and whose name is therefore not known.
        notice.path = redactor.tagFor(notice.path);
        return;
    }
    const std::string& number = numbers[people.front().value];
    if (people.size() > 1 || !number.empty()) {
        notice.student = people.size() > 1 ? "A student" : "Student " + number;
    }
    // A platform puts logins and numbers into names, and those are known for nobody without code.
    const std::string last = lastPartOf(notice.path);
    const std::string file = roll.hasCode(people.front()) ? redactor.path(last, people) : redactor.tagFor(last);
    notice.path = notice.wholeStudent && !number.empty() ? notice.student : notice.student + '/' + file;
}

/// `numbers` has one for each person on the roll.
Report renamed(const Report& report, const Roll& roll, std::vector<std::string> numbers, const Control& control) {
    const Cohort& original = *report.analysis->cohort;
    NameFinder finder(roll.people());
    learnNames(finder, original, control);
    findEverydayWords(finder, original, control);
    for (std::size_t index = 0; index < original.submissions.size(); ++index) {
        if (original.submissions[index].reference) {
            numbers[index].clear();
        }
    }
    const Redactor redactor(finder, numbers, roll.salt());

    const auto cohort = std::make_shared<Cohort>(original);
    const auto analysis = std::make_shared<Analysis>(*report.analysis);
    analysis->cohort = cohort;
    parallelFor(cohort->submissions.size(), control, Stage::Writing, [&](Task task) {
        Submission& submission = cohort->submissions[task.index];
        redact(submission, redactor, PersonId(task.index), numbers[task.index]);
        for (std::size_t file = 0; file < submission.files.size(); ++file) {
            analysis->sides[task.index][file].file = submission.files[file];
        }
    });
    for (FilePtr& file : cohort->starter) {
        file = std::make_shared<const SourceFile>(redactor.file(*file, {}));
    }
    dropFileNamesFromReasons(cohort->skipped);
    for (auto* notices : {&cohort->skipped, &cohort->warnings}) {
        for (Notice& notice : *notices) {
            redact(notice, redactor, roll, numbers);
        }
        std::ranges::stable_sort(*notices, {}, &Notice::path);
    }
    // A task is named after its files, and a copied file may keep its author's name.
    for (ClassTask& task : analysis->tasks) {
        task.name = redactor.path(task.name, {});
    }
    cohort->title = redactor.prose(cohort->title, {});
    cohort->levelExamples.clear();
    Report result = report;
    result.analysis = analysis;
    result.review = rewritten(report.review, original, *cohort, [&](std::string_view text, PairMembers about) {
        return redactor.prose(text, std::array{PersonId(about.a.value), PersonId(about.b.value)});
    });
    return result;
}

} // namespace

Report relabelled(Report report, Cohort cohort) {
    Analysis analysis = *report.analysis;
    analysis.cohort = std::make_shared<const Cohort>(std::move(cohort));
    report.analysis = std::make_shared<const Analysis>(std::move(analysis));
    return report;
}

std::vector<std::string> shuffledNumbers(std::size_t count, std::uint64_t salt) {
    std::vector<std::string> numbers(count);
    const auto order = sortedBy(positionsIn(numbers), [salt](std::size_t person) { return scramble(salt + person); });
    const std::size_t width = std::max<std::size_t>(2, std::to_string(order.size()).size());
    for (std::size_t place = 0; place < order.size(); ++place) {
        const std::string digits = std::to_string(place + 1);
        numbers[order[place]] = std::string(width - digits.size(), '0') + digits;
    }
    return numbers;
}

Report anonymised(const Report& report, std::optional<SubmissionId> except, const Control& control) {
    const Roll roll(*report.analysis->cohort);
    std::vector<std::string> numbers = shuffledNumbers(roll.people().size(), roll.salt());
    if (except) {
        numbers[except->value].clear();
    }
    return renamed(report, roll, std::move(numbers), control);
}

Report anonymisedAs(const Report& report, const GivenNumbers& given, const Control& control) {
    Roll roll(*report.analysis->cohort);
    for (const auto& [name, number] : given.ofOthers) {
        roll.addIfUnknown(name);
    }
    std::vector<std::string> numbers = shuffledNumbers(roll.people().size(), roll.salt());
    for (std::string& number : numbers) {
        number.insert(0, 1, 'x');
    }
    for (const auto& [name, number] : given.ofOthers) {
        if (const PersonId person = roll.named(name).front(); !roll.hasCode(person)) {
            numbers[person.value] = number;
        }
    }
    for (const auto& [submission, number] : given.ofSubmissions) {
        numbers[submission.value] = number;
    }
    return renamed(report, roll, std::move(numbers), control);
}

Report copyFor(const Audience& audience, const Report& report, const Control& control) {
    Report copy = report;
    if (!audience.notes) {
        copy.review = withoutNotes(report.review);
    }
    return audience.anonymise ? inOrderOfIds(anonymised(copy, audience.except, control)) : copy;
}

} // namespace kindred
