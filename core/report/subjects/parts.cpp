#include "report/subjects/parts.h"

#include "base/version.h"
#include "report/content/wording.h"

#include <QDate>
#include <QLocale>

#include <algorithm>

namespace kindred {

namespace {

/// Reviewed pairs are listed wherever they rank, so those that are left out need not be lower than all the rest.
QString leftOutWords(const Analysis& analysis, std::span<const Pair* const> listed) {
    auto next = listed.begin();
    const Pair* highest = nullptr;
    std::uint64_t flagged = 0;
    for (const Pair& pair : analysis.pairs) {
        if (next != listed.end() && *next == &pair) {
            ++next;
        } else {
            highest = highest == nullptr ? &pair : highest;
            flagged += pair.flagged ? 1 : 0;
        }
    }
    const auto shown = static_cast<std::uint64_t>(next - listed.begin());
    if (analysis.figures.scoringPairs <= shown) {
        return {};
    }
    const bool isKnown = highest != nullptr && rankOf(analysis, *highest) != 0;
    return QString("Not listed: %1 above 0%2, %3.")
        .arg(countWords(analysis.figures.scoringPairs - shown, "more pair that scores", "more pairs that score"),
             isKnown ? " (at most " + scoreWords(highest->score) + ')' : QString(),
             flagged == 0 ? "none of them flagged" : countWords(flagged) + " of them flagged");
}

doc::Table noticeTable(const Listing& listing, const QString& title, const std::vector<Notice>& notices,
                       const std::function<bool(const Notice&)>& belongs) {
    doc::Table table{title, {{"Student", 2}, {"Path", 3}, {"Why", 3}}};
    for (const Notice& notice : notices) {
        if (listing.shows(notice) && belongs(notice)) {
            table.lines.push_back(
                {{doc::textEntry(notice.student), doc::textEntry(notice.path), doc::textEntry(notice.reason)}});
        }
    }
    return table;
}

doc::Facts settingsFacts(const Analysis& analysis) {
    const Cohort& cohort = *analysis.cohort;
    QStringList starter;
    for (const FilePtr& file : cohort.starter) {
        starter.append(QString::fromStdString(file->path));
    }
    // A title is a path in one student's work, which a report on others must not show.
    const auto setAside = std::ranges::count(analysis.sources, SourceStatus::SetAside, &Source::status);
    constexpr std::size_t mostFiles = 12;
    const char* setBy = analysis.settings.flagLine ? ", set by the teacher" : ", set by Kindred";
    return {"Settings",
            {{"Class", doc::textEntry(cohort.title)},
             {"Read as", doc::textEntry(cohort.layout)},
             {"Compared", {classWords(analysis)}},
             {"Starter code", {starter.isEmpty() ? "None was declared" : listWords(starter, mostFiles)}},
             {"Set aside",
              {setAside == 0 ? "Nothing" : countWords(setAside, "piece of shared code", "pieces of shared code")}},
             {"Flagging line", {scoreWords(analysis.flagLine()) + setBy}},
             {"Shortest match shown", {countWords(analysis.settings.minTokens, "token", "tokens")}},
             {"Program", doc::textEntry("Kindred " + std::string(version()))}}};
}

} // namespace

doc::Document titled(const QString& name, const QString& title, const QString& subtitle) {
    return {name, title, subtitle + "  ·  " + QLocale::c().toString(QDate::currentDate(), "d MMMM yyyy")};
}

std::string linkTo(PairMembers pair) {
    return "pair-" + std::to_string(pair.a.value) + '-' + std::to_string(pair.b.value);
}

doc::Entry partnerEntry(const Listing& listing, SubmissionId student, const Pair* pair) {
    return pair == nullptr
               ? doc::Entry()
               : doc::Entry{listing.nameOf(pair->a == student ? pair->b : pair->a), linkTo({pair->a, pair->b})};
}

std::string linkToGroup(std::size_t number) {
    return "group-" + std::to_string(number);
}

doc::Entry groupEntry(const Listing& listing, const Pair& pair) {
    const std::uint32_t number = listing.wholeClass() ? listing.groupOf(pair) : 0;
    return number == 0 ? doc::Entry()
                       : doc::Entry{countWords(number),
                                    listing.groups()[number - 1].members.size() > 2 ? linkToGroup(number) : ""};
}

doc::Entry handInEntry(const Submission& submission) {
    return {submission.handedIn ? timeWords(*submission.handedIn, "yyyy-MM-dd HH:mm") : QString()};
}

doc::Table pairTable(const Listing& listing, std::span<const Pair* const> pairs) {
    const Analysis& analysis = listing.analysis();
    doc::Table table{"Pairs",
                     {{"Rank", 4, ColumnKind::Figure},
                      {"A", 11},
                      {"B", 11},
                      {"Score", 4, ColumnKind::Figure},
                      {"Level", 6.2},
                      {"Flagged for", 6},
                      {"% of A", 4.4, ColumnKind::Figure},
                      {"% of B", 4.4, ColumnKind::Figure},
                      {"Longest match", 1, ColumnKind::MinorFigure},
                      {"Group", 4.4, ColumnKind::Figure},
                      {"Decision", 6.4}}};
    for (const Pair* pair : pairs) {
        const AlignmentPtr alignment = listing.detailed(*pair) ? alignmentOf(analysis, *pair) : nullptr;
        const auto number = [](std::uint64_t value) { return value == 0 ? doc::Entry() : doc::countEntry(value); };
        table.lines.push_back(
            {{number(rankOf(analysis, *pair)),
              partnerEntry(listing, pair->b, pair),
              partnerEntry(listing, pair->a, pair),
              doc::scoreEntry(pair->score),
              doc::entryFor(analysis.levelOf(*pair)),
              {.text = flaggedTaskWords(analysis, *pair), .tip = flaggedTaskWords(analysis, *pair, SIZE_MAX)},
              {alignment ? percentWords(alignment->coverageA) : QString()},
              {alignment ? percentWords(alignment->coverageB) : QString()},
              {alignment ? countWords(alignment->longestMatch, "token", "tokens") : QString()},
              groupEntry(listing, *pair),
              listing.reviewOf(*pair).isAboutEarlierWork() ? doc::Entry{"About earlier work"}
                                                           : doc::entryFor(listing.reviewOf(*pair).decision)},
             !pair->flagged && listing.reviewOf(*pair).empty(),
             listing.ownNoteOf(*pair)});
    }
    if (listing.wholeClass()) {
        table.caption = leftOutWords(analysis, pairs);
        if (!listing.report().allPairs && headcountOf(listing.cohort()).references > 1) {
            table.caption += "\nA student is listed with only their closest reference answer.";
        }
    } else if (pairs.size() < listing.pairs().size()) {
        table.caption = "Not listed: " + countWords(listing.pairs().size() - pairs.size(), "more pair.", "more pairs.");
    }
    table.sortable = true;
    return withoutEmptyColumns(std::move(table));
}

doc::Table legendTable(const Analysis& analysis) {
    doc::Table table{{}, {{"Level", 2}, {"Score", 2.4}, {"Means", 11}}};
    for (const LegendEntry& entry : legendOf(analysis)) {
        table.lines.push_back({{doc::entryFor(entry.level), {entry.scores}, {entry.meaning}}});
    }
    return table;
}

doc::Facts reviewFacts(Decision decision, const std::string& note) {
    doc::Facts review{"The teacher's review"};
    if (decision != Decision::Undecided) {
        review.facts.push_back({"Decision", doc::entryFor(decision)});
    }
    if (!note.empty()) {
        review.facts.push_back({"Note", doc::textEntry(note)});
    }
    return review;
}

doc::Table fileTable(const Listing& listing, const std::vector<SubmissionId>& students) {
    doc::Table table{"The files compared",
                     {{"Student", 2}, {"File", 2.4}, {"SHA-256", 6.2, ColumnKind::Code}},
                     {},
                     "A file's SHA-256 is a fingerprint of its bytes as they were handed in. Anyone who holds the "
                     "original can work it out again, to check that this report is about that very file."};
    for (const SubmissionId student : students) {
        for (const FilePtr& file : listing.cohort()[student].files) {
            table.lines.push_back({{{listing.nameOf(student)},
                                    {QString::fromStdString(file->path)},
                                    {file->sha256.empty() ? "not given" : QString::fromStdString(file->sha256)}}});
        }
    }
    return table;
}

QString signatureWords(const Signature& signature) {
    QStringList parts;
    if (!signature.reviewer.empty()) {
        parts << "by " + QString::fromStdString(signature.reviewer);
    }
    if (signature.time) {
        parts << "on " + timeWords(*signature.time, "d MMMM yyyy");
    }
    return parts.join(", ");
}

doc::Facts reviewFacts(const PairReview& review, const std::string& note) {
    doc::Facts facts = reviewFacts(review.decision, note);
    if (review.decision != Decision::Undecided) {
        facts.facts.front().value.detail = signatureWords(review.decided);
    } else if (review.isAboutEarlierWork()) {
        facts.facts.push_back(
            {"Decision", {"None on this work. The last review was about earlier work, which has since changed."}});
    }
    return facts;
}

void addStanding(doc::Section& section, const Analysis& analysis, std::vector<float> marks) {
    section << doc::Heading{"How unusual this is in the class"} << doc::histogramOf(analysis, std::move(marks))
            << legendTable(analysis);
}

void addCaution(doc::Section& section, const Listing& listing) {
    section << doc::Heading{"What this does not show"} << doc::Paragraph{cautionWords()};
    const bool hasReferences = headcountOf(listing.cohort()).references > 0;
    const auto involvesReference = [&listing](const Pair* pair) {
        return listing.cohort()[pair->b].reference || commonSourceOf(listing.analysis(), *pair);
    };
    if (hasReferences && std::ranges::any_of(listing.pairs(), involvesReference)) {
        section << doc::Paragraph{referenceWords()};
    }
}

doc::Table studentsWithoutCode(const Listing& listing) {
    return noticeTable(listing, "Students who could not be compared", listing.cohort().skipped, &Notice::wholeStudent);
}

void addFileNotices(doc::Section& section, const Listing& listing, doc::Medium medium) {
    // A class leaves out thousands of files that are no code, which only a screen has room for.
    const bool faultsOnly = medium != doc::Medium::Screen && listing.wholeClass();
    const auto isListed = [&](const Notice& notice) {
        return !notice.wholeStudent && (faultsOnly ? notice.kind == Notice::Kind::Fault
                                                   : listing.wholeClass() || notice.kind != Notice::Kind::Litter);
    };
    section << noticeTable(listing, "Files read with a warning", listing.cohort().warnings,
                           std::not_fn(&Notice::wholeStudent))
            << noticeTable(listing, faultsOnly ? "Files left out for a fault" : "Files left out",
                           listing.cohort().skipped, isListed);
}

doc::Section methodSection(const Listing& listing, doc::Medium medium) {
    doc::Section section{"method", "Method"};
    if (!listing.wholeClass()) {
        section << fileTable(listing, listing.students());
        addFileNotices(section, listing, medium);
    }
    section << doc::Heading{"Method"};
    for (const QString& paragraph : methodWords(listing.analysis())) {
        section << doc::Paragraph{paragraph};
    }
    return section << settingsFacts(listing.analysis());
}

} // namespace kindred
