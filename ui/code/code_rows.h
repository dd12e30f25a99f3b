#pragma once

#include "ingest/cohort.h"
#include "ui/code/broken_lines.h"
#include "ui/code/scintilla.h"

#include <functional>
#include <map>

namespace kindred::ui {

/// One read-only file, laid out in rows. Rows are the lines as displayed, from 0: wrapping, padding and folding set
/// them apart from the file's lines. Offsets are bytes of SourceFile::text, and positions are Scintilla's.
class CodeRows : public QsciScintilla {
    Q_OBJECT
public:
    const FilePtr& file() const { return file_; }
    long positionOf(std::uint32_t offset) const { return breaks_.bytes.inCopy(offset); }

    /// Scrolls the bytes into view, near the top.
    void reveal(ByteRange bytes);
    /// Blank rows to put after some lines, which count from 1, in place of the last ones. Another file has none.
    void setPadding(const std::map<std::uint32_t, int>& rowsAfterLine);

    /// The first row of the byte's line.
    int rowOf(std::uint32_t offset) const;
    /// The one after the last row of the byte's line.
    int endRowOf(std::uint32_t offset) const;
    /// For a line from 1, or the one after the last.
    int rowOfLine(std::uint32_t line) const;
    std::uint32_t startOfRow(int row) const;
    int rowCount() const;
    int rowsOnScreen() const;
    int rowHeight() const;
    /// In the viewport, for bytes within one line. It may lie outside what is visible.
    QRect rectOf(ByteRange bytes) const;
    int marginsWidth() const;
    int zoom() const;
    /// While it is, the view may scroll though nobody asked it to.
    bool isWrapping() const { return wrapping_; }
    ByteRange selectedBytes() const;
    /// As the file has it.
    QString selectedCode() const;

Q_SIGNALS:
    /// The text has moved on the screen, or its size has changed.
    void moved();
    /// Lines have been wrapped again, to another width or size.
    void rewrapped();

protected:
    CodeRows();

    /// A null file empties the view. Call wrapAll() next.
    void setFile(FilePtr file);
    /// Long lines wrap, unless the file is huge.
    bool wraps() const { return wrapMode() != WrapNone; }
    void wrapAll();
    /// Hides the lines that are far from all of these ranges, which must be in order.
    void foldAround(std::span<const ByteRange> kept);
    void unfold();
    void fitMargins();

    long send(unsigned message, long first = 0, long second = 0) const;
    const BrokenLines& breaks() const { return breaks_; }
    std::uint32_t offsetAt(long position) const;

    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    QMimeData* toMimeData(const QByteArray& text, bool rectangular) const override;

private:
    // Lines here are Scintilla's, from 0.
    struct Fold {
        long first = 0;
        long end = 0;
    };

    void setShownText(std::string_view text);
    void rewrap();
    long lineOf(std::uint32_t offset) const { return send(SCI_LINEFROMPOSITION, positionOf(offset)); }
    void changeRows(const std::function<void()>& change);
    void annotate(long line, const QByteArray& text);
    void markCells();
    void paintLineNumbers();

    FilePtr file_;
    BrokenLines breaks_;
    std::vector<long> padded_;
    std::vector<Fold> folds_;
    bool wrapping_ = false;
};

} // namespace kindred::ui
