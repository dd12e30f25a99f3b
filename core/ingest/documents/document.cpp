#include "ingest/documents/document.h"

#include "base/error.h"
#include "ingest/documents/package.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

namespace kindred::ingest {
namespace {

constexpr std::string_view zipMark = "PK\3\4";
constexpr std::string_view compoundFileMark = "\xd0\xcf\x11\xe0";

/// Word and OpenDocument files and live scripts are zips, with their text in one part.
Document readPackage(std::string bytes, const Control& control) {
    const Package package(std::move(bytes), control);
    const std::string word = package.target("", "officeDocument");
    const std::string script = word.empty() ? package.target("", "document") : std::string();
    const Package::Part main =
        package.read(word + script, " word/document.xml word/document2.xml content.xml matlab/document.xml ");
    if (main.path.empty()) {
        throw Error(tr("a zip with no document's text in it"));
    }
    return readOfficeXml(main.xml, !script.empty() || main.path.starts_with("matlab/"), control);
}

} // namespace

bool startsDocument(std::string_view bytes) {
    return startsWithAny(bytes, {"%PDF-", "{\\rtf", zipMark}) || startsRacketEditor(bytes);
}

Document readDocument(std::string bytes, const Control& control) {
    constexpr std::size_t reach = 1024; // PDF readers allow so much before the header.
    const std::string_view head = std::string_view(bytes).substr(0, reach);
    if (head.starts_with(zipMark)) {
        return readPackage(std::move(bytes), control);
    }
    if (head.starts_with("{\\rtf")) {
        return readRtf(bytes, control);
    }
    if (startsRacketEditor(head)) {
        return readRacketEditor(bytes, control);
    }
    if (contains(head, "%PDF-")) {
        return readPdf(bytes, control);
    }
    if (head.starts_with(compoundFileMark)) {
        throw Error(tr("in Word's old format, or locked with a password: save it as a plain .docx"));
    }
    if (contains(head, "<office:document")) {
        return readOfficeXml(bytes, false, control);
    }
    if (isBinary(bytes)) {
        throw Error(tr("a damaged document"));
    }
    // Word opens a web page or plain text under its own endings, so students hand those in.
    const bool isPage = contains(lowered(head), "<html");
    const std::string text = decode(std::move(bytes)).text;
    if (isPage) {
        return readWebPage(text, control);
    }
    DocumentWriter writer(control);
    writer.add(text);
    return std::move(writer).finish();
}

std::string whyTooSlow() {
    return tr("takes too long to read");
}

std::string whyTooMuchText() {
    return tr("holds more than %1 MB of text", {std::to_string(largestSource / megabyte)});
}

DocumentWriter::DocumentWriter(const Control& control, CellUnit unit)
    : document_{.unit = unit}, control_(control), deadline_(longestReading) {}

void DocumentWriter::add(std::string_view utf8) {
    if (document_.text.size() + utf8.size() > largestSource) {
        throw Error(whyTooMuchText());
    }
    std::ranges::copy_if(utf8, std::back_inserter(document_.text),
                         [](char byte) { return byte != '\0' && byte != '\r'; });
}

void DocumentWriter::endCell() {
    const bool hasText = !trimmed(std::string_view(document_.text).substr(cellBegin_)).empty();
    if (!hasText || !atLineStart()) {
        add("\n");
    }
    const auto end = static_cast<std::uint32_t>(document_.text.size());
    count_ += hasText || document_.unit == CellUnit::Page ? 1 : 0;
    if (hasText) {
        document_.cells.push_back({count_, {cellBegin_, end}});
    }
    cellBegin_ = end;
}

void DocumentWriter::checkpoint() const {
    control_.checkpoint();
    if (deadline_.hasExpired()) {
        throw Error(whyTooSlow());
    }
}

Document DocumentWriter::finish() && {
    if (inCell()) {
        endCell();
    }
    return std::move(document_);
}

} // namespace kindred::ingest
