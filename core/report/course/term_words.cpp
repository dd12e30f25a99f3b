#include "report/course/term_words.h"

#include "base/lists.h"
#include "report/content/wording.h"

#include <algorithm>

namespace kindred {
namespace {

QString pairListWords(const Course& course, const std::vector<const CoursePair*>& pairs) {
    constexpr std::size_t most = 3;
    QStringList names = wordsOfEach(firstOf(pairs, most), [&](const CoursePair* pair) {
        return phrase("%1 and %2", course[pair->a].name, course[pair->b].name);
    });
    if (pairs.size() > most) {
        names << "and " + countWords(pairs.size() - most, "more pair", "more pairs");
    }
    return names.join("; ");
}

doc::Entry exampleEntry(const Course& course, const HabitExample& example, const QString& remark = {}) {
    const QString place =
        phrase("%1, %2, line %3", course[example.assignment].name, example.path, QString::number(example.lines.first));
    return {.text = example.text, .detail = place + remark};
}

QString useWords(const HabitElsewhere& use) {
    return phrase(". %1, in %2 of %3 assignments", use.words, use.usedIn, use.shownIn);
}

} // namespace

QString callInWords(std::span<const TermStanding> calls) {
    const auto strong = std::ranges::count(calls, Level::Strong, &TermStanding::level);
    const auto recurring = std::ranges::count_if(calls, [](const TermStanding& each) { return each.recurrence > 1; });
    return calls.empty() ? QString()
                         : phrase("Of %1: %2 strong, and %3 with the same partner in two assignments or more.",
                                  countWords(calls.size(), "student", "students"), strong, recurring);
}

doc::Table callInTable(const Course& course, std::span<const TermStanding> calls) {
    doc::Table table{.sortable = true};
    for (const TermStanding& call : calls) {
        const QStringList partners = wordsOfEach(call.partners, [&](StudentId id) { return course[id].name; });
        table.add({{"Student", 3, {course[call.student].name}},
                   {"Level", 2, doc::entryFor(call.level)},
                   {"Times",
                    1.2,
                    {call.recurrence},
                    ColumnKind::Figure,
                    "The most assignments with one and the same partner"},
                   {"With", 5, {.text = listWords(partners, 3), .tip = listWords(partners)}},
                   {"Decision", 2, doc::entryFor(call.gravest.decision)}});
    }
    return doc::withoutEmptyColumns(std::move(table));
}

QString recordWords(const Course& course, const PairRecord& record) {
    const PairReview& review = *record.review;
    QString words = Words(course[record.assignment].name) + ": " +
                    (record.level >= Level::Flagged ? wordsFor(record.level).toLower() : "not flagged");
    if (review.decision != Decision::Undecided) {
        words += ", " + wordsFor(review.decision).toLower();
    }
    return review.isAboutEarlierWork() ? words + ", reviewed on earlier work" : words;
}

doc::Bullets changeList(const Course& course) {
    const std::optional<TermChanges> changes = changesOf(course);
    if (!changes) {
        return {};
    }
    const auto added = std::span(course.sources.assignments).subspan(course.sources.firstNew);
    doc::Bullets list{phrase("New with %1:", listWords(wordsOfEach(added, &Assignment::name), 3))};
    const auto add = [&](const QString& title, const std::vector<const CoursePair*>& pairs) {
        if (!pairs.empty()) {
            list.items << title + ": " + pairListWords(course, pairs);
        }
    };
    add("Flagged again", changes->flaggedAgain);
    add("Now flagged in the course", changes->newlyFlagged);
    add("No longer flagged in the course", changes->noLongerFlagged);
    if (list.items.isEmpty()) {
        list.items << "The course flags the same pairs as before, and none of them again.";
    }
    return list;
}

doc::Table habitTable(const Course& course, const WrittenLike& answer) {
    const std::string& name = course[answer.student].name;
    const std::string& partner = course[answer.partner].name;
    doc::Table table{phrase("The shared code is written as %1 writes elsewhere", name)};
    for (const auto& [shared, own, other] : answer.habits) {
        table.add(
            {{"Habit", 3, {own.words}},
             {"The shared code", 4, exampleEntry(course, shared), ColumnKind::Code},
             {name + " elsewhere", 4, exampleEntry(course, own.example, useWords(own)), ColumnKind::Code},
             {partner + " elsewhere", 4, exampleEntry(course, other.example, useWords(other)), ColumnKind::Code}});
    }
    table.caption =
        "This does not show who copied, or that anyone did: editors and tutors shape habits too. The counts are of "
        "their other assignments that are flagged with nobody and keep to one way.";
    return table;
}

} // namespace kindred
