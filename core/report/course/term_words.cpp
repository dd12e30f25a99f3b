#include "report/course/term_words.h"

#include "report/content/wording.h"

#include <algorithm>

namespace kindred {
namespace {

QString nameIn(const Course& course, StudentId student) {
    return QString::fromStdString(course[student].name);
}

QString pairListWords(const Course& course, const std::vector<const CoursePair*>& pairs) {
    constexpr std::size_t most = 3;
    QStringList names;
    for (const CoursePair* pair : std::span(pairs).first(std::min(pairs.size(), most))) {
        names << nameIn(course, pair->a) + " and " + nameIn(course, pair->b);
    }
    if (pairs.size() > most) {
        names << "and " + countWords(pairs.size() - most, "more pair", "more pairs");
    }
    return names.join("; ");
}

doc::Entry exampleEntry(const Course& course, const HabitExample& example, const QString& remark = {}) {
    const QString place = QString("%1, %2, line %3")
                              .arg(QString::fromStdString(course[example.assignment].name),
                                   QString::fromStdString(example.path), QString::number(example.lines.first));
    return {.text = QString::fromStdString(example.text), .detail = place + remark};
}

QString useWords(const HabitElsewhere& use) {
    return QString(". %1, in %2 of %3 assignments")
        .arg(QString::fromStdString(use.words), countWords(use.usedIn), countWords(use.shownIn));
}

} // namespace

QString callInWords(std::span<const TermStanding> calls) {
    const auto strong = std::ranges::count(calls, Level::Strong, &TermStanding::level);
    const auto recurring = std::ranges::count_if(calls, [](const TermStanding& each) { return each.recurrence > 1; });
    return calls.empty()
               ? QString()
               : QString("Of %1: %2 strong, and %3 with the same partner in two assignments or more.")
                     .arg(countWords(calls.size(), "student", "students"), countWords(strong), countWords(recurring));
}

doc::Table callInTable(const Course& course, std::span<const TermStanding> calls) {
    using Kind = doc::Table::Column::Kind;
    doc::Table table{.columns = {{"Student", 3},
                                 {"Level", 2},
                                 {"Times", 1.2, Kind::Figure, "The most assignments with one and the same partner"},
                                 {"With", 5},
                                 {"Decision", 2}},
                     .sortable = true};
    for (const TermStanding& call : calls) {
        QStringList partners;
        for (const StudentId partner : call.partners) {
            partners << nameIn(course, partner);
        }
        table.lines.push_back({{{nameIn(course, call.student)},
                                doc::entryFor(call.level),
                                doc::countEntry(call.recurrence),
                                {.text = listWords(partners, 3), .tip = listWords(partners)},
                                doc::entryFor(call.gravest.decision)}});
    }
    return doc::withoutEmptyColumns(std::move(table));
}

QString recordWords(const Course& course, const PairRecord& record) {
    const PairReview& review = *record.review;
    QString words = QString::fromStdString(course[record.assignment].name) + ": " +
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
    QStringList added;
    for (const Assignment& assignment : std::span(course.sources.assignments).subspan(course.sources.firstNew)) {
        added << QString::fromStdString(assignment.name);
    }
    doc::Bullets list{"New with " + listWords(added, 3) + ':'};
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
    using Kind = doc::Table::Column::Kind;
    const QString name = nameIn(course, answer.student);
    doc::Table table{"The shared code is written as " + name + " writes elsewhere",
                     {{"Habit", 3},
                      {"The shared code", 4, Kind::Code},
                      {name + " elsewhere", 4, Kind::Code},
                      {nameIn(course, answer.partner) + " elsewhere", 4, Kind::Code}}};
    for (const Habit& habit : answer.habits) {
        table.lines.push_back({{doc::textEntry(habit.own.words), exampleEntry(course, habit.shared),
                                exampleEntry(course, habit.own.example, useWords(habit.own)),
                                exampleEntry(course, habit.other.example, useWords(habit.other))}});
    }
    table.caption =
        "This does not show who copied, or that anyone did: editors and tutors shape habits too. The counts are of "
        "their other assignments that are flagged with nobody and keep to one way.";
    return table;
}

} // namespace kindred
