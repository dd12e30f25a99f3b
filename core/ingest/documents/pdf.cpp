// Poppler's pdftotext reads a PDF, in a process of its own: a bad file can then crash it or hang it, and cost the run
// only that file. Starting it takes some milliseconds, which few students' files need. What it prints is the page as
// it looks, so what printing added is then taken off again.

#include "base/error.h"
#include "base/platform.h"
#include "ingest/documents/columns.h"
#include "ingest/documents/document.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"
#include "ingest/tree/tree.h"

#include <QCoreApplication>
#include <QProcess>
#include <QStandardPaths>

#include <algorithm>
#include <map>

namespace kindred::ingest {
namespace {

using PageLines = std::vector<std::string_view>;

constexpr std::size_t mostReaderMemory = 1024 * megabyte;

/// A package may bring its own, beside the program.
QString findPdfReader() {
    const QString own = QCoreApplication::instance() != nullptr
                            ? QStandardPaths::findExecutable("pdftotext", {QCoreApplication::applicationDirPath()})
                            : QString();
    return own.isEmpty() ? QStandardPaths::findExecutable("pdftotext") : own;
}

std::string printedText(std::string_view pdf, const Control& control) {
    QProcess child;
    const QString program = findPdfReader();
    if (!program.isEmpty()) {
        child.start(program, {"-layout", "-enc", "UTF-8", "-eol", "unix", "-", "-"});
    }
    if (program.isEmpty() || !child.waitForStarted()) {
        throw Error(tr("a PDF, which cannot be read without the program pdftotext (from Poppler)"));
    }
    child.write(pdf.data(), static_cast<qint64>(pdf.size()));
    child.closeWriteChannel();
    constexpr int pollMilliseconds = 50; // So that Cancel is felt at once.
    const QDeadlineTimer deadline(longestReading);
    bool isLocked = false;
    for (bool done = false; !done;) {
        done = child.waitForFinished(pollMilliseconds) || child.state() == QProcess::NotRunning;
        isLocked = child.readAllStandardError().contains("password") || isLocked;
        const bool isHuge = static_cast<std::size_t>(child.bytesAvailable()) > largestSource;
        // A small file can inflate without end. macOS cannot limit a process's memory, so it is watched.
        const bool isBloated = !done && memoryOfProcess(child.processId()) > mostReaderMemory;
        if (isHuge || isBloated || (!done && (deadline.hasExpired() || control.stop.stop_requested()))) {
            child.kill();
            child.waitForFinished();
            control.checkpoint();
            throw Error(isHuge ? whyTooMuchText() : isBloated ? tr("takes too much memory to read") : whyTooSlow());
        }
    }
    if (child.exitStatus() != QProcess::NormalExit || child.exitCode() != 0) {
        throw Error(isLocked ? tr("a PDF that is locked with a password") : tr("a damaged PDF"));
    }
    return convert(child.readAllStandardOutput().toStdString(), "UTF-8");
}

/// With the empty pieces, as an empty page has a number and an empty line is part of a listing.
std::vector<std::string_view> cutAt(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (std::size_t at = 0; at < text.size();) {
        pieces.push_back(text.substr(at, text.find(separator, at) - at));
        at += pieces.back().size() + 1;
    }
    return pieces;
}

void dropBlankEdges(PageLines& page) {
    const auto hasText = [](std::string_view line) { return !trimmed(line).empty(); };
    page.erase(std::find_if(page.rbegin(), page.rend(), hasText).base(), page.end());
    page.erase(page.begin(), std::ranges::find_if(page, hasText));
}

/// A header or a footer is a page's first or last line that, but for its numbers, most pages have.
void dropRunningLines(std::vector<PageLines>& pages, bool atTop) {
    const auto patternOf = [&](const PageLines& page) {
        std::string pattern(page.empty() ? "" : atTop ? page.front() : page.back());
        std::erase_if(pattern, [](char c) { return isDigit(c) || c == ' '; });
        return pattern;
    };
    std::map<std::string, std::size_t> uses;
    for (PageLines& page : pages) {
        dropBlankEdges(page);
        ++uses[patternOf(page)];
    }
    for (PageLines& page : pages) {
        const std::string pattern = patternOf(page);
        // Two pages may well end with the same line of code.
        const bool isCodeLike = !pattern.empty() && contains("{};", pattern.substr(pattern.size() - 1));
        if (!page.empty() && !isCodeLike && uses[pattern] > 1 && uses[pattern] * 2 > pages.size()) {
            page.erase(atTop ? page.begin() : page.end() - 1);
            dropBlankEdges(page);
        }
    }
}

/// The column at which lines were cut, even in mid-word: the widest, if several reach it. Else 0.
std::size_t hardMarginOf(const std::vector<PageLines>& pages) {
    constexpr std::size_t narrowest = 60; // Less is just the longest line of a narrow program.
    std::size_t widest = 0;
    std::size_t count = 0;
    for (const PageLines& page : pages) {
        for (const std::string_view line : page) {
            count = line.size() > widest ? 1 : count + (line.size() == widest ? 1 : 0);
            widest = std::max(widest, line.size());
        }
    }
    return widest >= narrowest && count > 1 ? widest : 0;
}

bool hasOpenString(std::string_view line) {
    std::size_t quotes = 0;
    for (std::size_t at = 0; at < line.size(); at += line[at] == '\\' ? 2 : 1) {
        quotes += line[at] == '"' || line.substr(at, 3) == "“" || line.substr(at, 3) == "”" ? 1 : 0;
    }
    return quotes % 2 == 1 && !contains(line, R"(""")") && !contains(line, R"('"')");
}

/// A wrap between tokens changes nothing. One within a string or a word does, and is undone.
void writePage(const PageLines& page, std::size_t hardMargin, DocumentWriter& writer) {
    for (std::size_t at = 0; at < page.size(); ++at) {
        writer.checkpoint();
        const std::string_view line = page[at];
        const std::string_view next = at + 1 < page.size() ? page[at + 1] : "";
        writer.add(line);
        const bool cutsWord = line.size() == hardMargin && !line.empty() && !next.empty() && line.starts_with(' ') &&
                              isLetter(line.back()) && isLetter(next.front());
        if (cutsWord || (hasOpenString(line) && hasOpenString(next))) {
            writer.add(line.size() == hardMargin ? "" : " ");
            writer.add(trimmed(page[++at]));
        }
        writer.add("\n");
    }
    writer.endCell();
}

} // namespace

Document documentOfPages(std::string_view utf8, const Control& control) {
    std::vector<PageLines> pages;
    for (const std::string_view page : cutAt(utf8, '\f')) {
        pages.push_back(cutAt(page, '\n'));
    }
    dropRunningLines(pages, true);
    dropRunningLines(pages, false);
    std::ranges::transform(pages, pages.begin(), inReadingOrder);
    const std::size_t hardMargin = hardMarginOf(pages);
    DocumentWriter writer(control, CellUnit::Page);
    for (const PageLines& page : pages) {
        writePage(page, hardMargin, writer);
    }
    return std::move(writer).finish();
}

Document readPdf(std::string_view bytes, const Control& control) {
    return documentOfPages(printedText(bytes, control), control);
}

} // namespace kindred::ingest
