// A whole class: what was found, its pairs and groups, and what could not be read.

#include "base/error.h"
#include "report/content/source_words.h"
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

/// A group of two is one line of the pairs.
doc::Table groupTable(const Listing& listing) {
    doc::Table table{"Groups of three or more",
                     {{"Group", 1.2, ColumnKind::Figure},
                      {"Size", 1, ColumnKind::Figure},
                      {"Flagged pairs", 2.2, ColumnKind::Figure},
                      {"Decision", 1.8},
                      {"Shared", 1.8},
                      {"Members", 9}}};
    for (std::size_t number = 1; number <= listing.groups().size(); ++number) {
        if (const ReviewedGroup& group = listing.groups()[number - 1]; group.members.size() > 2) {
            table.lines.push_back({{doc::countEntry(number),
                                    doc::countEntry(group.members.size()),
                                    doc::countEntry(std::ranges::count_if(group.links, &Pair::flagged)),
                                    doc::entryFor(group.decision),
                                    {groupTaskWords(listing.analysis(), group.links)},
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

doc::Snippet snippetOf(const Listing& listing, const CommonPassage& common) {
    const Excerpt excerpt = excerptOf(listing.cohort(), common);
    return {"As " + listing.nameOf(common.example) + " has it: " + QString::fromStdString(placeOf(excerpt)), excerpt};
}

doc::Section sourceSection(const Listing& listing, const Source& source) {
    // Each brings its whole file into the page, and a library has hundreds.
    constexpr std::size_t mostPlaces = 5;
    const Analysis& analysis = listing.analysis();
    const QString id = QString::fromStdString(source.id);
    constexpr std::array tones{doc::Tone::Dismissed, doc::Tone::Discuss, doc::Tone::Flagged}; // By SourceStatus.
    const doc::Entry status{.text = wordsFor(source.status), .tone = tones.at(static_cast<std::size_t>(source.status))};
    doc::Bullets facts{holderWords(analysis, source),
                       {whyWords(source), "Who has it: " + listing.namesOf(source.holders)}};
    if (source.isQuestion()) {
        facts.items
            << QString("Was it allowed? Answer in Kindred's window, or with --set-aside %1 or --counts %1.").arg(id);
    }
    doc::Section section{"shared-" + source.id, {}, "sources", titleOf(analysis, source), {status, {id}}, {facts}};
    for (const Passage& place : std::span(source.places).first(std::min(source.places.size(), mostPlaces))) {
        section << snippetOf(listing, {source.example, place});
    }
    const QString rest = QString("These are the longest of its %1 passages.").arg(countWords(source.places.size()));
    return section << doc::Paragraph{source.places.size() > mostPlaces ? rest : "", doc::Paragraph::Kind::Small};
}

/// On a screen they are a list, and each has a section with its code.
void addSources(doc::Document& document, const Listing& listing, doc::Medium medium) {
    constexpr std::size_t mostNamesOnPaper = 40;
    const Analysis& analysis = listing.analysis();
    const bool onScreen = medium == doc::Medium::Screen;
    doc::Section section{"sources", "Sources", {}, "Code that many have"};
    const auto add = [&](const QString& words, const std::vector<SubmissionId>& holders) {
        const QString names = listing.namesOf(holders, onScreen ? SIZE_MAX : mostNamesOnPaper);
        section << doc::Paragraph{words} << doc::Paragraph{"Who has it: " + names, doc::Paragraph::Kind::Small};
    };
    section << doc::Paragraph{!analysis.sources.empty()      ? sourceWords()
                              : !analysis.commonCode.empty() ? commonCodeWords()
                                                             : ""};
    const auto figure = [](const char* heading) { return doc::Table::Column{heading, 1, ColumnKind::Figure}; };
    doc::Table table{.columns = {{"Source"}, {"Status"}, figure("Students"), figure("Flags resting on it"), {"Why"}},
                     .sortable = true};
    for (const Source& source : analysis.sources) {
        if (!onScreen) {
            add(sourceLine(analysis, source) + ' ' + whyWords(source), source.holders);
            continue;
        }
        const doc::Section& own = document.sections.emplace_back(sourceSection(listing, source));
        const doc::Entry holders{.text = countWords(source.holders.size()), .tip = listing.namesOf(source.holders)};
        table.lines.push_back(
            {{{own.title, own.id}, own.badges.front(), holders, doc::countEntry(source.flags), {whyWords(source)}}});
    }
    for (const CommonPassage& common : commonCodeOf(listing)) {
        add(commonLine(listing, common), common.holders);
        if (onScreen) {
            section << snippetOf(listing, common);
        }
    }
    document << (section << std::move(table));
}

/// It stands out only where an answer could change a flag.
doc::Paragraph sourcesNotice(const Listing& listing) {
    std::size_t flags = 0;
    for (const Source& source : listing.analysis().sources) {
        flags += source.isQuestion() ? source.flags : 0;
    }
    if (flags > 0) {
        return {countWords(flags, "flag rests", "flags rest") + " on code that many have, which may have been allowed.",
                doc::Paragraph::Kind::Callout, "sources"};
    }
    const std::size_t count = listing.analysis().sources.size() + commonCodeOf(listing).size();
    return {count == 0 ? "" : "Many students have the same code, in " + countWords(count, "place.", "places."),
            doc::Paragraph::Kind::Body, "sources"};
}

doc::Block pairList(const Listing& listing, std::span<const Pair* const> pairs) {
    return pairs.empty() ? doc::Block(doc::Paragraph{"No two submissions share any code of note."})
                         : pairTable(listing, pairs);
}

doc::Section opening(const Listing& listing) {
    doc::Facts facts = classFacts(listing);
    facts.facts.insert(facts.facts.begin(), {"Compared", {classWords(listing.analysis())}});
    return doc::Section{"pairs", "Pairs"} << facts << doc::histogramOf(listing.analysis());
}

void composeForPaper(doc::Document& document, const Listing& listing) {
    // Five pages, or a hundred when all pairs are asked for.
    const std::size_t rows = listing.report().allPairs ? 5000 : 200;
    doc::Section files;
    addFileNotices(files, listing, doc::Medium::Paper);
    document << (opening(listing) << legendTable(listing.analysis()) << doc::Paragraph{cautionWords()}
                                  << studentsWithoutCode(listing) << groupTable(listing) << referenceTable(listing)
                                  << pairList(listing, listing.firstPairs(rows)));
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
    document.missing = QString("To stay small, this page has the code of only %1: the highest, and those that were "
                               "reviewed. Any other pair can be read in Kindred's window, or exported by itself.")
                           .arg(countWords(withCode, "pair", "pairs"));
    doc::Section pairs = opening(listing);
    pairs << doc::Paragraph{briefCaution, doc::Paragraph::Kind::Body, "method"};
    if (const std::size_t count = studentsWithoutCode(listing).lines.size(); count > 0) {
        pairs << doc::Paragraph{countWords(count, "student has", "students have") +
                                    " no readable code, and could not be compared.",
                                doc::Paragraph::Kind::Callout, "students"};
    }
    document << (pairs << sourcesNotice(listing) << pairList(listing, listed));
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
    return section << doc::Paragraph{briefCaution};
}

} // namespace

doc::Document documentOn(const Listing& listing, doc::Medium medium, const Control& control) {
    if (medium == doc::Medium::Terminal) {
        return {.sections = {terminalSummary(listing)}};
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
    const QString title = QString::fromStdString(listing.cohort().title);
    doc::Document document = titled(title, title, "Code similarity in a class");
    if (medium == doc::Medium::Paper) {
        composeForPaper(document, listing);
    } else {
        composeForScreen(document, listing, control);
    }
    return document;
}

} // namespace kindred
