#include "ui/code/code_rows.h"

#include "ingest/cells.h"
#include "ui/code/code_styles.h"
#include "ui/kit/widgets.h"

#include <QPainter>
#include <QResizeEvent>
#include <QScopedValueRollback>
#include <QScrollBar>

#include <algorithm>
#include <utility>

namespace kindred::ui {
namespace {

constexpr int cellMargin = 0;
constexpr int numberMargin = 1;
constexpr long foldContextLines = 1;
constexpr long shortestFold = 3;
/// Rows can only be counted once every line is measured, which in a larger file would stall the window.
constexpr std::size_t mostWrappedBytes = 40 * 1024;
/// How many short runs of one style Scintilla keeps the widths of.
constexpr long measuredWords = 8192;

} // namespace

CodeRows::CodeRows() {
    setFrameShape(QFrame::NoFrame);
    setAcceptDrops(false);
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
    send(SCI_SETMODEVENTMASK, 0);
    // Any line must be able to reach the top, or the last match could not be brought level with its partner.
    send(SCI_SETENDATLASTLINE, 0);
    send(SCI_SETPOSITIONCACHE, measuredWords);
    send(SCI_SETMARGINLEFT, 0, 6);
    setShownText("");

    connect(verticalScrollBar(), &QScrollBar::valueChanged, this, &CodeRows::moved);
    connect(horizontalScrollBar(), &QScrollBar::valueChanged, this, &CodeRows::moved);
    connect(this, &QsciScintillaBase::SCN_ZOOM, this, [this] {
        fitMargins();
        rewrap();
        Q_EMIT moved();
    });
}

long CodeRows::send(unsigned message, long first, long second) const {
    return SendScintilla(message, static_cast<unsigned long>(first), second);
}

std::uint32_t CodeRows::offsetAt(long position) const {
    return static_cast<std::uint32_t>(breaks_.bytes.inOriginal(position));
}

void CodeRows::setShownText(std::string_view text) {
    // Emptying the old document would visit each of its lines.
    setDocument(QsciDocument());
    setUtf8(true);
    setTabWidth(4);
    send(SCI_SETUNDOCOLLECTION, 0);
    SendScintilla(SCI_APPENDTEXT, static_cast<uintptr_t>(text.size()), text.data());
    setReadOnly(true);
}

void CodeRows::setFile(FilePtr file) {
    file_ = std::move(file);
    const std::string_view text = file_ ? std::string_view(file_->text) : std::string_view("");
    breaks_ = BrokenLines(text);
    padded_.clear();
    folds_.clear();
    // Wrapping at words also breaks between styles, so the rows would change with the marks.
    setWrapMode(file_ && text.size() <= mostWrappedBytes ? WrapWhitespace : WrapNone);
    send(SCI_SETLAYOUTCACHE, SC_CACHE_PAGE); // Or each line would be measured again at every paint.
    setShownText(breaks_.any() ? std::string_view(breaks_.textFor(text)) : text);
    setScrollWidth(1);
    send(SCI_SETXOFFSET, 0);
    markCells();
    fitMargins();
}

void CodeRows::wrapAll() {
    if (!wraps()) {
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

void CodeRows::rewrap() {
    if (wraps()) {
        wrapAll();
        Q_EMIT rewrapped();
    }
}

void CodeRows::resizeEvent(QResizeEvent* event) {
    {
        const QScopedValueRollback guard(wrapping_, true);
        QsciScintilla::resizeEvent(event);
    }
    if (event->size().width() != event->oldSize().width()) {
        rewrap();
    }
}

void CodeRows::changeRows(const std::function<void()>& change) {
    // Qt lays the widget out anew for each change of the bar's range, so it hears only of the last.
    QScrollBar* bar = verticalScrollBar();
    const int top = bar->value();
    {
        const QSignalBlocker blocker(bar);
        change();
    }
    Q_EMIT bar->rangeChanged(bar->minimum(), bar->maximum());
    if (bar->value() != top) {
        Q_EMIT bar->valueChanged(bar->value());
    }
    Q_EMIT moved();
}

void CodeRows::annotate(long line, const QByteArray& text) {
    SendScintilla(SCI_ANNOTATIONSETTEXT, static_cast<uintptr_t>(line), text.isEmpty() ? nullptr : text.constData());
}

void CodeRows::setPadding(const std::map<std::uint32_t, int>& rowsAfterLine) {
    changeRows([&] {
        for (const long line : std::exchange(padded_, {})) {
            annotate(line, {});
        }
        for (const auto& [number, rows] : rowsAfterLine) {
            // A line that carries the label of a fold has no room for more.
            if (const long line = breaks_.lines.inCopy(number) - 1;
                rows > 0 && send(SCI_ANNOTATIONGETLINES, line) == 0) {
                annotate(line, ' ' + QByteArray(rows - 1, '\n'));
                padded_.push_back(line);
            }
        }
    });
}

void CodeRows::unfold() {
    if (folds_.empty()) {
        return;
    }
    setPadding({});
    changeRows([this] {
        for (const Fold hidden : std::exchange(folds_, {})) {
            send(SCI_SHOWLINES, hidden.first, hidden.end - 1);
            annotate(hidden.first - 1, {});
        }
    });
}

void CodeRows::foldAround(std::span<const ByteRange> kept) {
    unfold();
    setPadding({});
    const auto hide = [this](long first, long end) {
        if (end - first >= shortestFold) {
            send(SCI_HIDELINES, first, end - 1);
            annotate(first - 1, tr("··· %1 lines without a match ···").arg(end - first).toUtf8());
            folds_.push_back({first, end});
        }
    };
    changeRows([&] {
        long next = 1; // Scintilla cannot hide the first line.
        for (const ByteRange bytes : kept) {
            hide(next, lineOf(bytes.begin) - foldContextLines);
            next = std::max(next, lineOf(bytes.end) + 1 + foldContextLines);
        }
        hide(next, lines());
    });
}

void CodeRows::markCells() {
    if (!file_) {
        return;
    }
    for (const Cell& cell : headedCells(*file_)) {
        const int line = static_cast<int>(lineOf(cell.bytes.begin));
        setMarginText(line, ' ' + fromUtf8(cellHeading(*file_, cell.number)), labelStyle);
        if (line > 0) {
            markerAdd(line - 1, cellEndMarker);
        }
    }
}

void CodeRows::fitMargins() {
    setMarginWidth(numberMargin, file_ ? QString::number(std::max(lines(), 99) * 10) + ' ' : QString());
    if (file_ && !file_->cells.empty()) {
        setMarginWidth(cellMargin, ' ' + fromUtf8(cellHeading(*file_, file_->cells.back().number)));
    } else {
        setMarginWidth(cellMargin, 0);
    }
}

void CodeRows::paintEvent(QPaintEvent* event) {
    QsciScintilla::paintEvent(event);
    if (breaks_.any()) {
        paintLineNumbers();
    }
}

void CodeRows::paintLineNumbers() {
    // Scintilla's own count each piece of a broken line, so they are painted over.
    constexpr int gap = 3;
    QPainter painter(viewport());
    const QRect margin(marginWidth(cellMargin), 0, marginWidth(numberMargin), viewport()->height());
    painter.fillRect(margin, theme().surface);
    painter.setPen(lineNumberColour());
    painter.setFont(codeFontOf(*this, zoom()));
    for (int row = firstVisibleLine(); row <= std::min(firstVisibleLine() + rowsOnScreen(), rowCount() - 1); ++row) {
        const auto line = static_cast<std::uint32_t>(breaks_.lines.inOriginal(send(SCI_DOCLINEFROMVISIBLE, row)) + 1);
        if (rowOfLine(line) == row) {
            painter.drawText(margin.left(), (row - firstVisibleLine()) * rowHeight(), margin.width() - gap, rowHeight(),
                             Qt::AlignRight | Qt::AlignVCenter, QString::number(line));
        }
    }
}

ByteRange CodeRows::selectedBytes() const {
    return {offsetAt(send(SCI_GETSELECTIONSTART)), offsetAt(send(SCI_GETSELECTIONEND))};
}

QString CodeRows::selectedCode() const {
    const ByteRange bytes = selectedBytes();
    return file_ ? fromUtf8(std::string_view(file_->text).substr(bytes.begin, bytes.size())) : QString();
}

QMimeData* CodeRows::toMimeData(const QByteArray& text, bool rectangular) const {
    return QsciScintilla::toMimeData(breaks_.any() && !rectangular ? selectedCode().toUtf8() : text, rectangular);
}

void CodeRows::reveal(ByteRange bytes) {
    const int row = firstVisibleLine() + rectOf({bytes.begin, bytes.begin}).top() / rowHeight();
    setFirstVisibleLine(std::max(0, row - rowsOnScreen() / 5));
    send(SCI_SETXOFFSET, 0);
    const int left = rectOf({bytes.begin, bytes.begin}).left();
    if (isVisible() && !wraps() && left > viewport()->width() - 60) {
        send(SCI_SETXOFFSET, left - viewport()->width() / 2);
    }
}

int CodeRows::rowOf(std::uint32_t offset) const {
    return static_cast<int>(send(SCI_VISIBLEFROMDOCLINE, lineOf(offset)));
}

int CodeRows::endRowOf(std::uint32_t offset) const {
    const long line = lineOf(offset);
    return std::max(rowOf(offset),
                    static_cast<int>(send(SCI_VISIBLEFROMDOCLINE, line + 1) - send(SCI_ANNOTATIONGETLINES, line)));
}

int CodeRows::rowOfLine(std::uint32_t line) const {
    return static_cast<int>(send(SCI_VISIBLEFROMDOCLINE, breaks_.lines.inCopy(line - 1)));
}

std::uint32_t CodeRows::startOfRow(int row) const {
    const long line = std::min<long>(send(SCI_DOCLINEFROMVISIBLE, std::max(row, 0)), lines() - 1);
    return offsetAt(send(SCI_GETLINEINDENTPOSITION, line));
}

int CodeRows::rowCount() const {
    return std::max(1, static_cast<int>(send(SCI_VISIBLEFROMDOCLINE, lines())));
}

int CodeRows::rowsOnScreen() const {
    return static_cast<int>(send(SCI_LINESONSCREEN));
}

int CodeRows::rowHeight() const {
    return textHeight(0);
}

QRect CodeRows::rectOf(ByteRange bytes) const {
    const int left = static_cast<int>(send(SCI_POINTXFROMPOSITION, 0, positionOf(bytes.begin)));
    const int right = static_cast<int>(send(SCI_POINTXFROMPOSITION, 0, positionOf(bytes.end)));
    return {left, static_cast<int>(send(SCI_POINTYFROMPOSITION, 0, positionOf(bytes.begin))), std::max(0, right - left),
            rowHeight()};
}

int CodeRows::marginsWidth() const {
    return marginWidth(cellMargin) + marginWidth(numberMargin);
}

int CodeRows::zoom() const {
    return static_cast<int>(send(SCI_GETZOOM));
}

} // namespace kindred::ui
