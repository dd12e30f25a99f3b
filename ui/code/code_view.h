#pragma once

#include "analysis/align/match_detail.h"
#include "ui/code/code_rows.h"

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
    bool deep = false;  ///< Nobody outside their group has it. It lies on another highlight.
};

struct CodeMarks {
    std::vector<Highlight> highlights;
    std::vector<ByteRange> differences; ///< Lose their highlight, and are framed. A line below would hide underscores.
    std::vector<ByteRange> renamed;     ///< Boxed.
    std::vector<ByteRange> starter;     ///< Greyed.
};

/// A file coloured from its own tokens, and marked. A huge one is coloured a block at a time, as the blocks come on
/// the screen.
class CodeView : public CodeRows {
    Q_OBJECT
public:
    explicit CodeView(const QString& accessibleName = tr("Source code"));

    /// A null file empties the view. Showing the same file again keeps the reader's place.
    void showFile(FilePtr file, CodeMarks marks = {});
    /// With its starter code greyed.
    void showMasked(const MaskedFile& masked, CodeMarks marks = {});
    const CodeMarks& marks() const { return marks_; }

    /// Lights these bytes, and puts out the last ones.
    void spotlight(std::span<const ByteRange> ranges);
    /// Hides the lines that are far from any highlight.
    void setFolded(bool folded);
    /// Adds "Who else has this?" to the context menu.
    void offerSearch(bool offered) { searchOffered_ = offered; }
    /// Emits whoElseRequested() for the selection. False if nothing is selected.
    bool askWhoElse();

Q_SIGNALS:
    /// The pointer is over this byte, or over no text at all.
    void hovered(std::optional<std::uint32_t> offset);
    /// A click that selected nothing.
    void clicked(std::uint32_t offset);
    void whoElseRequested(const QString& code, const kindred::Language* language);

protected:
    bool event(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    void applyMarks();
    void applyFolding();
    void paintBareRows();
    void colourBlock(std::uint32_t block);
    void clearIndicator(int indicator);
    void indicate(int indicator, std::span<const ByteRange> ranges, ByteRange part);
    ByteRange bytesOfBlock(std::uint32_t block) const;

    CodeMarks marks_;
    std::vector<ByteRange> lit_;
    std::set<std::uint32_t> colouredBlocks_;
    bool folded_ = false;
    bool searchOffered_ = false;
};

} // namespace kindred::ui
