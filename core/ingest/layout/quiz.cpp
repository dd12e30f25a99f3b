// Moodle's report of a quiz's responses, as CodeRunner questions fill it: a row for each attempt, and the code in a
// column for each question. Each answer becomes a file in memory, named for the language that its column seems to be
// in.

#include "base/error.h"
#include "ingest/layout/dates.h"
#include "ingest/layout/manifests.h"
#include "ingest/layout/table.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"
#include "lex/guess.h"

#include <algorithm>

namespace kindred::ingest {
namespace {

/// "3" for "response3". Empty if the heading is of another kind.
std::string_view questionOf(std::string_view plain) {
    const std::size_t digits = plain.find_last_not_of("0123456789") + 1;
    const bool response =
        isListed(plain.substr(0, digits), " response antwort respuesta reponse resposta risposta antwoord ");
    return response ? plain.substr(digits) : "";
}

Table parseResponses(std::string_view text) {
    return parseTable(text,
                      [](std::string_view plain) { return isPersonHeading(plain) || !questionOf(plain).empty(); });
}

bool holdsResponses(const Node& entry) {
    constexpr std::size_t head = 8192; // The headings of over a hundred questions.
    if (!entry.isFile() || !isListed(endingOf(entry.name), " csv tsv ")) {
        return false;
    }
    const Row headings = parseResponses(decode(peekBytes(entry, head)).text).headings;
    return std::ranges::any_of(headings, isPersonHeading) &&
           std::ranges::any_of(headings, [](std::string_view plain) { return !questionOf(plain).empty(); });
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
    constexpr std::string_view timeHeadings = " completed beendet finalizado termine started startedon ";
    const Table table = parseResponses(readList(list));
    if (table.cut) {
        division.warnings.push_back(
            {list.origin, tr("cut short: the last answer is not whole, and later ones are missing")});
    }
    std::vector<std::string> fileNames(table.headings.size());
    for (std::size_t column = 0; column < table.headings.size(); ++column) {
        fileNames[column] = questionOf(table.headings[column]).empty() ? "" : fileNameFor(table, column);
    }
    const DayOrder order = dayOrderOf(table.cells(timeHeadings));
    for (std::size_t at = 0; at < table.rows.size(); ++at) {
        const Row& row = table.rows[at];
        const std::string rowName = tr("row %1", {std::to_string(at + 1)});
        Student student{.name = nameIn(table, row), .aliases = handlesIn(table, row)};
        student.number = student.aliases.empty() ? "" : student.aliases.front();
        student.id = !student.number.empty() ? student.number : !student.name.empty() ? student.name : rowName;
        student.name = student.name.empty() ? student.id : student.name;
        student.key = student.id + ' ' + student.name;
        const Attempt attempt{parseTime(table.cell(row, timeHeadings), order), at};
        for (std::size_t column = 0; column < row.size(); ++column) {
            if (fileNames[column].empty() || trimmed(row[column]).empty() || trimmed(row[column]) == "-") {
                continue;
            }
            const std::string& name = fileNames[column];
            const std::string task = taskPrefix + tr("Question %1", {questionOf(table.headings[column])});
            const auto answer = std::make_shared<const Node>(
                Node{.name = name,
                     .type = typeOf(name),
                     .origin = joinPath(joinPath(list.origin, rowName), joinPath(task, name)),
                     .bytes = std::make_shared<std::string>(row[column]),
                     .codeFiles = isCode(typeOf(name)) ? 1U : 0U});
            student.parts.push_back(
                {.node = answer.get(), .path = name, .attempt = attempt, .task = task, .made = answer});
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
        (holdsResponses(*entry) ? division.papers : division.others).push_back(entry);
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
