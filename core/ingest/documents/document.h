#pragma once

// A document as plain text, with the page or paragraph of each part. Its code is picked out later: see listing.h.

#include "base/control.h"
#include "ingest/cohort.h"

#include <QDeadlineTimer>

namespace kindred::ingest {

struct Document {
    std::string text; ///< Valid UTF-8, with a line feed after each line.
    std::vector<Cell> cells;
    CellUnit unit = CellUnit::Paragraph;
    const Language* language = nullptr; ///< Set if the format says that all of the text is code.
};

/// Whether these are the first bytes of a PDF, RTF, Word, OpenDocument or DrRacket file, or of some other zip.
bool startsDocument(std::string_view bytes);
bool startsRacketEditor(std::string_view bytes);

/// The bytes decide the format, whatever the file is called. Throws Error with the bare cause, for a Notice.
Document readDocument(std::string bytes, const Control& control);

// Each of these reads one format, and throws likewise.

Document readPdf(std::string_view bytes, const Control& control);
Document readRtf(std::string_view bytes, const Control& control);
/// The main part of a Word or OpenDocument file, or with `liveScript` of a MATLAB live script.
Document readOfficeXml(std::string_view xml, bool liveScript, const Control& control);
Document readRacketEditor(std::string_view bytes, const Control& control);
Document readWebPage(std::string_view utf8, const Control& control);

/// The pages that pdftotext printed, without their headers and footers, column by column, and with wrapped lines
/// joined.
Document documentOfPages(std::string_view utf8, const Control& control);

/// Gathers a document's text, within the limits on its size and on the time for reading it.
class DocumentWriter {
public:
    explicit DocumentWriter(const Control& control, CellUnit unit = CellUnit::Paragraph);

    void add(std::string_view utf8);
    /// Ends a paragraph or a page. A paragraph without text is not counted, as no reader would count it.
    void endCell();
    /// Counts a paragraph whose text is not wanted.
    void skipCell() { ++count_; }
    bool atLineStart() const { return document_.text.empty() || document_.text.back() == '\n'; }
    bool inCell() const { return cellBegin_ < document_.text.size(); }
    /// For a reader to call at each step. Throws Cancelled, or Error once the time is up.
    void checkpoint() const;

    Document finish() &&;

private:
    Document document_;
    const Control& control_;
    QDeadlineTimer deadline_;
    std::uint32_t cellBegin_ = 0;
    std::uint32_t count_ = 0;
};

/// For turning a document into text. Unpacking it and finding its code take the rest of the 10 s that are promised.
constexpr std::chrono::seconds longestReading{6};
std::string whyTooSlow();
std::string whyTooMuchText();

} // namespace kindred::ingest
