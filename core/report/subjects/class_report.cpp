// A whole class: what was found, its pairs and groups, and what could not be read.

#include "report/content/source_words.h"
#include "report/content/wording.h"
#include "report/subjects/parts.h"

#include <algorithm>
#include <map>
#include <set>

namespace kindred {

namespace {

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
                         {QString("%1 of %2, in %3%4")
                              .arg(countWords(students.size()),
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
                         {QString("%1 (%2 of three or more)%3")
                              .arg(countWords(listing.groups().size()), large == 0 ? "none" : countWords(large),
                                   reviewed ? ": " + tallyWords(groups) : "")}});
    }
    if (reviewed) {
        facts.push_back({"Decisions on pairs", {tallyWords(pairs)}});
    }
    if (analysis.figures.comparedPairs > 1) {
        facts.push_back({"A typical pair's score", {scoreWords(analysis.figures.medianScore)}});
    }
    return {{}, facts};
}

std::string linkToGroup(std::size_t number) {
    return "group-" + std::to_string(number);
}

/// A group of two is one line of the pairs.
doc::Table groupTable(const Listing& listing) {
    doc::Table table{"Groups of three or more",
                     {{"Group", 1.2, ColumnKind::Figure},
                      {"Size", 1, ColumnKind::Figure},
                      {"Flagged pairs", 2.2, ColumnKind::Figure},
                      {"Decision", 1.8},
                      {"Members", 9}}};
    for (std::size_t number = 1; number <= listing.groups().size(); ++number) {
        if (const ReviewedGroup& group = listing.groups()[number - 1]; group.members.size() > 2) {
            table.lines.push_back({{doc::countEntry(number),
                                    doc::countEntry(group.members.size()),
                                    doc::countEntry(std::ranges::count_if(group.links, &Pair::flagged)),
                                    doc::entryFor(group.decision),
                                    {listing.namesOf(group.members), linkToGroup(number)}},
                                   group.decision == Decision::Dismissed,
                                   group.note});
        }
    }
    table.sortable = true;
    return withoutEmptyColumns(std::move(table));
}

doc::Table referenceTable(const Listing& listing) {
    const Analysis& analysis = listing.analysis();
    doc::Table table{"Who resembles a reference answer",
                     {{"Student", 4},
                      {"Closest reference", 4},
                      {"Score", 1.2, ColumnKind::Figure},
                      {"Level", 2},
                      {"References resembled", 2, ColumnKind::Figure}},
                     {},
                     referenceWords(),
                     true};
    for (const ReferenceResemblance& resemblance : resemblancesIn(analysis)) {
        const Pair& pair = analysis[resemblance.closest];
        table.lines.push_back({{partnerEntry(listing, pair.b, &pair),
                                {QString::fromStdString(listing.cohort()[pair.b].name), linkTo({pair.a, pair.b})},
                                doc::scoreEntry(pair.score),
                                doc::entryFor(analysis.levelOf(pair)),
                                doc::countEntry(resemblance.references)},
                               !pair.flagged});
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
    doc::Table table{"Students",
                     {{"Student"},
                      {"Files", 1, ColumnKind::Figure},
                      {"Tokens", 1, ColumnKind::Figure},
                      {"Closest to"},
                      {"Score", 1, ColumnKind::Figure},
                      {"Level"},
                      {"Handed in"}}};
    for (const SubmissionId student : listing.students()) {
        const Pair* pair = closest[student.value];
        // A library may hold many thousands, of which only those with a listed pair matter.
        if (cohort[student].reference || (cohort[student].prior && (pair == nullptr || !listing.detailed(*pair)))) {
            continue;
        }
        std::size_t tokens = 0;
        for (const FilePtr& file : cohort[student].files) {
            tokens += file->tokens.code.size();
        }
        table.lines.push_back({{{listing.nameOf(student)},
                                {countWords(cohort[student].files.size())},
                                {countWords(tokens)},
                                partnerEntry(listing, student, pair),
                                pair == nullptr ? doc::Entry() : doc::scoreEntry(pair->score),
                                pair == nullptr ? doc::Entry() : doc::entryFor(listing.analysis().levelOf(*pair)),
                                handInEntry(cohort[student])}});
    }
    table.sortable = true;
    return withoutEmptyColumns(std::move(table));
}

/// "helpers.py [3fa9]: Open. 16 of 119 students have it. 12 flags rest on it."
QString sourceLine(const Analysis& analysis, const Source& source) {
    const QString flags =
        source.flags == 0 ? "" : ' ' + countWords(source.flags, "flag rests", "flags rest") + " on it.";
    return QString("%1 [%2]: %3. %4%5")
        .arg(titleOf(analysis, source), QString::fromStdString(source.id), wordsFor(source.status),
             holderWords(analysis, source), flags);
}

/// A case that was checked before there were sources has these in their place.
std::span<const CommonPassage> commonCodeOf(const Listing& listing) {
    return listing.analysis().sources.empty() ? listing.commonCode() : std::span<const CommonPassage>();
}

QString commonLine(const Listing& listing, const CommonPassage& common) {
    return QString("%1 submissions have %2, of %3")
        .arg(countWords(common.holders.size()), QString::fromStdString(placeOf(excerptOf(listing.cohort(), common))),
             listing.nameOf(common.example));
}

doc::Section sourcesSection(const Listing& listing, doc::Medium medium) {
    constexpr std::size_t mostNamesOnPaper = 40;
    const Analysis& analysis = listing.analysis();
    const bool onScreen = medium == doc::Medium::Screen;
    doc::Section section{"sources", "Sources", {}, "Code that many have"};
    const auto add = [&](const QString& words, const CommonPassage& common) {
        section << doc::Paragraph{words}
                << doc::Paragraph{"Who has it: " +
                                      listing.namesOf(common.holders, onScreen ? SIZE_MAX : mostNamesOnPaper),
                                  doc::Paragraph::Kind::Small};
        if (onScreen) {
            const Excerpt excerpt = excerptOf(listing.cohort(), common);
            section << doc::Snippet{"As " + listing.nameOf(common.example) +
                                        " has it: " + QString::fromStdString(placeOf(excerpt)),
                                    excerpt};
        }
    };
    section << doc::Paragraph{!analysis.sources.empty()      ? sourceWords()
                              : !analysis.commonCode.empty() ? commonCodeWords()
                                                             : ""};
    for (const Source& source : analysis.sources) {
        add(sourceLine(analysis, source) + ' ' + whyWords(source),
            {source.example, source.places.front(), source.holders});
    }
    for (const CommonPassage& common : commonCodeOf(listing)) {
        add(commonLine(listing, common), common);
    }
    return section;
}

doc::Block pairList(const Listing& listing, std::span<const Pair* const> pairs) {
    return pairs.empty() ? doc::Block(doc::Paragraph{"No two submissions share any code of note."})
                         : pairTable(listing, pairs);
}

doc::Section opening(const Listing& listing) {
    doc::Facts facts = classFacts(listing);
    facts.facts.insert(facts.facts.begin(), {"Compared", {classWords(listing.analysis())}});
    return doc::Section{"pairs", "Pairs"} << facts << doc::histogramOf(listing.analysis())
                                          << legendTable(listing.analysis()) << doc::Paragraph{cautionWords()};
}

void composeForPaper(doc::Document& document, const Listing& listing) {
    // Five pages, or a hundred when all pairs are asked for.
    const std::size_t rows = listing.report().allPairs ? 5000 : 200;
    doc::Section files;
    addFileNotices(files, listing, doc::Medium::Paper);
    document << (opening(listing) << studentsWithoutCode(listing) << groupTable(listing) << referenceTable(listing)
                                  << pairList(listing, listing.firstPairs(rows)))
             << sourcesSection(listing, doc::Medium::Paper) << files;
}

void composeForScreen(doc::Document& document, const Listing& listing, const Control& control) {
    // A browser crawls on a longer table; the CSV is the place for more.
    constexpr std::size_t rows = 10'000;
    constexpr auto callout = doc::Paragraph::Kind::Callout;
    doc::Section pairs = opening(listing);
    if (const std::size_t count = studentsWithoutCode(listing).lines.size(); count > 0) {
        pairs << doc::Paragraph{countWords(count, "student has", "students have") +
                                    " no readable code, and could not be compared.",
                                callout, "students"};
    }
    if (const std::size_t count = listing.analysis().sources.size() + commonCodeOf(listing).size(); count > 0) {
        pairs << doc::Paragraph{"Many students have the same code, in " + countWords(count, "place.", "places."),
                                callout, "sources"};
    }
    const std::vector<PairEvidence>& evidence = listing.evidence(control);
    if (evidence.size() < listing.pairs().size()) {
        pairs << doc::Paragraph{QString("This page has the code of %1, whose names are links. Any other pair can be "
                                        "read in Kindred's window, or exported by itself.")
                                    .arg(countWords(evidence.size(), "pair", "pairs")),
                                doc::Paragraph::Kind::Small};
    }
    document << (pairs << pairList(listing, listing.firstPairs(rows)));
    for (const PairEvidence& each : evidence) {
        control.checkpoint();
        document << pairSection(listing, each, doc::Medium::Screen);
    }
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
    document << (doc::Section{"references", "References"} << referenceTable(listing))
             << sourcesSection(listing, doc::Medium::Screen) << students;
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
    QStringList passages;
    for (const CommonPassage& common : commonCodeOf(listing)) {
        passages << commonLine(listing, common);
    }
    QStringList sources;
    for (const Source& source : analysis.sources) {
        sources << sourceLine(analysis, source);
    }
    section << doc::Bullets{"Groups of three or more", groups}
            << doc::Bullets{"Who resembles a reference answer", resembling}
            << doc::Bullets{"Code that many have. Answer with --set-aside ID or --counts ID", sources}
            << doc::Bullets{"Common code: a shared source, or starter code to declare with --starter", passages};
}

/// About one screen, since the files are the place for more.
doc::Section terminalSummary(const Listing& listing) {
    doc::Section section{.title =
                             QString::fromStdString(listing.cohort().title) + ": " + classWords(listing.analysis())};
    const std::vector<const Pair*> pairs = pairsForTerminal(listing);
    section << (listing.wholeClass() ? classFacts(listing) : doc::Facts()) << pairList(listing, pairs)
            << (pairs.empty() ? doc::Table() : legendTable(listing.analysis()));
    if (listing.wholeClass()) {
        addClassLists(section, listing);
    }
    return section << doc::Paragraph{"A flag means “worth a look”, never “copied”. Read the code before you decide."};
}

} // namespace

doc::Document documentOn(const Listing& listing, doc::Medium medium, const Control& control) {
    if (medium == doc::Medium::Terminal) {
        return {.sections = {terminalSummary(listing)}};
    }
    if (!listing.wholeClass()) {
        return (listing.report().focus.size() == 2 ? pairDocument : ringDocument)(listing, medium, control);
    }
    const QString title = QString::fromStdString(listing.cohort().title);
    doc::Document document = titled(title, title, "Code similarity in a class");
    if (medium == doc::Medium::Paper) {
        composeForPaper(document, listing);
    } else {
        composeForScreen(document, listing, control);
    }
    document << methodSection(listing, medium);
    return document;
}

} // namespace kindred
