#include "ingest/layout/inferred.h"

#include "base/lists.h"
#include "ingest/layout/attempt_names.h"
#include "ingest/layout/dates.h"
#include "ingest/layout/likeness.h"
#include "ingest/layout/names.h"
#include "ingest/text/strings.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <unordered_set>

namespace kindred::ingest {
namespace {

constexpr std::string_view gaps = " _-.";

/// An entry's name, taken apart step by step.
struct Label {
    const Node* entry = nullptr;
    std::string owner; ///< What is left of the stem.
    std::string file;
    Attempt attempt;
    bool changed = false;

    bool hasCode() const { return entry->codeFiles > 0; }
};

using Labels = std::vector<Label>;
using Owners = std::map<std::string_view, std::vector<const Label*>>;

Owners ownersOf(const Labels& labels) {
    Owners owners;
    for (const Label& label : labels) {
        if (label.hasCode()) {
            owners[label.owner].push_back(&label);
        }
    }
    return owners;
}

/// "lab_1" and "lab_2" are two students, where "ana_1" and "ana_2" may be one.
bool joinsOnlyPeople(const Owners& owners) {
    return owners.size() > 1 && std::ranges::none_of(owners, [](const auto& owner) {
               return owner.second.size() > 1 && (owner.first.size() < 2 || namesNobody(owner.first));
           });
}

/// Takes what the expression matches out of each owner. Its group 1 is the attempt.
Labels withoutMarks(Labels labels, const QRegularExpression& mark) {
    std::vector<std::string> marks(labels.size());
    for (std::size_t at = 0; at < labels.size(); ++at) {
        Label& label = labels[at];
        QString owner = QString::fromStdString(label.owner);
        const QRegularExpressionMatch found =
            label.attempt == Attempt() ? mark.match(owner) : QRegularExpressionMatch();
        if (!found.hasMatch() || found.capturedLength() == owner.size()) {
            continue;
        }
        // In "ana_lab_2" the number is the task's.
        const std::string before = owner.left(found.capturedStart()).toStdString();
        if (found.capturedLength(1) + 1 < found.capturedLength() || found.capturedLength(1) > 2 ||
            !namesTask(before.substr(before.find_last_of(gaps) + 1))) {
            marks[at] = found.captured(1).toStdString();
            label.owner = owner.remove(found.capturedStart(), found.capturedLength()).toStdString();
            label.owner.erase(0, label.owner.find_first_not_of(gaps));
            label.changed = true;
        }
    }
    const DayOrder order = dayOrderOf(marks);
    for (std::size_t at = 0; at < labels.size(); ++at) {
        labels[at].attempt = marks[at].empty() ? labels[at].attempt : parseAttempt(marks[at], order);
    }
    return labels;
}

std::optional<Labels> takeDates(const Labels& labels) {
    static const QRegularExpression mark(QString("(?:^|[ _.-]+)(%1)(?=$|[ _.-])").arg(dateAndTime));
    Labels dated = withoutMarks(labels, mark);
    // Students' numbers may start with a year, but then not all of them are dates.
    const bool numbers = std::ranges::any_of(dated, [](const Label& label) {
        return !label.attempt.label.empty() && std::ranges::all_of(label.attempt.label, isDigit);
    });
    return numbers ? std::nullopt : std::optional(std::move(dated));
}

std::optional<Labels> takeVersions(const Labels& labels) {
    static const QRegularExpression mark(QString(R"([ _.(-]+%1(\d{1,3})\)?(?=$|[ _.-]))").arg(versionWords));
    return withoutMarks(labels, mark);
}

/// "ana_final" is a version beside "ana" or "ana_draft", but a file beside "ana_midterm".
std::optional<Labels> takeVersionWords(const Labels& labels) {
    static const QRegularExpression mark(R"([ _.(-]+((?i:draft|final|fixed|revised|resubmi(?:t|tted|ssion)))\)?$)");
    Labels taken = withoutMarks(labels, mark);
    return ownersOf(taken).size() < ownersOf(labels).size() ? std::optional(std::move(taken)) : std::nullopt;
}

/// How the class numbers its entries.
struct Numbering {
    std::size_t owners = 0;
    std::size_t entries = 0;
    std::size_t numbered = 0;  ///< Owners with a number.
    std::size_t repeating = 0; ///< Those with several.
    std::size_t counting = 0;  ///< Those whose numbers count up from the start.

    explicit Numbering(const Labels& labels) {
        for (const auto& [owner, own] : ownersOf(labels)) {
            std::set<std::uint64_t> numbers;
            for (const Label* label : own) {
                numbers.insert(label->attempt.number);
            }
            ++owners;
            entries += numbers.size();
            numbered += *numbers.rbegin() > 0 ? 1 : 0;
            repeating += numbers.size() > 1 ? 1 : 0;
            counting += *numbers.rbegin() <= numbers.size() ? 1 : 0;
        }
    }

    /// A few names with many numbers each are kinds of students, as "correct_1" to "correct_400" are.
    bool mayBeOfPeople() const { return owners > 2 && entries <= owners * std::max<std::size_t>(owners, 10); }
    bool mostlyCounts() const { return counting * 4 >= owners * 3; }
};

/// A bare number may as well tell namesakes apart. It counts only where it is the class's habit.
std::optional<Labels> takeNumbers(const Labels& labels) {
    static const QRegularExpression mark(R"((?: ?\(|[ _.-])(\d{1,3})\)?(?=$|[_.-]\D))");
    Labels taken = withoutMarks(labels, mark);
    const Numbering habit(taken);
    const bool all = habit.numbered == habit.owners && habit.counting == habit.owners;
    const bool most = habit.repeating > 1 && habit.numbered * 2 >= habit.owners && habit.mostlyCounts();
    return habit.mayBeOfPeople() && (all || most) ? std::optional(std::move(taken)) : std::nullopt;
}

/// "ana2" may be a login, and the seconds since 1970 a student's number. They count only if most owners have several.
std::optional<Labels> takeRunOnNumbers(const Labels& labels) {
    static const QRegularExpression mark(R"((?|(?<=\pL{3})(\d\d?)|[ _.-](1[5-9]\d{8}))$)");
    Labels taken = withoutMarks(labels, mark);
    const Numbering habit(taken);
    const auto isSeconds = [](const Label& label) { return label.attempt.label.size() > 2; };
    const bool ordered = habit.mostlyCounts() || std::ranges::all_of(taken, isSeconds);
    return habit.mayBeOfPeople() && habit.repeating * 2 > habit.owners && ordered ? std::optional(std::move(taken))
                                                                                  : std::nullopt;
}

struct Cut {
    std::string_view person;
    std::string_view file;
};

/// Each way to cut a name in two, the longest person first.
std::vector<Cut> cutsOf(std::string_view name, bool personFirst) {
    std::vector<Cut> cuts;
    for (std::size_t end = name.find_first_of(gaps, 1); end != std::string_view::npos;) {
        const std::size_t next = name.find_first_not_of(gaps, end);
        if (next != std::string_view::npos) {
            const std::string_view left = name.substr(0, end);
            cuts.insert(personFirst ? cuts.begin() : cuts.end(),
                        personFirst ? Cut{left, name.substr(next)} : Cut{name.substr(next), left});
        }
        end = name.find_first_of(gaps, next);
    }
    return cuts;
}

/// Whoever has a file of a known name is a person, and whatever a person has is a known name.
Labels cutAround(const Labels& labels, std::string_view anchor, bool personFirst) {
    std::unordered_set<std::string_view> people;
    std::unordered_set<std::string_view> files{anchor};
    const auto cuts = mapped(labels, [=](const Label& label) { return cutsOf(label.owner, personFirst); });
    Labels result = labels;
    for (int round = 0; round < 2; ++round) {
        for (std::size_t at = 0; at < labels.size(); ++at) {
            const auto isKnown = [&](const Cut& cut) { return files.contains(cut.file); };
            if (const auto cut = std::ranges::find_if(cuts[at], isKnown);
                cut != cuts[at].end() && labels[at].hasCode()) {
                people.insert(cut->person);
            }
        }
        for (std::size_t at = 0; at < labels.size(); ++at) {
            const auto isKnown = [&](const Cut& cut) { return people.contains(cut.person); };
            if (const auto cut = std::ranges::find_if(cuts[at], isKnown); cut != cuts[at].end()) {
                files.insert(cut->file);
                result[at] = {labels[at].entry, std::string(cut->person), std::string(cut->file), labels[at].attempt,
                              true};
            }
        }
    }
    return result;
}

bool isClassName(const Label& label, const std::string& word) {
    constexpr std::size_t head = 4096; // A licence and imports may come first.
    const std::string text = label.entry->isFile() ? peekBytes(*label.entry, head) : "";
    const std::string declaration = "class " + word;
    const std::size_t at = text.find(declaration);
    return at != std::string::npos && contains(" :({<\r\n", std::string_view(text).substr(at + declaration.size(), 1));
}

/// "ana_ruiz" and "ana_li" are two people, and "ana_Board" and "ben_Board" are not one. So the files' side must look
/// like files or else behave like them: few names, which many people have.
bool areFilesOfPeople(const Labels& labels, std::string_view anchor) {
    const Owners owners = ownersOf(labels);
    std::map<std::string_view, std::set<std::string_view>> holders;
    std::size_t uncut = 0;
    for (const Label& label : labels) {
        if (label.hasCode() && !label.file.empty()) {
            holders[label.file].insert(label.owner);
        }
        uncut += label.hasCode() && label.file.empty() ? 1 : 0;
    }
    const auto isFileName = [](std::string_view name) { return namesPartOfProject(name) || namesTask(name); };
    const auto isShortNumber = [](const auto& owner) {
        return owner.first.size() < 5 && std::ranges::all_of(owner.first, isDigit);
    };
    const auto isUsual = [&](const auto& file) { return file.second.size() * 2 >= owners.size(); };
    if (uncut * 4 > owners.size() || !isUsual(*holders.try_emplace(anchor).first) || !joinsOnlyPeople(owners) ||
        (!namesTask(anchor) && std::ranges::any_of(owners, isShortNumber)) ||
        std::ranges::any_of(holders, [](const auto& file) { return namesCohort(file.first); })) {
        return false;
    }
    const Label& example = *std::ranges::find(labels, anchor, &Label::file);
    if (isFileName(anchor) || isClassName(example, example.file)) {
        return true;
    }
    constexpr std::size_t fewestPeople = 4; // Fewer could be the files of as many students.
    const auto usual = countIf(holders, isUsual);
    const auto isExpected = [&](const auto& file) { return file.first == anchor || isFileName(file.first); };
    return owners.size() >= std::max(fewestPeople, usual + 1) && !isClassName(example, example.owner) &&
           (usual > 1 || std::ranges::all_of(holders, isExpected));
}

/// The anchor is a file's name that most students have. The few most frequent starts and ends of names are tried as it.
std::optional<Labels> takeFileNames(const Labels& labels) {
    constexpr std::size_t mostTried = 8;
    using Anchor = std::pair<std::string_view, bool>; // With whether the person comes first.
    std::map<Anchor, std::size_t> uses;
    const Owners before = ownersOf(labels);
    for (const auto& [owner, own] : before) {
        for (const bool personFirst : {true, false}) {
            for (const Cut& cut : cutsOf(owner, personFirst)) {
                ++uses[{cut.file, personFirst}];
            }
        }
    }
    std::erase_if(uses, [](const auto& use) { return use.second < 2; });
    std::vector<std::pair<Anchor, std::size_t>> anchors(uses.begin(), uses.end());
    std::ranges::stable_sort(anchors, std::greater(),
                             [](const auto& use) { return std::pair(use.second, use.first.first.size()); });
    anchors.resize(std::min(anchors.size(), mostTried));
    const auto headCount = [](const Labels& some) {
        return distinct(mapped(some, [](const Label& label) { return std::string_view(label.owner); })).size();
    };
    std::size_t heads = headCount(labels);
    std::optional<Labels> best;
    Anchor taken;
    for (const auto& [anchor, count] : anchors) {
        // "hw1" leaves "q1-ana" and "q2-ana" as two people, so a longer anchor is tried, such as "hw1-q1".
        const bool isLonger = anchor.second == taken.second && (anchor.second ? anchor.first.ends_with(taken.first)
                                                                              : anchor.first.starts_with(taken.first));
        if (best && !isLonger) {
            continue;
        }
        Labels cut = cutAround(labels, anchor.first, anchor.second);
        if (const std::size_t left = headCount(cut); left < heads && areFilesOfPeople(cut, anchor.first)) {
            best = std::move(cut);
            taken = anchor;
            heads = left;
        }
    }
    return best;
}

struct Form {
    const char* name;
    std::optional<Labels> (*take)(const Labels&);
};

/// Each works on what those before it have left of the names.
constexpr std::array forms{
    Form{"Dated attempts", takeDates},           Form{"Numbered versions", takeVersions},
    Form{"Named versions", takeVersionWords},    Form{"Numbered versions", takeNumbers},
    Form{"Numbered versions", takeRunOnNumbers}, Form{"The student's name in each file's", takeFileNames},
};

/// Whether what was taken for attempts are tasks. Somebody may start afresh, but not nearly everybody.
bool attemptsAreUnalike(const Labels& labels) {
    constexpr std::size_t fewestLooks = 3;
    constexpr std::size_t mostLooks = 12;
    std::size_t looks = 0;
    std::size_t alike = 0;
    for (const auto& [owner, own] : ownersOf(labels)) {
        const Label& last = *own.back();
        const auto before = std::find_if(own.rbegin(), own.rend(), [&](const Label* label) {
            return label->file == last.file && label->attempt != last.attempt;
        });
        if (before != own.rend() && looks < mostLooks) {
            ++looks;
            alike += Glimpse(*last.entry).isVersionOf(Glimpse(*(*before)->entry)) ? 1 : 0;
        }
    }
    return looks >= fewestLooks && alike * 4 < looks;
}

Student studentLabelled(const Label& label, bool asTask) {
    const Node& entry = *label.entry;
    const std::string ending = entry.name.substr(entry.stem().size());
    Part part{&entry, entry.isFolder() ? label.file : (label.file.empty() ? label.owner : label.file) + ending};
    if (!asTask) {
        part.attempt = label.attempt;
    } else if (label.attempt.label.empty()) {
        part.path = entry.name; // Two students' tasks need not be of the same day.
    } else {
        part.task = tr("Task %1", {label.attempt.label});
    }
    return {
        .id = label.owner, .name = label.owner, .key = joinPath(folderOf(entry.origin), label.owner), .parts = {part}};
}

} // namespace

Division inferStudents(const Nodes& entries) {
    // Most classes have no such name, and are spared the expressions.
    const auto hasGap = [](const Node* entry) {
        const std::string_view stem = entry->stem();
        return stem.find_first_of(" _-.(") != std::string_view::npos ||
               (stem.ends_with('2') && std::ranges::count_if(stem, isDigit) == 1);
    };
    const auto isElsewhere = [&](const Node* entry) { return folderOf(entry->origin) != folderOf(entries[0]->origin); };
    if (std::ranges::none_of(entries, hasGap) || std::ranges::any_of(entries, isElsewhere)) {
        return {};
    }
    Labels labels = mapped(entries, [](const Node* entry) { return Label{entry, std::string(entry->stem())}; });
    Division division;
    for (const Form& form : forms) {
        std::optional<Labels> taken = form.take(labels);
        if (taken && !std::ranges::equal(*taken, labels, {}, &Label::owner, &Label::owner) &&
            joinsOnlyPeople(ownersOf(*taken))) {
            labels = std::move(*taken);
            addRuleName(division.name, tr(form.name));
        }
    }
    std::map<std::string_view, std::set<std::string_view>> stems; // By owner.
    std::set<std::string_view> marked;
    for (const Label& label : labels) {
        stems[label.owner].insert(label.entry->stem());
        if (label.changed) {
            marked.insert(label.owner);
        }
    }
    // A few odd names in a large class are no layout. Someone may have filed them apart on purpose.
    constexpr std::size_t rarest = 10;
    if (marked.size() * rarest < stems.size() ||
        std::ranges::none_of(stems, [](const auto& owner) { return owner.second.size() > 1; })) {
        return {};
    }
    const bool tasks = attemptsAreUnalike(labels);
    division.name = tasks ? tr("Several tasks under each name") : division.name;
    for (const Label& label : labels) {
        if (!label.owner.empty() && marked.contains(label.owner)) {
            division.students.push_back(studentLabelled(label, tasks));
        } else {
            division.others.push_back(label.entry);
        }
    }
    return division;
}

} // namespace kindred::ingest
