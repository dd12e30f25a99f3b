#include "ui/code/code_view.h"

#include "ui/code/code_styles.h"
#include "ui/kit/widgets.h"

#include <QKeyEvent>
#include <QPainter>

#include <algorithm>
#include <utility>

namespace kindred::ui {
namespace {

constexpr std::uint32_t blockBytes = 32 * 1024;

} // namespace

CodeView::CodeView(const QString& accessibleName) {
    setAccessibleName(accessibleName);
    applyTheme(*this);
    fitMargins();
}

void CodeView::showFile(FilePtr file, CodeMarks marks) {
    marks_ = std::move(marks);
    colouredBlocks_.clear();
    const bool isOther = file != this->file();
    if (isOther) {
        setFile(std::move(file));
    }
    if (this->file()) {
        applyMarks();
        if (isOther) {
            wrapAll();
        }
        applyFolding();
    }
    Q_EMIT moved();
}

void CodeView::showMasked(const MaskedFile& masked, CodeMarks marks) {
    for (const TokenRange tokens : masked.masked) {
        marks.starter.push_back(bytesOf(*masked.file, tokens));
    }
    showFile(masked.file, std::move(marks));
}

void CodeView::applyFolding() {
    if (!folded_) {
        unfold();
        return;
    }
    std::vector<ByteRange> kept(marks_.highlights.size());
    std::ranges::transform(marks_.highlights, kept.begin(), &Highlight::bytes);
    std::ranges::sort(kept);
    foldAround(kept);
}

void CodeView::applyMarks() {
    marks_.differences = lineByLine(file()->text, marks_.differences);
    clearIndicator(renamedIndicator);
    clearIndicator(differenceIndicator);
    spotlight({});
    // Wrapping measures every line, which is far quicker once it has its styles.
    for (std::uint32_t block = 0; block <= (wraps() ? file()->text.size() / blockBytes : 0); ++block) {
        colourBlock(block);
    }
    viewport()->update();
}

ByteRange CodeView::bytesOfBlock(std::uint32_t block) const {
    return {block * blockBytes, std::min((block + 1) * blockBytes, static_cast<std::uint32_t>(file()->text.size()))};
}

void CodeView::colourBlock(std::uint32_t block) {
    if (!colouredBlocks_.insert(block).second) {
        return;
    }
    const ByteRange part = bytesOfBlock(block);
    const std::string styles = breaks().stylesFor(stylesOf(*file(), marks_, part), part.begin);
    send(SCI_STARTSTYLING, positionOf(part.begin));
    SendScintilla(SCI_SETSTYLINGEX, static_cast<uintptr_t>(styles.size()), styles.data());
    indicate(renamedIndicator, marks_.renamed, part);
    indicate(differenceIndicator, marks_.differences, part);
    indicate(spotlightIndicator, lit_, part);
    indicate(spotlightInkIndicator, lit_, part);
}

void CodeView::paintEvent(QPaintEvent* event) {
    // Row by row, since folding may put lines that are far apart on one screen.
    for (int row = 0; file() && row <= rowsOnScreen(); ++row) {
        const long line = send(SCI_LINEFROMPOSITION, positionOf(startOfRow(firstVisibleLine() + row)));
        // The line end colours the rest of the row.
        const std::uint32_t last = offsetAt(std::min<long>(send(SCI_GETLINEENDPOSITION, line) + 1, length()));
        for (std::uint32_t block = offsetAt(send(SCI_POSITIONFROMLINE, line)) / blockBytes; block <= last / blockBytes;
             ++block) {
            colourBlock(block);
        }
    }
    CodeRows::paintEvent(event);
    if (file()) {
        paintBareRows();
    }
}

void CodeView::paintBareRows() {
    // Scintilla gives no style to an empty line, or to the indent of a wrapped one. That would tear holes in a match.
    QPainter painter(viewport());
    const int left = marginsWidth() + static_cast<int>(send(SCI_GETMARGINLEFT));
    for (int row = firstVisibleLine(); row <= std::min(firstVisibleLine() + rowsOnScreen(), rowCount() - 1); ++row) {
        const long line = send(SCI_DOCLINEFROMVISIBLE, row);
        const long start = send(SCI_POSITIONFROMLINE, line);
        const bool empty = send(SCI_GETLINEENDPOSITION, line) == start;
        if (row >= endRowOf(offsetAt(start)) || (!empty && row == rowOf(offsetAt(start)))) {
            continue;
        }
        const int top = (row - firstVisibleLine()) * rowHeight();
        const long first = empty ? start : send(SCI_POSITIONFROMPOINT, left, top);
        const int right = empty ? viewport()->width() - 1 : static_cast<int>(send(SCI_POINTXFROMPOSITION, 0, first));
        const int paper = std::max(plainPaper, paperOf(static_cast<int>(send(SCI_GETSTYLEAT, first))));
        const int caret = hasFocus() && empty && send(SCI_GETCURRENTPOS) == start ? 1 : 0;
        painter.fillRect(left + caret, top, right - left - caret, rowHeight(), paperColour(paper));
    }
}

void CodeView::clearIndicator(int indicator) {
    send(SCI_SETINDICATORCURRENT, indicator);
    send(SCI_INDICATORCLEARRANGE, 0, length());
}

void CodeView::indicate(int indicator, std::span<const ByteRange> ranges, ByteRange part) {
    send(SCI_SETINDICATORCURRENT, indicator);
    for (const ByteRange bytes : ranges) {
        if (bytes.overlaps(part)) {
            send(SCI_INDICATORFILLRANGE, positionOf(bytes.begin), positionOf(bytes.end) - positionOf(bytes.begin));
        }
    }
}

void CodeView::spotlight(std::span<const ByteRange> ranges) {
    lit_.assign(ranges.begin(), ranges.end());
    for (const int indicator : {spotlightIndicator, spotlightInkIndicator}) {
        clearIndicator(indicator);
        for (const std::uint32_t block : colouredBlocks_) {
            indicate(indicator, lit_, bytesOfBlock(block));
        }
    }
}

void CodeView::setFolded(bool folded) {
    if (folded != folded_) {
        const std::uint32_t top = startOfRow(firstVisibleLine());
        folded_ = folded;
        applyFolding();
        setFirstVisibleLine(rowOf(top));
        Q_EMIT moved();
    }
}

bool CodeView::askWhoElse() {
    if (!file() || !hasSelectedText()) {
        return false;
    }
    Q_EMIT whoElseRequested(selectedCode(), file()->language);
    return true;
}

bool CodeView::event(QEvent* event) {
    if (event->type() == QEvent::StyleChange) {
        applyTheme(*this);
        fitMargins();
    }
    if (event->type() == QEvent::ShortcutOverride) {
        // The view is read-only, so the window's shortcuts come before an editor's keys.
        return false;
    }
    return QsciScintilla::event(event);
}

bool CodeView::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::Leave) {
        Q_EMIT hovered(std::nullopt);
    }
    return QsciScintilla::viewportEvent(event);
}

void CodeView::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        event->ignore(); // It leads back to the list.
        return;
    }
    // A caret that was left out of sight would pull the view back to it.
    const int caretTop = static_cast<int>(send(SCI_POINTYFROMPOSITION, 0, send(SCI_GETCURRENTPOS)));
    if (!hasSelectedText() && (caretTop < 0 || caretTop > viewport()->height())) {
        send(SCI_SETEMPTYSELECTION, positionOf(startOfRow(firstVisibleLine() + 1)));
    }
    const long before = send(SCI_GETCURRENTPOS);
    QsciScintilla::keyPressEvent(event);
    // The caret does for the keyboard what the pointer does for the mouse.
    if (const long caret = send(SCI_GETCURRENTPOS); caret != before) {
        Q_EMIT hovered(offsetAt(caret));
    }
}

void CodeView::mouseMoveEvent(QMouseEvent* event) {
    QsciScintilla::mouseMoveEvent(event);
    const long position = send(SCI_CHARPOSITIONFROMPOINTCLOSE, event->pos().x(), event->pos().y());
    const bool onText = position >= 0 && event->buttons() == Qt::NoButton;
    Q_EMIT hovered(onText ? std::optional(offsetAt(position)) : std::nullopt);
}

void CodeView::mouseReleaseEvent(QMouseEvent* event) {
    QsciScintilla::mouseReleaseEvent(event);
    if (event->button() == Qt::LeftButton && file() && send(SCI_GETSELECTIONEMPTY) != 0) {
        Q_EMIT clicked(offsetAt(send(SCI_CHARPOSITIONFROMPOINT, event->pos().x(), event->pos().y())));
    }
}

void CodeView::contextMenuEvent(QContextMenuEvent* event) {
    QMenu* menu = makePopup(this);
    if (searchOffered_) {
        menu->addAction(tr("Who else has this?"), this, &CodeView::askWhoElse)->setEnabled(hasSelectedText());
        menu->addSeparator();
    }
    menu->addAction(tr("Copy"), this, &CodeView::copy)->setEnabled(hasSelectedText());
    menu->addAction(tr("Select all"), this, [this] { selectAll(); });
    menu->popup(event->globalPos());
}

} // namespace kindred::ui
