#include "report/terminal/terminal.h"

#include "report/content/class_tables.h"
#include "report/content/facts.h"
#include "report/content/wording.h"

#include <algorithm>

namespace kindred {

namespace {

// So that the summary is about one screen long.
constexpr std::size_t fewestRows = 10;
constexpr std::size_t mostRows = 40;
constexpr std::size_t mostInList = 10;
constexpr std::size_t mostMembers = 8;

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

std::vector<const Pair*> pairsToShow(const Listing& listing) {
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

std::string textOf(const ReportTable& table) {
    std::vector<Column> columns;
    columns.reserve(table.columns.size());
    for (const ReportTable::Column& column : table.columns) {
        columns.push_back({column.heading.toStdString(), column.isFigure()});
    }
    std::vector<std::vector<std::string>> rows;
    for (const ReportTable::Line& line : table.lines) {
        std::vector<std::string>& row = rows.emplace_back();
        for (const ReportTable::Entry& entry : line.entries) {
            row.push_back(entry.text.toStdString());
        }
    }
    return textTable(columns, rows) + (table.caption.isEmpty() ? "" : "\n" + table.caption.toStdString() + '\n');
}

std::string listText(const std::string& heading, const QStringList& items) {
    std::string text = items.isEmpty() ? "" : '\n' + heading + '\n';
    const auto count = static_cast<std::size_t>(items.size());
    for (const QString& item : items.first(static_cast<qsizetype>(std::min(count, mostInList)))) {
        text += "  " + printable(item.toStdString()) + '\n';
    }
    return count > mostInList ? text + "  and " + std::to_string(count - mostInList) + " more\n" : text;
}

std::string classLists(const Listing& listing) {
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
    for (const CommonPassage& common : analysis.commonCode) {
        passages << QString("%1 submissions have %2, of %3")
                        .arg(countWords(common.holders.size()),
                             QString::fromStdString(placeOf(excerptOf(listing.cohort(), common))),
                             listing.nameOf(common.example));
    }
    return listText("Groups of three or more", groups) + listText("Who resembles a reference answer", resembling) +
           listText("Common code: a shared source, or starter code to declare with --starter", passages);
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
    std::string text = printable(listing.cohort().title + ": " + classWords(analysis).toStdString()) + '\n';
    for (const Fact& fact : listing.wholeClass() ? classFacts(listing) : std::vector<Fact>()) {
        text += (fact.label + ": " + fact.value + '\n').toStdString();
    }
    const std::vector<const Pair*> pairs = pairsToShow(listing);
    text += pairs.empty() ? "\nNo two submissions share any code of note.\n"
                          : '\n' + textOf(pairTable(listing, pairs)) + '\n' + textOf(legendTable(analysis));
    if (listing.wholeClass()) {
        text += classLists(listing);
    }
    return text + "\nA flag means “worth a look”, never “copied”. Read the code before you decide.\n";
}

} // namespace kindred
