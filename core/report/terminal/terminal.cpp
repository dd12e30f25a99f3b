#include "report/terminal/terminal.h"

#include "report/content/facts.h"
#include "report/content/wording.h"

#include <algorithm>

namespace kindred {

namespace {

constexpr std::size_t fewestRows = 10;
constexpr std::size_t mostRows = 40;
constexpr std::size_t mostGroups = 10;
constexpr std::size_t mostMembers = 8;
constexpr std::size_t mostCommonPassages = 5;

std::size_t columnsTakenBy(const std::string& text) {
    std::size_t width = 0;
    for (const char32_t letter : QString::fromStdString(text).toStdU32String()) {
        const QChar::Script script = QChar::script(letter);
        const bool wide = script == QChar::Script_Han || script == QChar::Script_Hangul ||
                          script == QChar::Script_Hiragana || script == QChar::Script_Katakana;
        width += QChar::isMark(letter) ? 0 : wide ? 2 : 1;
    }
    return width;
}

std::size_t rowsToShow(const Listing& listing) {
    const std::vector<const Pair*>& pairs = listing.pairs();
    // A few pairs below the line show how far the flagged ones stand out.
    const std::size_t flagged = std::ranges::count_if(listing.analysis().pairs, &Pair::flagged);
    const std::size_t wanted = listing.report().allPairs ? pairs.size() : std::clamp(flagged + 3, fewestRows, mostRows);
    std::size_t count = std::min({wanted, Report::bestPairs, pairs.size()});
    const auto saysNothing = [&](const Pair& pair) {
        return scoreWords(pair.score) == scoreWords(0) && !pair.flagged && listing.reviewOf(pair).empty();
    };
    while (listing.wholeClass() && count > 0 && saysNothing(*pairs[count - 1])) {
        --count;
    }
    return count;
}

std::string pairTable(const Listing& listing, std::size_t count) {
    const bool reviewed = !listing.report().review.entries().empty();
    std::vector<Column> columns{{"#", true}, {"Score", true},  {"Flag"},         {"A"},
                                {"B"},       {"% of A", true}, {"% of B", true}, {"Longest match", true}};
    if (reviewed) {
        columns.push_back({"Decision"});
    }
    std::vector<std::vector<std::string>> rows;
    rows.reserve(count);
    for (std::size_t row = 0; row < count; ++row) {
        const Pair& pair = *listing.pairs()[row];
        const AlignmentPtr alignment = alignmentOf(listing.analysis(), pair);
        rows.push_back({std::to_string(row + 1), scoreWords(pair.score).toStdString(), pair.flagged ? "yes" : "",
                        listing.nameOf(pair.a).toStdString(), listing.nameOf(pair.b).toStdString(),
                        percentWords(alignment->coverageA).toStdString(),
                        percentWords(alignment->coverageB).toStdString(),
                        countWords(alignment->longestMatch, "token", "tokens").toStdString()});
        if (const Decision decision = listing.reviewOf(pair).decision; decision != Decision::Undecided) {
            rows.back().push_back(wordsFor(decision).toStdString());
        }
    }
    return textTable(columns, rows);
}

std::string groupLines(const Analysis& analysis) {
    std::string text;
    std::size_t rings = 0;
    for (const Group& group : analysis.groups) {
        if (group.members.size() < 3 || ++rings > mostGroups) {
            continue;
        }
        text += "  " + std::to_string(group.members.size()) +
                " students: " + printable(listOfNames(*analysis.cohort, group.members, mostMembers).toStdString()) +
                '\n';
    }
    if (rings > mostGroups) {
        text += "  and " + std::to_string(rings - mostGroups) + " more\n";
    }
    return text.empty() ? text : "\nGroups of three or more\n" + text;
}

std::string commonCodeLines(const Analysis& analysis) {
    std::string text;
    for (std::size_t index = 0; index < std::min(mostCommonPassages, analysis.commonCode.size()); ++index) {
        const CommonPassage& common = analysis.commonCode[index];
        text += "  " + countWords(common.holders.size()).toStdString() + " submissions have " +
                printable(placeOf(excerptOf(*analysis.cohort, common)) + ", of " +
                          (*analysis.cohort)[common.example].name) +
                '\n';
    }
    if (analysis.commonCode.size() > mostCommonPassages) {
        text += "  and " + std::to_string(analysis.commonCode.size() - mostCommonPassages) + " more\n";
    }
    return text.empty() ? text : "\nCommon code: a shared source, or starter code to declare with --starter\n" + text;
}

} // namespace

std::string printable(std::string_view utf8) {
    QString text = QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
    for (QChar& letter : text) {
        const bool reorders =
            (letter >= u'\u202A' && letter <= u'\u202E') || (letter >= u'\u2066' && letter <= u'\u2069');
        if (reorders || (letter.category() == QChar::Other_Control && letter != u'\t')) {
            letter = QChar::ReplacementCharacter;
        }
    }
    return text.toStdString();
}

std::string textTable(const std::vector<Column>& columns, const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::vector<std::string>> lines(1);
    for (const Column& column : columns) {
        lines.front().push_back(column.heading);
    }
    lines.insert(lines.end(), rows.begin(), rows.end());
    std::vector<std::size_t> widths(columns.size());
    for (std::vector<std::string>& line : lines) {
        line.resize(columns.size());
        for (std::size_t column = 0; column < columns.size(); ++column) {
            line[column] = printable(line[column]);
            widths[column] = std::max(widths[column], columnsTakenBy(line[column]));
        }
    }
    std::string text;
    for (const std::vector<std::string>& line : lines) {
        for (std::size_t column = 0; column < columns.size(); ++column) {
            const std::string padding(widths[column] - columnsTakenBy(line[column]), ' ');
            text += "  " + (columns[column].rightAligned ? padding + line[column] : line[column] + padding);
        }
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
    }
    return text;
}

std::string summaryTable(const Report& report) {
    const Listing listing(report);
    const Analysis& analysis = listing.analysis();
    std::string text = printable(listing.cohort().title + ": " + classWords(analysis).toStdString()) + "\n\n";
    const std::size_t count = rowsToShow(listing);
    if (count == 0) {
        text += "No two submissions share any code of note.\n";
    } else {
        text += pairTable(listing, count);
        const auto isSlight = [&](const Pair* pair) { return !pair->flagged && pair->score >= analysis.flagLine(); };
        if (std::ranges::any_of(std::span(listing.pairs()).first(count), isSlight)) {
            text += "\nWhere a high score has no flag, the two share too little rare code for it to mean much.\n";
        }
        if (const std::uint64_t more = listing.pairs().size() - count + listing.leftOut();
            more > 0 && listing.wholeClass()) {
            text += "\n" + countWords(more, "more pair scores", "more pairs score").toStdString() + " above 0.\n";
        }
    }
    if (listing.wholeClass()) {
        text += groupLines(analysis) + commonCodeLines(analysis);
    }
    return text + "\nA flag means “worth a look”, never “copied”. Read the code before you decide.\n";
}

} // namespace kindred
