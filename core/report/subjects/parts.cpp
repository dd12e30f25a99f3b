#include "report/subjects/parts.h"

#include "base/lists.h"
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
    return phrase("Not listed: %1 above 0%2, %3.",
                  countWords(analysis.figures.scoringPairs - shown, "more pair that scores", "more pairs that score"),
                  isKnown ? " (at most " + scoreWords(highest->score) + ')' : QString(),
                  flagged == 0 ? "none of them flagged" : countWords(flagged) + " of them flagged");
}

doc::Table noticeTable(const Listing& listing, const QString& title, const std::vector<Notice>& notices,
                       const std::function<bool(const Notice&)>& belongs) {
    doc::Table table{title};
    for (const Notice& notice : notices) {
        if (listing.shows(notice) && belongs(notice)) {
            table.add({{"Student", 2, {notice.student}}, {"Path", 3, {notice.path}}, {"Why", 3, {notice.reason}}});
        }
    }
    return table;
}

doc::Facts settingsFacts(const Analysis& analysis) {
    const Cohort& cohort = *analysis.cohort;
    const QStringList starter = wordsOfEach(cohort.starter, &SourceFile::path);
    // A title is a path in one student's work, which a report on others must not show.
    const auto setAside = std::ranges::count(analysis.sources, SourceStatus::SetAside, &Source::status);
    constexpr std::size_t mostFiles = 12;
    const char* setBy = analysis.settings.flagLine ? ", set by the teacher" : ", set by Kindred";
    return {"Settings",
            {{"Class", {cohort.title}},
             {"Read as", {cohort.layout}},
             {"Compared", {classWords(analysis)}},
             {"Starter code", {starter.isEmpty() ? "None was declared" : listWords(starter, mostFiles)}},
             {"Set aside",
              {setAside == 0 ? "Nothing" : countWords(setAside, "piece of shared code", "pieces of shared code")}},
             {"Flagging line", {scoreWords(analysis.flagLine()) + setBy}},
             {"Shortest match shown", {countWords(analysis.settings.minTokens, "token", "tokens")}},
             {"Program", {"Kindred " + std::string(version())}}}};
}

} // namespace

doc::Document titled(const Words& name, const Words& title, const Words& subtitle) {
    return {name, title, subtitle + "  ·  " + QLocale::c().toString(QDate::currentDate(), "d MMMM yyyy")};
}

doc::Document titled(const Cohort& cohort, const QString& title) {
    return titled(phrase("%1: %2", cohort.title, title), title, phrase("Code similarity  ·  %1", cohort.title));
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

doc::Table pairTable(const Listing& listing, std::span<const Pair* const> pairs, const Control& control) {
    const Analysis& analysis = listing.analysis();
    listing.align(filtered(pairs, [&](const Pair* pair) { return listing.detailed(*pair); }), control);
    doc::Table table{.title = "Pairs", .sortable = true};
    for (const Pair* pair : pairs) {
        const AlignmentPtr alignment = listing.detailed(*pair) ? listing.alignmentOf(*pair) : nullptr;
        const std::uint64_t rank = rankOf(analysis, *pair);
        const PairReview& review = listing.reviewOf(*pair);
        const doc::Entry tasks{.text = flaggedTaskWords(analysis, *pair),
                               .tip = flaggedTaskWords(analysis, *pair, SIZE_MAX)};
        const QString longest = alignment ? countWords(alignment->longestMatch, "token", "tokens") : "";
        doc::Table::Line& line = table.add(
            {{"Rank", 4, {rank == 0 ? "" : countWords(rank)}, ColumnKind::Figure},
             {"A", 11, partnerEntry(listing, pair->b, pair)},
             {"B", 11, partnerEntry(listing, pair->a, pair)},
             {"Score", 4, doc::scoreEntry(pair->score), ColumnKind::Figure},
             {"Level", 6.2, doc::entryFor(analysis.levelOf(*pair))},
             {"Flagged for", 6, tasks},
             {"% of A", 4.4, {alignment ? percentWords(alignment->coverageA) : ""}, ColumnKind::Figure},
             {"% of B", 4.4, {alignment ? percentWords(alignment->coverageB) : ""}, ColumnKind::Figure},
             {"Longest match", 1, {longest}, ColumnKind::MinorFigure},
             {"Group", 4.4, groupEntry(listing, *pair), ColumnKind::Figure},
             {"Decision", 6.4,
              review.isAboutEarlierWork() ? doc::Entry{"About earlier work"} : doc::entryFor(review.decision)}});
        line.quiet = !pair->flagged && review.empty();
        line.note = listing.ownNoteOf(*pair);
    }
    if (listing.wholeClass()) {
        table.caption = leftOutWords(analysis, pairs);
        if (!listing.report().allPairs && headcountOf(listing.cohort()).references > 1) {
            table.caption += "\nA student is listed with only their closest reference answer.";
        }
    } else if (pairs.size() < listing.pairs().size()) {
        table.caption = "Not listed: " + countWords(listing.pairs().size() - pairs.size(), "more pair.", "more pairs.");
    }
    return withoutEmptyColumns(std::move(table));
}

doc::Table legendTable(const Analysis& analysis) {
    doc::Table table;
    for (const LegendEntry& entry : legendOf(analysis)) {
        table.add(
            {{"Level", 2, doc::entryFor(entry.level)}, {"Score", 2.4, {entry.scores}}, {"Means", 11, {entry.meaning}}});
    }
    return table;
}

doc::Facts reviewFacts(Decision decision, const std::string& note) {
    doc::Facts review{"The teacher's review"};
    if (decision != Decision::Undecided) {
        review.facts.push_back({"Decision", doc::entryFor(decision)});
    }
    if (!note.empty()) {
        review.facts.push_back({"Note", {note}});
    }
    return review;
}

doc::Table fileTable(const Listing& listing, const std::vector<SubmissionId>& students) {
    doc::Table table{.title = "The files compared",
                     .caption =
                         "A file's SHA-256 is a fingerprint of its bytes as they were handed in. Anyone who holds the "
                         "original can work it out again, to check that this report is about that very file."};
    for (const SubmissionId student : students) {
        for (const FilePtr& file : listing.cohort()[student].files) {
            table.add({{"Student", 2, {listing.nameOf(student)}},
                       {"File", 2.4, {file->path}},
                       {"SHA-256", 6.2, {file->sha256.empty() ? "not given" : file->sha256}, ColumnKind::Code}});
        }
    }
    return table;
}

QString signatureWords(const Signature& signature) {
    QStringList parts;
    if (!signature.reviewer.empty()) {
        parts << "by " + Words(signature.reviewer);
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
