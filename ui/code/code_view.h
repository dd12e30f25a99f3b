#pragma once

#include "ingest/cohort.h"
#include "ui/code/scintilla.h"

#include <map>
#include <optional>
#include <set>
#include <span>
#include <vector>

namespace kindred::ui {

/// A stretch of text on one of the theme's match colours.
struct Highlight {
    ByteRange bytes;
    std::size_t colour = 0;
    bool faded = false; ///< It says little, since many have it.
};

struct CodeMarks {
    std::vector<Highlight> highlights;
    std::vector<ByteRange> differences; ///< Lose their highlight, and are framed. A line below would hide underscores.
    std::vector<ByteRange> renamed;     ///< Boxed.
    std::vector<ByteRange> starter;     ///< Greyed.
};

/// One read-only file, coloured from its own tokens. All positions are bytes of SourceFile::text.
/// It is coloured a block at a time, as the blocks come on the screen. Long lines wrap, unless the file is huge.
class CodeView : public QsciScintilla {
    Q_OBJECT
public:
    explicit CodeView(QWidget* parent = nullptr);

    /// A null file empties the view. Showing the same file again keeps the reader's place.
    void showFile(FilePtr file, CodeMarks marks = {});
    const FilePtr& file() const { return file_; }

    /// Scrolls the bytes into view, near the top.
    void reveal(ByteRange bytes);
    /// Lights these bytes, and puts out the last ones.
    void spotlight(std::span<const ByteRange> ranges);
    /// Hides the lines that are far from any highlight.
    void setFolded(bool folded);
    /// Blank rows to put after some lines, which count from 1, in place of the last ones. Another file has none.
    void setPadding(const std::map<std::uint32_t, int>& rowsAfterLine);
    /// Adds "Who else has this?" to the context menu.
    void offerSearch(bool offered) { searchOffered_ = offered; }
    /// Emits whoElseRequested() for the selection. False if nothing is selected.
    bool askWhoElse();

    /// What is drawn at a byte, if its block has been on the screen.
    std::optional<std::size_t> colourAt(std::uint32_t offset) const;
    bool isLit(std::uint32_t offset) const;
    bool isGreyed(std::uint32_t offset) const;

    /// Rows are the lines as displayed, from 0. Wrapping, padding and folding set them apart from the file's lines.
    /// This is the first row of the byte's line.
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

Q_SIGNALS:
    /// The pointer is over this byte, or over no text at all.
    void hovered(std::optional<std::uint32_t> offset);
    /// A click that selected nothing.
    void clicked(std::uint32_t offset);
    /// The text has moved on the screen, or its size has changed.
    void moved();
    /// Lines have been wrapped again, to another width or size.
    void rewrapped();
    void whoElseRequested(const QString& code, const kindred::Language* language);

protected:
    bool event(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    long send(unsigned message, long first = 0, long second = 0) const;
    void applyTheme();
    void applyMarks();
    void applyFolding();
    void annotate(long line, const QByteArray& text);
    void paintBareRows();
    void wrapAll();
    void markCells();
    void fitMargins();
    void colourBlock(std::uint32_t block);
    void clearIndicator(int indicator);
    void indicate(int indicator, std::span<const ByteRange> ranges, ByteRange part);
    ByteRange bytesOfBlock(std::uint32_t block) const;

    FilePtr file_;
    CodeMarks marks_;
    std::vector<ByteRange> lit_;
    std::set<std::uint32_t> colouredBlocks_;
    std::vector<long> padded_; ///< Scintilla's lines, from 0.
    bool wrapping_ = false;
    bool folded_ = false;
    bool searchOffered_ = false;
};

} // namespace kindred::ui
