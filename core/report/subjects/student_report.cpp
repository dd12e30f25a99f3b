// One student's dossier. Its first page stands alone for a reader who does not program: what is alike, with whom, the
// exhibits, what speaks for the student, and the decision. Then comes their code beside their closest partner's. No
// other classmate's code is in it.

#include "report/subjects/student_report.h"

#include "analysis/rank/one_task.h"
#include "base/lists.h"
#include "report/anonymise/anonymise.h"
#include "report/content/wording.h"
#include "report/course/grid.h"
#include "report/subjects/in_favour.h"
#include "report/subjects/parts.h"
#include "store/standing.h"

#include <algorithm>

namespace kindred {

namespace {

constexpr auto smallPrint = doc::Paragraph::Kind::Small;

/// The greater is heard first.
auto weightOf(const StudentPart& part, const Pair* pair) {
    return pair == nullptr ? std::tuple(false, false, -1.0F)
                           : std::tuple(part.listing.reviewOf(*pair).decision == Decision::Confirmed,
                                        part.stands(*pair), pair->score);
}

/// Those that the dossier shows the code of, the weightiest first. If nothing stands, that is only the closest.
std::vector<const StudentPart*> heardParts(const std::deque<StudentPart>& parts) {
    std::vector<const StudentPart*> heard;
    for (const StudentPart& part : parts) {
        if (part.closest != nullptr) {
            heard.push_back(&part);
        }
    }
    std::ranges::stable_sort(heard, std::greater{},
                             [](const StudentPart* part) { return weightOf(*part, part->closest); });
    while (heard.size() > 1 && !heard.back()->stands(*heard.back()->closest)) {
        heard.pop_back();
    }
    return heard;
}

PairEvidence closestEvidence(const StudentPart& part, const Control& control) {
    return std::move(evidenceOn(part.listing, std::array{part.closest}, {.stop = control.stop}).front());
}

Excerpt ownLines(const StudentPart& part, const Pair& pair, const PlacedExhibit& exhibit,
                 std::uint32_t most = UINT32_MAX / 2) {
    const FileLines place = pair.a == part.student() ? exhibit.a : exhibit.b;
    return excerptOf(*part.listing.cohort()[part.student()].files[place.file.value],
                     LineSpan{place.lines.first, std::min(place.lines.last, place.lines.first + most - 1)});
}

/// Those that the teacher pinned with other partners than the closest.
std::vector<std::pair<const Pair*, PlacedExhibit>> otherExhibits(const StudentPart& part) {
    std::vector<std::pair<const Pair*, PlacedExhibit>> exhibits;
    for (const Pair* pair : part.listing.pairs()) {
        if (pair != part.closest && part.stands(*pair)) {
            for (PlacedExhibit& each : placedExhibits(part.listing.cohort(), *pair, part.listing.reviewOf(*pair))) {
                exhibits.emplace_back(pair, std::move(each));
            }
        }
    }
    return exhibits;
}

/// The student is always on the left.
doc::Code fromTheirSide(doc::Code code, const StudentPart& part) {
    code = {.comparisons = std::move(code.comparisons)};
    for (doc::Comparison& each : part.closest->b == part.student() ? code.comparisons : std::span<doc::Comparison>()) {
        each.view = mirrored(std::move(each.view));
        std::swap(each.owners[0], each.owners[1]);
    }
    return code;
}

doc::Table partnerTable(const std::deque<StudentPart>& parts, bool isTerm, std::size_t most) {
    std::vector<std::pair<const StudentPart*, const Pair*>> pairs;
    for (const StudentPart& part : parts) {
        for (const Pair* pair : part.listing.pairs()) {
            if (pair->flagged || !part.listing.reviewOf(*pair).empty()) {
                pairs.emplace_back(&part, pair);
            }
        }
    }
    std::ranges::stable_sort(pairs, std::greater{},
                             [](const auto& each) { return weightOf(*each.first, each.second); });
    doc::Table table{"With whom"};
    for (const auto& [part, pair] : firstOf(pairs, most)) {
        const Listing& listing = part->listing;
        table.add({{"Assignment", 3, {isTerm ? part->name : QString()}},
                   {"Student", 5, {listing.nameOf(part->partnerIn(*pair))}},
                   {"Flagged for", 4, {flaggedTaskWords(listing.analysis(), *pair)}},
                   {"Score", 1.6, doc::scoreEntry(pair->score), ColumnKind::Figure},
                   {"Level", 2.4, doc::entryFor(listing.analysis().levelOf(*pair))},
                   {"Decision", 2.6, doc::entryFor(listing.reviewOf(*pair).decision)}});
        table.lines.back().quiet = !part->stands(*pair);
    }
    if (pairs.size() > most) {
        table.caption =
            "And " + countWords(pairs.size() - most, "more pair.", "more pairs.") + " All are listed at the end.";
    }
    return withoutEmptyColumns(std::move(table));
}

doc::Bullets likenessBullets(const StudentPart& part, const PairEvidence& evidence, bool isTerm) {
    const Pair& pair = *part.closest;
    doc::Bullets bullets{
        phrase("What is alike, with %1%2", part.listing.nameOf(part.partnerIn(pair)), isTerm ? " in " + part.name : ""),
        {evidence.summary.headline}};
    bullets.items << evidence.summary.against;
    return bullets;
}

doc::Bullets exhibitBullets(const StudentPart& part, const PairEvidence& evidence) {
    constexpr qsizetype longest = 160;
    constexpr std::size_t most = 4;
    doc::Bullets bullets{"The exhibits, which are shown with the code"};
    for (const ShownExhibit& exhibit : firstOf(evidence.exhibits, most)) {
        bullets.items << phrase("%1 (%2)",
                                exhibit.reason.empty() ? "Chosen by the teacher." : shortened(exhibit.reason, longest),
                                placeOf(ownLines(part, *part.closest, exhibit)));
    }
    if (const std::size_t more = evidence.exhibits.size() - bullets.items.size() + otherExhibits(part).size();
        more > 0) {
        bullets.items << "And " + countWords(more) + " more that the teacher chose.";
    }
    return bullets;
}

doc::Facts decisionFacts(const StudentPart& part) {
    const PairReview& review = part.listing.reviewOf(*part.closest);
    doc::Facts facts = reviewFacts(review, review.note);
    facts.title = "The teacher's decision";
    if (review.decision == Decision::Undecided && !review.isAboutEarlierWork()) {
        facts.facts.insert(facts.facts.begin(), {"Decision", {"None yet"}});
    }
    return facts;
}

void addOutcome(doc::Facts& facts, const StudentPart& part, bool isTerm) {
    const StudentOutcome& outcome = part.report.review.outcomeOf(part.listing.cohort()[part.student()].id);
    const QString where = (isTerm ? " in " + part.name : "") + (outcome.aboutEarlierWork ? ", on earlier work" : "");
    for (const auto& [label, text] : {std::pair("Role", outcome.role), std::pair("Response", outcome.response),
                                      std::pair("Outcome", outcome.outcome)}) {
        if (!text.empty()) {
            facts.facts.push_back({label + where, {text}});
        }
    }
    if (!outcome.empty()) {
        facts.facts.back().value.detail = signatureWords(outcome.decided);
    }
}

/// A pair can stand out in a course though no one assignment flags it.
doc::Bullets termBullets(const Course& course, StudentId student) {
    constexpr qsizetype most = 2;
    doc::Bullets bullets{"Across the term"};
    for (const CoursePair& pair : course.pairs) {
        if (pair.flagged() && (pair.a == student || pair.b == student) && bullets.items.size() < most) {
            const QString tally = rowOf(course, pair).summary;
            bullets.items << phrase("With %1, in the assignments that both handed in: %2.",
                                    course[pair.a == student ? pair.b : pair.a].name,
                                    tally.left(1).toLower() + tally.mid(1));
        }
    }
    return bullets;
}

void addStudentCode(doc::Section& section, const StudentPart& part, const PairEvidence& evidence) {
    const Listing& listing = part.listing;
    const Pair& pair = *part.closest;
    if (!evidence.exhibits.empty()) {
        section << fromTheirSide(exhibitCode(listing, evidence), part);
    }
    for (const auto& [other, exhibit] : otherExhibits(part)) {
        const Excerpt lines = ownLines(part, *other, exhibit);
        section << doc::Paragraph{phrase("Chosen by the teacher, from the comparison with %1. %2",
                                         listing.nameOf(part.partnerIn(*other)), exhibit.reason)}
                << doc::Snippet{placeOf(lines), lines};
    }
    section << taskTable(listing, evidence);
    const std::vector<TaskStanding> tasks = flaggedTasksOf(listing.analysis(), pair);
    doc::Code code = fromTheirSide(matchCode(listing, evidence), part);
    const std::size_t leftOut = std::erase_if(code.comparisons, [&](const doc::Comparison& each) {
        const Match& match = evidence.alignment->matches[each.number - 1];
        return !tasks.empty() && each.number - 1 != evidence.strongestFirst.front() &&
               std::ranges::none_of(tasks, [&](const TaskStanding& task) {
                   return liesIn(listing.analysis().tasks[task.task.value], pair, match);
               });
    });
    if (!code.comparisons.empty()) {
        section << doc::Heading{"The matches, strongest first"} << std::move(code);
    }
    if (leftOut > 0) {
        section << doc::Paragraph{"Not shown: " + countWords(leftOut, "match", "matches") +
                                      " outside the tasks that this pair is flagged for.",
                                  smallPrint};
    }
    section << fileTable(listing, {part.student(), part.partnerIn(pair)});
}

/// The report with one submission under another name.
Report calling(Report report, SubmissionId submission, const std::string& name) {
    Cohort cohort = *report.analysis->cohort;
    cohort.submissions[submission.value].name = name;
    return relabelled(std::move(report), std::move(cohort));
}

} // namespace

StudentPart::StudentPart(QString assignment, Report focused, const Listing& wholeClass, const Control& control)
    : name(std::move(assignment)), report(std::move(focused)), listing(report, wholeClass, control) {
    for (const Pair* pair : listing.pairs()) {
        closest = weightOf(*this, pair) > weightOf(*this, closest) ? pair : closest;
    }
}

bool StudentPart::stands(const Pair& pair) const {
    return isLive(pair.flagged, listing.reviewOf(pair).decision);
}

std::deque<StudentPart> StudentPapers::partsOf(StudentId student, const std::string& ownName, const Control& control) {
    std::deque<StudentPart> parts;
    for (std::size_t index = 0; index < book_.assignments.size(); ++index) {
        if (const std::optional<SubmissionId> work = book_[student].work[index]) {
            const Report& whole = book_.assignments[index];
            // A team's work keeps the team's label.
            const bool isAlone = (*whole.analysis->cohort)[*work].name == book_[student].name;
            Report report = ownName.empty() || !isAlone ? whole : calling(whole, *work, ownName);
            report.focus = {*work};
            parts.emplace_back(Words(book_.nameOf(AssignmentId(index))), std::move(report),
                               wholeClasses_.try_emplace(AssignmentId(index), whole).first->second, control);
        }
    }
    return parts;
}

doc::Document StudentPapers::dossier(StudentId student, const Control& control, const std::string& ownName) {
    constexpr std::size_t mostOnFirstPage = 6;
    const std::deque<StudentPart> parts = partsOf(student, ownName, control);
    const std::vector<const StudentPart*> heard = heardParts(parts);
    const bool isTerm = book_.course != nullptr;
    const QString name = Words(ownName.empty() ? book_[student].name : ownName);
    const QString title = Words(book_.title);
    doc::Document document =
        titled(title + ": " + name, name,
               (ownName.empty() ? "Code similarity  ·  " : "Code similarity: the student's copy  ·  ") + title);

    doc::Section first{"summary", "Summary", {}, name};
    first << doc::Paragraph{
        heard.empty() ? "Kindred found no work that is like this student's."
                      : "Similar code does not show who wrote it, who gave it to whom, or whether working together was "
                        "allowed. Two students may also have drawn on the same lecture, book, tutor or tool."};
    std::vector<doc::Section> later;
    for (const StudentPart* part : heard) {
        const PairEvidence evidence = closestEvidence(*part, control);
        const QString partner = part->listing.nameOf(part->partnerIn(*part->closest));
        doc::Section& section = later.emplace_back(
            doc::Section{"code-" + std::to_string(later.size() + 1),
                         {},
                         "summary",
                         (isTerm ? part->name + ": beside " : "The code, beside that of ") + partner});
        doc::Bullets favour{"What speaks for " + name, inFavour(*part, evidence)};
        doc::Facts decision = decisionFacts(*part);
        if (part == heard.front()) {
            const auto isClear = [](const StudentPart& each) {
                return each.closest == nullptr || !each.stands(*each.closest);
            };
            if (const auto clear = std::ranges::count_if(parts, isClear); isTerm && clear > 0) {
                favour.items.prepend(phrase("No flag stands against this student in %1 of %2.", clear,
                                            countWords(parts.size(), "assignment", "assignments")));
            }
            for (const StudentPart& each : parts) {
                addOutcome(decision, each, isTerm);
            }
        }
        if (favour.items.isEmpty()) {
            favour.items << "The comparison shows nothing more in their favour. It cannot show who wrote the code.";
        }
        doc::Section& words = part == heard.front() ? first : section;
        words << likenessBullets(*part, evidence, isTerm);
        if (part == heard.front()) {
            first << partnerTable(parts, isTerm, mostOnFirstPage)
                  << (isTerm ? termBullets(*book_.course, student) : doc::Bullets()) << exhibitBullets(*part, evidence);
        }
        words << favour << decision;
        addStudentCode(section, *part, evidence);
    }
    if (!heard.empty()) {
        const QString hidden =
            phrase(" Other students' names are hidden. Within the code, your own reads “%1”.", book_[student].name);
        first << doc::Paragraph{"The code follows, and then the method." + (ownName.empty() ? "" : hidden), smallPrint,
                                "code-1"};
    }
    document << std::move(first);
    std::ranges::move(later, std::back_inserter(document.sections));

    doc::Section method{"method", "Method"};
    if (doc::Table all = partnerTable(parts, isTerm, SIZE_MAX); all.lines.size() > mostOnFirstPage) {
        method << std::move(all);
    }
    const Listing& listing = heard.empty() ? parts.front().listing : heard.front()->listing;
    addCaution(method, listing);
    method << doc::Heading{"Method"};
    for (const QString& paragraph : methodWords(listing.analysis()) + (isTerm ? courseMethodWords() : QStringList())) {
        method << doc::Paragraph{paragraph, smallPrint};
    }
    doc::Table legend = legendTable(listing.analysis());
    legend.title = isTerm && !heard.empty() ? "Levels in " + heard.front()->name : "Levels";
    document << (method << legend);
    return document;
}

doc::Document StudentPapers::meetingSheet(StudentId student, const Control& control) {
    // As many as fit on one page.
    constexpr std::size_t mostExhibits = 3;
    constexpr std::uint32_t mostLines = 5;
    constexpr qsizetype longestReason = 110;
    constexpr auto question = doc::Paragraph::Kind::Question;
    const std::deque<StudentPart> parts = partsOf(student, {}, control);
    const QString title = "Meeting with " + Words(book_[student].name);
    doc::Section sheet{"meeting", "Meeting"};
    sheet << doc::Facts{{}, {{"Date, and who is present", {}}}}
          << doc::Paragraph{"“These two” means your work and the work that is closest to it.", smallPrint}
          << doc::Paragraph{
                 "How did you go about this work? Did you talk it over with anyone, or use any source or tool?",
                 question};
    std::size_t count = 0;
    for (const StudentPart* part : heardParts(parts)) {
        const PairEvidence evidence = closestEvidence(*part, control);
        for (std::size_t index = 0; index < evidence.exhibits.size() && count < mostExhibits; ++index, ++count) {
            const ShownExhibit& exhibit = evidence.exhibits[index];
            const Excerpt lines = ownLines(*part, *part->closest, exhibit, mostLines);
            // The teacher's reason may name a classmate, so it is left to the dossier.
            const QString reason = exhibit.isPinned ? QString() : '\n' + shortened(exhibit.reason, longestReason);
            sheet << doc::Snippet{phrase("Exhibit %1%2: %3%4", index + 1, book_.course ? " of " + part->name : "",
                                         placeOf(lines), reason),
                                  lines}
                  << doc::Paragraph{exhibit.question, question};
        }
    }
    sheet << doc::Paragraph{"Could anyone else have seen your code? Is there anything else that we should know?",
                            question};
    doc::Document document = titled(title, title, book_.title);
    document << std::move(sheet);
    return document;
}

} // namespace kindred
