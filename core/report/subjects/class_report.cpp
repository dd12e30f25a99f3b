// A whole class: what was found, its pairs and groups, and what could not be read.

#include "base/error.h"
#include "base/lists.h"
#include "report/content/wording.h"
#include "report/subjects/parts.h"
#include "report/subjects/student_report.h"

#include <algorithm>
#include <map>
#include <set>

namespace kindred {

namespace {

constexpr const char* briefCaution = "A flag means “worth a look”, never “copied”. Read the code before you decide.";

/// "2 confirmed, 1 dismissed and 3 undecided".
QString tallyWords(const std::map<Decision, std::size_t>& counts) {
    QStringList parts;
    for (const Decision decision : {Decision::Confirmed, Decision::Discuss, Decision::Dismissed, Decision::Undecided}) {
        if (const auto found = counts.find(decision); found != counts.end()) {
            parts << countWords(found->second) + ' ' + wordsFor(decision).toLower();
        }
    }
    return listWords(parts);
}

/// What was found in the class, and how far the review has come.
doc::Facts classFacts(const Listing& listing) {
    const Analysis& analysis = listing.analysis();
    std::map<Decision, std::size_t> pairs;
    std::set<SubmissionId> students;
    std::size_t strong = 0;
    for (const Pair* pair : listing.pairs()) {
        if (const Decision decision = listing.reviewOf(*pair).decision;
            pair->flagged || decision != Decision::Undecided) {
            ++pairs[decision];
        }
        for (const SubmissionId student : {pair->a, pair->b}) {
            if (pair->flagged && !listing.cohort()[student].prior) {
                students.insert(student);
            }
        }
        strong += analysis.levelOf(*pair) == Level::Strong ? 1 : 0;
    }
    std::vector<doc::Facts::Fact> facts;
    if (!students.empty()) {
        const QString flagged = countWords(std::ranges::count_if(analysis.pairs, &Pair::flagged), "pair", "pairs");
        facts.push_back({"Flagged",
                         {phrase("%1 of %2, in %3%4", students.size(),
                                 countWords(headcountOf(listing.cohort()).students, "student", "students"), flagged,
                                 strong == 0 ? "" : " (" + countWords(strong) + " strong)")}});
    }
    std::map<Decision, std::size_t> groups;
    for (const ReviewedGroup& group : listing.groups()) {
        ++groups[group.decision];
    }
    const bool reviewed = pairs.size() > (pairs.contains(Decision::Undecided) ? 1U : 0U);
    if (!groups.empty()) {
        const std::size_t large = std::ranges::count_if(
            listing.groups(), [](const ReviewedGroup& group) { return group.members.size() > 2; });
        facts.push_back({"Groups",
                         {phrase("%1 (%2 of three or more)%3", listing.groups().size(),
                                 large == 0 ? "none" : countWords(large), reviewed ? ": " + tallyWords(groups) : "")}});
    }
    if (reviewed) {
        facts.push_back({"Decisions on pairs", {tallyWords(pairs)}});
    }
    if (analysis.figures.comparedPairs > 1) {
        facts.push_back({"A typical pair's score", {scoreWords(analysis.figures.medianScore)}});
    }
    return {{}, facts};
}

/// A group of two is one line of the pairs.
doc::Table groupTable(const Listing& listing) {
    doc::Table table{.title = "Groups of three or more", .sortable = true};
    for (std::size_t number = 1; number <= listing.groups().size(); ++number) {
        if (const ReviewedGroup& group = listing.groups()[number - 1]; group.members.size() > 2) {
            doc::Table::Line& line = table.add(
                {{"Group", 1.2, {number}, ColumnKind::Figure},
                 {"Size", 1, {group.members.size()}, ColumnKind::Figure},
                 {"Flagged pairs", 2.2, {std::ranges::count_if(group.links, &Pair::flagged)}, ColumnKind::Figure},
                 {"Decision", 1.8, doc::entryFor(group.decision)},
                 {"Shared", 1.8, {groupTaskWords(listing.analysis(), group.links)}},
                 {"Members", 9, {listing.namesOf(group.members), linkToGroup(number)}}});
            line.quiet = group.decision == Decision::Dismissed;
            line.note = group.note;
        }
    }
    return withoutEmptyColumns(std::move(table));
}

doc::Table referenceTable(const Listing& listing) {
    const Analysis& analysis = listing.analysis();
    doc::Table table{.title = "Who resembles a reference answer", .caption = referenceWords(), .sortable = true};
    for (const ReferenceResemblance& resemblance : resemblancesIn(analysis)) {
        const Pair& pair = analysis[resemblance.closest];
        table.add({{"Student", 4, partnerEntry(listing, pair.b, &pair)},
                   {"Closest reference", 4, {listing.cohort()[pair.b].name, linkTo({pair.a, pair.b})}},
                   {"Score", 1.2, doc::scoreEntry(pair.score), ColumnKind::Figure},
                   {"Level", 2, doc::entryFor(analysis.levelOf(pair))},
                   {"References resembled", 2, {resemblance.references}, ColumnKind::Figure}});
        table.lines.back().quiet = !pair.flagged;
    }
    return table;
}

doc::Table studentTable(const Listing& listing) {
    const Cohort& cohort = listing.cohort();
    std::vector<const Pair*> closest(cohort.submissions.size());
    for (const Pair& pair : listing.analysis().pairs) {
        for (const SubmissionId student : {pair.a, pair.b}) {
            if (closest[student.value] == nullptr && listing.shows(pair.a) && listing.shows(pair.b)) {
                closest[student.value] = &pair;
            }
        }
    }
    doc::Table table{.title = "Students", .sortable = true};
    for (const SubmissionId student : listing.students()) {
        const Pair* pair = closest[student.value];
        // A library may hold many thousands, of which only those with a listed pair matter.
        if (cohort[student].reference || (cohort[student].prior && (pair == nullptr || !listing.detailed(*pair)))) {
            continue;
        }
        const auto tokens = sumOf(cohort[student].files, [](const FilePtr& file) { return file->tokens.code.size(); });
        table.add({{"Student", 1, {listing.nameOf(student)}},
                   {"Files", 1, {cohort[student].files.size()}, ColumnKind::Figure},
                   {"Tokens", 1, {tokens}, ColumnKind::Figure},
                   {"Closest to", 1, partnerEntry(listing, student, pair)},
                   {"Score", 1, pair == nullptr ? doc::Entry() : doc::scoreEntry(pair->score), ColumnKind::Figure},
                   {"Level", 1, pair == nullptr ? doc::Entry() : doc::entryFor(listing.analysis().levelOf(*pair))},
                   {"Handed in", 1, handInEntry(cohort[student])}});
    }
    return withoutEmptyColumns(std::move(table));
}

doc::Block pairList(const Listing& listing, std::span<const Pair* const> pairs, const Control& control) {
    return pairs.empty() ? doc::Block(doc::Paragraph{"No two submissions share any code of note."})
                         : pairTable(listing, pairs, control);
}

doc::Section opening(const Listing& listing) {
    doc::Facts facts = classFacts(listing);
    facts.facts.insert(facts.facts.begin(), {"Compared", {classWords(listing.analysis())}});
    return doc::Section{"pairs", "Pairs"} << facts << doc::histogramOf(listing.analysis());
}

void composeForPaper(doc::Document& document, const Listing& listing, const Control& control) {
    // Five pages, or a hundred when all pairs are asked for.
    const std::size_t rows = listing.report().allPairs ? 5000 : 200;
    doc::Section files;
    addFileNotices(files, listing, doc::Medium::Paper);
    document << (opening(listing) << legendTable(listing.analysis()) << doc::Paragraph{cautionWords()}
                                  << studentsWithoutCode(listing) << groupTable(listing) << referenceTable(listing)
                                  << pairList(listing, listing.firstPairs(rows), control));
    addSources(document, listing, doc::Medium::Paper);
    document << files << methodSection(listing, doc::Medium::Paper);
}

/// The code of the detailed pairs, and of as many borderline ones as keep the page in step with the class.
/// Returns how many pairs that makes.
std::size_t addPairSections(doc::Document& document, const Listing& listing, std::span<const Pair* const> listed,
                            const Control& control) {
    const std::vector<PairEvidence>& detailed = listing.evidence(control);
    const std::size_t room = std::max<std::size_t>(1000, listing.cohort().submissions.size());
    std::vector<const Pair*> wanted;
    for (const Pair* pair : listed) {
        if (!listing.detailed(*pair) && listing.analysis().levelOf(*pair) != Level::Usual &&
            detailed.size() + wanted.size() < room) {
            wanted.push_back(pair);
        }
    }
    const std::vector<PairEvidence> further =
        wanted.empty() ? std::vector<PairEvidence>() : evidenceOn(listing, wanted, control);
    for (const std::vector<PairEvidence>* each : {&detailed, &further}) {
        for (const PairEvidence& evidence : *each) {
            control.checkpoint();
            doc::Section section = pairSection(listing, evidence, doc::Medium::Screen);
            if (const doc::Entry group = groupEntry(listing, *evidence.pair); !group.link.empty()) {
                section.badges.push_back({"Group " + group.text, group.link});
            }
            document << std::move(section);
        }
    }
    return detailed.size() + further.size();
}

void composeForScreen(doc::Document& document, const Listing& listing, const Control& control) {
    // A browser crawls on a longer table; the CSV is the place for more.
    constexpr std::size_t rows = 10'000;
    const std::vector<const Pair*> listed = listing.firstPairs(rows);
    const std::size_t withCode = addPairSections(document, listing, listed, control);
    document.missing = phrase("To stay small, this page has the code of only %1: the highest, and those that were "
                              "reviewed. Any other pair can be read in Kindred's window, or exported by itself.",
                              countWords(withCode, "pair", "pairs"));
    doc::Section pairs = opening(listing);
    pairs << doc::Paragraph{briefCaution, doc::Paragraph::Kind::Body, "method"};
    if (const std::size_t count = studentsWithoutCode(listing).lines.size(); count > 0) {
        pairs << doc::Paragraph{countWords(count, "student has", "students have") +
                                    " no readable code, and could not be compared.",
                                doc::Paragraph::Kind::Callout, "students"};
    }
    document << (pairs << sourcesNotice(listing) << pairList(listing, listed, control));
    document << (doc::Section{"groups", "Groups"} << groupTable(listing));
    std::vector<doc::Section> groups(listing.groups().size());
    parallelFor(groups.size(), {.stop = control.stop, .threads = control.threads}, Stage::Writing, [&](Task task) {
        if (const ReviewedGroup& group = listing.groups()[task.index]; group.members.size() > 2) {
            doc::Section& section = groups[task.index] = {linkToGroup(task.index + 1),
                                                          {},
                                                          "groups",
                                                          "Group " + countWords(task.index + 1),
                                                          {{headcountWords(listing.headcount(group.members))}}};
            addRing(section << reviewFacts(group.decision, group.note), listing, group.members, control);
        }
    });
    for (doc::Section& group : groups) {
        document << std::move(group);
    }
    doc::Section students{"students", "Students"};
    addFileNotices(students << studentsWithoutCode(listing) << studentTable(listing), listing, doc::Medium::Screen);
    document << (doc::Section{"references", "References"} << referenceTable(listing));
    addSources(document, listing, doc::Medium::Screen);
    document << std::move(students);
    doc::Section method = methodSection(listing, doc::Medium::Screen);
    method.blocks.insert(method.blocks.begin(), {doc::Heading{"What a level means"}, legendTable(listing.analysis()),
                                                 doc::Paragraph{cautionWords()}});
    document << std::move(method);
}

std::vector<const Pair*> pairsForTerminal(const Listing& listing) {
    constexpr std::size_t fewestRows = 10;
    constexpr std::size_t mostRows = 40;
    std::vector<const Pair*> pairs = listing.firstPairs(Report::bestPairs);
    // A few usual pairs show how far the others stand out.
    const std::size_t unusual = std::ranges::count_if(
        pairs, [&](const Pair* pair) { return listing.analysis().levelOf(*pair) != Level::Usual; });
    const std::size_t wanted = listing.report().allPairs ? pairs.size() : std::clamp(unusual + 3, fewestRows, mostRows);
    std::size_t count = std::min({wanted, Report::bestPairs, pairs.size()});
    const auto saysNothing = [&](const Pair& pair) {
        return scoreWords(pair.score) == scoreWords(0) && !pair.flagged && listing.reviewOf(pair).empty();
    };
    while (listing.wholeClass() && count > 0 && saysNothing(*pairs[count - 1])) {
        --count;
    }
    pairs.resize(count);
    return pairs;
}

void addClassLists(doc::Section& section, const Listing& listing) {
    constexpr std::size_t mostMembers = 8;
    const Analysis& analysis = listing.analysis();
    QStringList groups;
    for (const ReviewedGroup& group : listing.groups()) {
        if (group.members.size() > 2 && group.decision != Decision::Dismissed) {
            groups << headcountWords(listing.headcount(group.members)) + ": " +
                          listing.namesOf(group.members, mostMembers);
        }
    }
    QStringList resembling;
    for (const ReferenceResemblance& resemblance : resemblancesIn(analysis)) {
        if (resemblance.references > 0) {
            resembling << listing.nameOf(resemblance.student) + ": " + wordsFor(analysis, resemblance);
        }
    }
    section << doc::Bullets{"Groups of three or more", groups}
            << doc::Bullets{"Who resembles a reference answer", resembling};
    addSourceLists(section, listing);
}

/// About one screen, since the files are the place for more.
doc::Section terminalSummary(const Listing& listing, const Control& control) {
    doc::Section section{.title = phrase("%1: %2", listing.cohort().title, classWords(listing.analysis()))};
    const std::vector<const Pair*> pairs = pairsForTerminal(listing);
    section << (listing.wholeClass() ? classFacts(listing) : doc::Facts()) << pairList(listing, pairs, control)
            << (pairs.empty() ? doc::Table() : legendTable(listing.analysis()));
    if (listing.wholeClass()) {
        addClassLists(section, listing);
    }
    return section << doc::Paragraph{briefCaution};
}

} // namespace

doc::Document documentOn(const Listing& listing, doc::Medium medium, const Control& control) {
    if (medium == doc::Medium::Terminal) {
        return {.sections = {terminalSummary(listing, control)}};
    }
    if (listing.report().focus.size() == 1) {
        const SubmissionId student = listing.report().focus.front();
        if (listing.cohort()[student].prior) {
            throw Error(listing.nameOf(student).toStdString() + " is prior work, and has no dossier");
        }
        const Casebook book(listing.report());
        return StudentPapers(book).dossier(StudentId(student.value), control);
    }
    if (!listing.wholeClass()) {
        return (listing.report().focus.size() == 2 ? pairDocument : ringDocument)(listing, medium, control);
    }
    doc::Document document = titled(listing.cohort().title, listing.cohort().title, "Code similarity in a class");
    if (medium == doc::Medium::Paper) {
        composeForPaper(document, listing, control);
    } else {
        composeForScreen(document, listing, control);
    }
    return document;
}

} // namespace kindred
