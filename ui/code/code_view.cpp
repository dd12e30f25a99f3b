#include "ui/code/code_view.h"

#include "ingest/cells.h"
#include "ui/code/code_styles.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"

#include <QFontDatabase>
#include <QKeyEvent>
#include <QMenu>
#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>

#include <algorithm>
#include <utility>

namespace kindred::ui {
namespace {

constexpr int renamedIndicator = 8;
constexpr int differenceIndicator = 9;
constexpr int spotlightIndicator = 10;
constexpr int spotlightInkIndicator = 11;
constexpr int cellMargin = 0;
constexpr int numberMargin = 1;
constexpr int cellEndMarker = 0;
constexpr long foldContextLines = 1;
constexpr long shortestFold = 3;
constexpr std::uint32_t blockBytes = 32 * 1024;
/// Rows can only be counted once every line is measured, which in a larger file would stall the window.
constexpr std::size_t mostWrappedBytes = 128 * 1024;
/// Scintilla fills the rows of annotations from this style.
constexpr int gapStyle = 0;

} // namespace

CodeView::CodeView(QWidget* parent) : QsciScintilla(parent) {
    setAccessibleName(tr("Source code"));
    setUtf8(true);
    setReadOnly(true);
    setFrameShape(QFrame::NoFrame);
    setAcceptDrops(false);
    setTabWidth(4);
    setExtraAscent(1);
    setExtraDescent(2); // Keeps a frame clear of underscores.
    setWrapIndentMode(WrapIndentIndented);
    setScrollWidth(1);
    setScrollWidthTracking(true);
    setMarginType(cellMargin, TextMargin);
    setMarginType(numberMargin, NumberMargin);
    setMarginMarkerMask(numberMargin, 0);
    setMarginSensitivity(numberMargin, false);
    setAnnotationDisplay(AnnotationStandard);
    markerDefine(Underline, cellEndMarker);
    send(SCI_SETUNDOCOLLECTION, 0);
    send(SCI_SETMODEVENTMASK, 0);
    // Any line must be able to reach the top, or the last match could not be brought level with its partner.
    send(SCI_SETENDATLASTLINE, 0);
    send(SCI_SETMARGINLEFT, 0, 6);
    applyTheme();

    connect(verticalScrollBar(), &QScrollBar::valueChanged, this, &CodeView::moved);
    connect(horizontalScrollBar(), &QScrollBar::valueChanged, this, &CodeView::moved);
    connect(this, &QsciScintillaBase::SCN_ZOOM, this, [this] {
        fitMargins();
        wrapAll();
        Q_EMIT rewrapped();
        Q_EMIT moved();
    });
}

long CodeView::send(unsigned message, long first, long second) const {
    return SendScintilla(message, static_cast<unsigned long>(first), second);
}

void CodeView::applyTheme() {
    const Theme& colours = theme();
    const auto setColour = [this](unsigned message, int target, const QColor& colour) {
        SendScintilla(message, static_cast<unsigned long>(target), colour);
    };
    const QByteArray family = QFontInfo(QFontDatabase::systemFont(QFontDatabase::FixedFont)).family().toUtf8();
    SendScintilla(SCI_STYLESETFONT, static_cast<uintptr_t>(STYLE_DEFAULT), family.constData());
    send(SCI_STYLESETSIZE, STYLE_DEFAULT, std::max(9, QFontInfo(QWidget::font()).pointSize()));
    setColour(SCI_STYLESETFORE, STYLE_DEFAULT, colours.text);
    setColour(SCI_STYLESETBACK, STYLE_DEFAULT, colours.surface);
    send(SCI_STYLECLEARALL);
    for (int paper = 0; paper < paperCount; ++paper) {
        for (int ink = 0; ink < inkCount; ++ink) {
            const int style = styleOf(static_cast<Ink>(ink), paper);
            setColour(SCI_STYLESETFORE, style, inkColour(static_cast<Ink>(ink), paper));
            setColour(SCI_STYLESETBACK, style, paperColour(paper));
            send(SCI_STYLESETEOLFILLED, style, 1);
            send(SCI_STYLESETITALIC, style, paper == starterPaper ? 1 : 0);
        }
    }
    setColour(SCI_STYLESETFORE, labelStyle, colours.accent);
    setColour(SCI_STYLESETBACK, labelStyle, colours.surface);
    setColour(SCI_STYLESETFORE, gapStyle, colours.accent);
    setColour(SCI_STYLESETBACK, gapStyle, colours.window);
    setMarginsForegroundColor(colours.tint(colours.muted, 0.85F));
    setMarginsBackgroundColor(colours.surface);
    setMarkerBackgroundColor(colours.tint(colours.accent, 0.5F), cellEndMarker);
    setCaretForegroundColor(colours.muted);
    resetSelectionForegroundColor();
    setColour(SCI_SETSELBACK, 1, colours.accent);
    send(SCI_SETSELALPHA, 80);

    const auto define = [&](int indicator, long style, const QColor& colour, long fill, long outline) {
        send(SCI_INDICSETSTYLE, indicator, style);
        setColour(SCI_INDICSETFORE, indicator, colour);
        send(SCI_INDICSETALPHA, indicator, fill);
        send(SCI_INDICSETOUTLINEALPHA, indicator, outline);
        send(SCI_INDICSETUNDER, indicator, 1);
    };
    define(renamedIndicator, INDIC_ROUNDBOX, colours.text, 16, 60);
    define(differenceIndicator, INDIC_STRAIGHTBOX, colours.warning, 0, 130);
    define(spotlightIndicator, INDIC_ROUNDBOX, colours.spotlight, 255, 255);
    define(spotlightInkIndicator, INDIC_TEXTFORE, Qt::black, 255, 255);
    fitMargins();
}

void CodeView::showFile(FilePtr file, CodeMarks marks) {
    marks_ = std::move(marks);
    colouredBlocks_.clear();
    if (file != file_) {
        file_ = std::move(file);
        setPadding({});
        setReadOnly(false);
        send(SCI_CLEARALL);
        // These visit every line, so they come while there is none.
        markerDeleteAll(cellEndMarker);
        clearMarginText();
        // Wrapping at words also breaks between styles, so the rows would change as blocks are coloured.
        setWrapMode(file_ && file_->text.size() <= mostWrappedBytes ? WrapWhitespace : WrapNone);
        send(SCI_SETLAYOUTCACHE, SC_CACHE_PAGE); // Or a very long line would be measured again at every paint.
        if (file_) {
            SendScintilla(SCI_APPENDTEXT, static_cast<uintptr_t>(file_->text.size()), file_->text.data());
        }
        setReadOnly(true);
        setScrollWidth(1);
        send(SCI_SETXOFFSET, 0);
        markCells();
        fitMargins();
        wrapAll();
    }
    if (file_) {
        applyMarks();
        applyFolding();
    }
    Q_EMIT moved();
}

void CodeView::wrapAll() {
    if (wrapMode() == WrapNone) {
        return;
    }
    // Scintilla wraps lazily, but for this message it finishes at once. It also unfolds the line.
    const QScopedValueRollback guard(wrapping_, true);
    SendScintilla(SCI_TEXTWIDTH, static_cast<uintptr_t>(STYLE_DEFAULT), " "); // Or it wraps to the old margins.
    const long last = lines() - 1;
    const bool hidden = send(SCI_GETLINEVISIBLE, last) == 0;
    send(SCI_ENSUREVISIBLE, last);
    if (hidden) {
        send(SCI_HIDELINES, last, last);
    }
}

void CodeView::resizeEvent(QResizeEvent* event) {
    {
        const QScopedValueRollback guard(wrapping_, true);
        QsciScintilla::resizeEvent(event);
    }
    if (event->size().width() != event->oldSize().width()) {
        wrapAll();
        Q_EMIT rewrapped();
    }
}

void CodeView::annotate(long line, const QByteArray& text) {
    SendScintilla(SCI_ANNOTATIONSETTEXT, static_cast<uintptr_t>(line), text.isEmpty() ? nullptr : text.constData());
}

void CodeView::setPadding(const std::map<std::uint32_t, int>& rowsAfterLine) {
    for (const long line : std::exchange(padded_, {})) {
        annotate(line, {});
    }
    for (const auto& [number, rows] : rowsAfterLine) {
        // A line that carries the label of a fold has no room for more.
        if (const long line = number - 1; rows > 0 && send(SCI_ANNOTATIONGETLINES, line) == 0) {
            annotate(line, ' ' + QByteArray(rows - 1, '\n'));
            padded_.push_back(line);
        }
    }
    Q_EMIT moved();
}

void CodeView::applyMarks() {
    marks_.differences = lineByLine(file_->text, marks_.differences);
    clearIndicator(renamedIndicator);
    clearIndicator(differenceIndicator);
    spotlight({});
    colourBlock(0);
    viewport()->update();
}

ByteRange CodeView::bytesOfBlock(std::uint32_t block) const {
    return {block * blockBytes, std::min((block + 1) * blockBytes, static_cast<std::uint32_t>(file_->text.size()))};
}

void CodeView::colourBlock(std::uint32_t block) {
    if (!colouredBlocks_.insert(block).second) {
        return;
    }
    const ByteRange part = bytesOfBlock(block);
    const std::string styles = stylesOf(*file_, marks_, part);
    send(SCI_STARTSTYLING, part.begin);
    SendScintilla(SCI_SETSTYLINGEX, static_cast<uintptr_t>(styles.size()), styles.data());
    indicate(renamedIndicator, marks_.renamed, part);
    indicate(differenceIndicator, marks_.differences, part);
    indicate(spotlightIndicator, lit_, part);
    indicate(spotlightInkIndicator, lit_, part);
}

void CodeView::paintEvent(QPaintEvent* event) {
    // Row by row, since folding may put lines that are far apart on one screen.
    for (int row = 0; file_ && row <= rowsOnScreen(); ++row) {
        const long line = send(SCI_LINEFROMPOSITION, startOfRow(firstVisibleLine() + row));
        const long last = send(SCI_GETLINEENDPOSITION, line) + 1; // The line end colours the rest of the row.
        for (long block = send(SCI_POSITIONFROMLINE, line) / blockBytes;
             block <= std::min<long>(last, length()) / blockBytes; ++block) {
            colourBlock(static_cast<std::uint32_t>(block));
        }
    }
    QsciScintilla::paintEvent(event);
    if (file_) {
        paintBareRows();
    }
}

void CodeView::paintBareRows() {
    // Scintilla gives no style to an empty line, or to the indent of a wrapped one. That would tear holes in a match.
    QPainter painter(viewport());
    const int left = marginsWidth() + static_cast<int>(send(SCI_GETMARGINLEFT));
    for (int row = firstVisibleLine(); row <= std::min(firstVisibleLine() + rowsOnScreen(), rowCount() - 1); ++row) {
        const long line = send(SCI_DOCLINEFROMVISIBLE, row);
        const auto start = static_cast<std::uint32_t>(send(SCI_POSITIONFROMLINE, line));
        const bool empty = send(SCI_GETLINEENDPOSITION, line) == start;
        if (row >= endRowOf(start) || (!empty && row == rowOf(start))) {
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
            send(SCI_INDICATORFILLRANGE, bytes.begin, bytes.size());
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

void CodeView::markCells() {
    if (!file_) {
        return;
    }
    for (const Cell& cell : headedCells(*file_)) {
        const int line = static_cast<int>(send(SCI_LINEFROMPOSITION, cell.bytes.begin));
        setMarginText(line, ' ' + fromUtf8(cellHeading(*file_, cell.number)), labelStyle);
        if (line > 0) {
            markerAdd(line - 1, cellEndMarker);
        }
    }
}

void CodeView::fitMargins() {
    setMarginWidth(numberMargin, file_ ? QString::number(std::max(lines(), 99) * 10) + ' ' : QString());
    if (file_ && !file_->cells.empty()) {
        setMarginWidth(cellMargin, ' ' + fromUtf8(cellHeading(*file_, file_->cells.back().number)));
    } else {
        setMarginWidth(cellMargin, 0);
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

void CodeView::applyFolding() {
    const long lineCount = lines();
    if (folded_ || send(SCI_GETALLLINESVISIBLE) == 0) {
        setPadding({});
    }
    if (send(SCI_GETALLLINESVISIBLE) == 0) {
        send(SCI_SHOWLINES, 0, lineCount - 1);
        send(SCI_ANNOTATIONCLEARALL);
    }
    if (!folded_) {
        return;
    }
    const auto hide = [this](long first, long end) {
        if (end - first >= shortestFold) {
            send(SCI_HIDELINES, first, end - 1);
            annotate(first - 1, tr("··· %1 lines without a match ···").arg(end - first).toUtf8());
        }
    };
    std::ranges::sort(marks_.highlights, {}, &Highlight::bytes);
    long next = 1; // Scintilla cannot hide the first line.
    for (const Highlight& highlight : marks_.highlights) {
        hide(next, send(SCI_LINEFROMPOSITION, highlight.bytes.begin) - foldContextLines);
        next = std::max(next, send(SCI_LINEFROMPOSITION, highlight.bytes.end) + 1 + foldContextLines);
    }
    hide(next, lineCount);
}

void CodeView::reveal(ByteRange bytes) {
    const int row = firstVisibleLine() + rectOf({bytes.begin, bytes.begin}).top() / rowHeight();
    setFirstVisibleLine(std::max(0, row - rowsOnScreen() / 5));
    send(SCI_SETXOFFSET, 0);
    const int left = rectOf({bytes.begin, bytes.begin}).left();
    if (isVisible() && wrapMode() == WrapNone && left > viewport()->width() - 60) {
        send(SCI_SETXOFFSET, left - viewport()->width() / 2);
    }
}

std::optional<std::size_t> CodeView::colourAt(std::uint32_t offset) const {
    const int paper = paperOf(static_cast<int>(send(SCI_GETSTYLEAT, offset)));
    return paper >= firstMatchPaper ? std::optional<std::size_t>(paper - firstMatchPaper) : std::nullopt;
}

bool CodeView::isLit(std::uint32_t offset) const {
    return send(SCI_INDICATORVALUEAT, spotlightIndicator, offset) != 0;
}

bool CodeView::isGreyed(std::uint32_t offset) const {
    return paperOf(static_cast<int>(send(SCI_GETSTYLEAT, offset))) == starterPaper;
}

int CodeView::rowOf(std::uint32_t offset) const {
    return static_cast<int>(send(SCI_VISIBLEFROMDOCLINE, send(SCI_LINEFROMPOSITION, offset)));
}

int CodeView::endRowOf(std::uint32_t offset) const {
    const long line = send(SCI_LINEFROMPOSITION, offset);
    return std::max(rowOf(offset),
                    static_cast<int>(send(SCI_VISIBLEFROMDOCLINE, line + 1) - send(SCI_ANNOTATIONGETLINES, line)));
}

int CodeView::rowOfLine(std::uint32_t line) const {
    return static_cast<int>(send(SCI_VISIBLEFROMDOCLINE, line - 1));
}

std::uint32_t CodeView::startOfRow(int row) const {
    const long line = std::min<long>(send(SCI_DOCLINEFROMVISIBLE, std::max(row, 0)), lines() - 1);
    return static_cast<std::uint32_t>(send(SCI_GETLINEINDENTPOSITION, line));
}

int CodeView::rowCount() const {
    return std::max(1, static_cast<int>(send(SCI_VISIBLEFROMDOCLINE, lines())));
}

int CodeView::rowsOnScreen() const {
    return static_cast<int>(send(SCI_LINESONSCREEN));
}

int CodeView::rowHeight() const {
    return textHeight(0);
}

QRect CodeView::rectOf(ByteRange bytes) const {
    const int left = static_cast<int>(send(SCI_POINTXFROMPOSITION, 0, bytes.begin));
    const int right = static_cast<int>(send(SCI_POINTXFROMPOSITION, 0, bytes.end));
    return {left, static_cast<int>(send(SCI_POINTYFROMPOSITION, 0, bytes.begin)), std::max(0, right - left),
            rowHeight()};
}

int CodeView::marginsWidth() const {
    return marginWidth(cellMargin) + marginWidth(numberMargin);
}

int CodeView::zoom() const {
    return static_cast<int>(send(SCI_GETZOOM));
}

bool CodeView::askWhoElse() {
    if (!file_ || !hasSelectedText()) {
        return false;
    }
    Q_EMIT whoElseRequested(selectedText(), file_->language);
    return true;
}

bool CodeView::event(QEvent* event) {
    if (event->type() == QEvent::StyleChange) {
        applyTheme();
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
        send(SCI_SETEMPTYSELECTION, startOfRow(firstVisibleLine() + 1));
    }
    const long before = send(SCI_GETCURRENTPOS);
    QsciScintilla::keyPressEvent(event);
    // The caret does for the keyboard what the pointer does for the mouse.
    if (const long caret = send(SCI_GETCURRENTPOS); caret != before) {
        Q_EMIT hovered(static_cast<std::uint32_t>(caret));
    }
}

void CodeView::mouseMoveEvent(QMouseEvent* event) {
    QsciScintilla::mouseMoveEvent(event);
    const long offset = send(SCI_CHARPOSITIONFROMPOINTCLOSE, event->pos().x(), event->pos().y());
    const bool onText = offset >= 0 && event->buttons() == Qt::NoButton;
    Q_EMIT hovered(onText ? std::optional(static_cast<std::uint32_t>(offset)) : std::nullopt);
}

void CodeView::mouseReleaseEvent(QMouseEvent* event) {
    QsciScintilla::mouseReleaseEvent(event);
    if (event->button() == Qt::LeftButton && file_ && send(SCI_GETSELECTIONEMPTY) != 0) {
        Q_EMIT clicked(static_cast<std::uint32_t>(send(SCI_CHARPOSITIONFROMPOINT, event->pos().x(), event->pos().y())));
    }
}

void CodeView::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (searchOffered_) {
        menu->addAction(tr("Who else has this?"), this, &CodeView::askWhoElse)->setEnabled(hasSelectedText());
        menu->addSeparator();
    }
    menu->addAction(tr("Copy"), this, &CodeView::copy)->setEnabled(hasSelectedText());
    menu->addAction(tr("Select all"), this, [this] { selectAll(); });
    menu->popup(event->globalPos());
}

} // namespace kindred::ui
