// Moodle's report of a quiz's responses, as CodeRunner questions fill it: a row for each attempt, and the code in a
// column for each question. Each answer becomes a file in memory, named for the language that its column seems to be
// in.

#include "base/error.h"
#include "base/lists.h"
#include "ingest/layout/dates.h"
#include "ingest/layout/manifests.h"
#include "ingest/layout/people_columns.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"
#include "lex/guess.h"

#include <algorithm>
#include <map>
#include <set>

namespace kindred::ingest {
namespace {

/// Of a heading such as "Response 3" or "3. válasz".
struct NumberedHeading {
    std::string word; ///< Empty if the heading is of another kind.
    std::string number;

    explicit NumberedHeading(std::string_view plain) {
        for (const char byte : plain) {
            (isDigit(byte) ? number : word) += byte;
        }
        word = number.empty() || number.size() > 3 ? "" : word;
    }

    bool saysResponse() const {
        return isListed(word, " response antwort respuesta reponse resposta risposta antwoord ");
    }
};

Table parseResponses(std::string_view text) {
    return parseTable(
        text, [](std::string_view plain) { return isPersonHeading(plain) || NumberedHeading(plain).saysResponse(); });
}

/// Numbered columns may also hold each question's text, its model answer and its mark. The responses are those with the
/// most different pieces of code in them.
std::vector<std::size_t> responseColumns(const Table& table) {
    std::map<std::string, std::vector<std::size_t>> columns; // By their heading's word.
    std::map<std::string, std::set<std::string_view>> pieces;
    std::string best;
    for (std::size_t column = 0; column < table.headings.size(); ++column) {
        const NumberedHeading heading(table.headings[column]);
        if (heading.word.empty()) {
            continue;
        }
        columns[heading.word].push_back(column);
        for (const Row& row : table.rows) {
            if (row[column].find_first_of("(;=") != std::string::npos && split(row[column], " \n").size() > 3) {
                pieces[heading.word].insert(row[column]);
            }
        }
        const bool hasMore = pieces[heading.word].size() > std::max<std::size_t>(pieces[best].size(), 1);
        if (heading.saysResponse() || (hasMore && !NumberedHeading(best + '1').saysResponse())) {
            best = heading.word;
        }
    }
    return columns[best];
}

bool isNumberedHeading(std::string_view plain) {
    return !NumberedHeading(plain).word.empty();
}

/// A workbook is tried only if it was opened itself, as it must be read whole.
bool holdsResponses(const Node& entry, bool openedItself) {
    constexpr std::size_t head = 128 << 10; // The answers of a few students.
    const bool isWorkbook = openedItself && isListed(endingOf(entry.name), " xlsx ods ");
    if (!entry.isFile() || !(isWorkbook || isListed(endingOf(entry.name), " csv tsv "))) {
        return false;
    }
    try {
        const Table table = parseResponses(isWorkbook ? readList(entry) : decode(peekBytes(entry, head)).text);
        const PeopleColumns people(table, isNumberedHeading);
        return !responseColumns(table).empty() &&
               (people.hasNames() || std::ranges::any_of(table.headings, isPersonHeading));
    } catch (const Error&) {
        return false;
    }
}

/// An attempt is completed after it is started, and the columns stand in that order.
std::optional<std::size_t> timeColumn(const Table& table) {
    std::optional<std::size_t> last;
    for (std::size_t column = 0; column < table.headings.size(); ++column) {
        last = table.contentOf(column) == Content::Date && !isNumberedHeading(table.headings[column]) ? column : last;
    }
    return last;
}

/// "answer.py", or "answer.txt" if the column holds no code.
std::string fileNameFor(const Table& table, std::size_t column) {
    constexpr std::size_t enough = 64 << 10;
    std::string sample;
    for (auto row = table.rows.begin(); row != table.rows.end() && sample.size() < enough; ++row) {
        sample += (*row)[column] + '\n';
    }
    // The languages that CodeRunner runs, the most usual first.
    const std::vector<std::string_view> endings = split("txt py java c cpp js sql m php pas cs go kt rs hs r rb", " ");
    const auto signs = [&](std::string_view ending) {
        const Language* language = languageNamed(ending);
        return language != nullptr ? countSigns(sample, *language) : 0;
    };
    return "answer." + std::string(std::ranges::max(endings, {}, signs));
}

void addResponses(const Node& list, const std::string& taskPrefix, Division& division) {
    const Table table = parseResponses(readList(list));
    if (table.cut) {
        division.warnings.push_back(
            {list.origin, tr("cut short: the last answer is not whole, and later ones are missing")});
    }
    std::map<std::size_t, std::string> fileNames; // By column.
    for (const std::size_t column : responseColumns(table)) {
        fileNames[column] = fileNameFor(table, column);
    }
    const PeopleColumns people(table, isNumberedHeading);
    const std::vector<std::string> times = table.cells(timeColumn(table));
    const DayOrder order = dayOrderOf(times);
    for (std::size_t at = 0; at < table.rows.size(); ++at) {
        const Row& row = table.rows[at];
        const std::string rowName = tr("row %1", {std::to_string(at + 1)});
        const RowPerson person = people.personIn(row);
        Student student{.name = person.name, .aliases = person.handles};
        std::erase_if(student.aliases,
                      [&](const std::string& handle) { return isListed(handle, ' ' + student.name + ' '); });
        student.number = student.aliases.empty() ? "" : student.aliases.front();
        student.id = !student.number.empty() ? student.number : !student.name.empty() ? student.name : rowName;
        student.name = student.name.empty() ? student.id : student.name;
        student.key = student.id + ' ' + student.name;
        appendAll(student.aliases, person.furtherNames);
        for (const auto& [column, name] : fileNames) {
            if (!trimmed(row[column]).empty() && trimmed(row[column]) != "-") {
                const std::string task =
                    taskPrefix + tr("Question %1", {NumberedHeading(table.headings[column]).number});
                student.parts.push_back(partInMemory(joinPath(joinPath(list.origin, rowName), joinPath(task, name)),
                                                     row[column], {parseTime(times[at], order), at}, task));
            }
        }
        // A row of totals has neither an answer nor an address.
        if (!student.parts.empty() || !student.number.empty()) {
            division.students.push_back(std::move(student));
        }
    }
}

} // namespace

void readQuiz(Division& division, const Listing& listing) {
    if (listing.folder != nullptr && listing.folder->codeFiles > 0) {
        return; // Beside code, a table is a student's data or the teacher's marks.
    }
    for (const Node* entry : listing.entries) {
        (holdsResponses(*entry, listing.folder == nullptr) ? division.papers : division.others).push_back(entry);
    }
    for (const Node* list : division.papers) {
        try {
            addResponses(*list, division.papers.size() > 1 ? std::string(list->stem()) + ' ' : "", division);
        } catch (const Error& error) {
            division.warnings.push_back({list->origin, error.what()});
        }
    }
}

} // namespace kindred::ingest
