#include "ui/pages/overview/histogram.h"

#include "report/content/wording.h"
#include "ui/kit/widgets.h"
#include "ui/pages/parts/levels.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <cmath>
#include <utility>

namespace kindred::ui {
namespace {

constexpr float lineStep = 0.01F;
/// On a scale of powers of ten, a single pair would have no height at all without this.
constexpr double baseDecades = 0.35;

std::size_t binOf(float score) {
    return std::min<std::size_t>(static_cast<std::size_t>(std::max(score, 0.0F) * ClassFigures::bins),
                                 ClassFigures::bins - 1);
}

} // namespace

Histogram::Histogram() {
    setObjectName("histogram");
    setAccessibleName(tr("Scores of all pairs. The left and right arrow keys move the flagging line."));
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setCursor(Qt::SplitHCursor);
    setMinimumSize(320, 120);
    const auto move = [this](float step) {
        setLine(line_ + step);
        Q_EMIT lineMoved(line_);
    };
    onKeys(this, {Qt::Key_Left}, [move] { move(-lineStep); });
    onKeys(this, {Qt::Key_Right}, [move] { move(lineStep); });
}

void Histogram::setAnalysis(const AnalysisPtr& analysis) {
    analysis_ = analysis;
    bins_ = analysis->figures.histogram;
    decades_ = std::max(1, static_cast<int>(std::ceil(std::log10(static_cast<double>(std::ranges::max(bins_) + 1)))));
    showLine(dragging_ ? line_ : analysis->flagLine());
}

void Histogram::showLine(float line) {
    const AnalysisPtr analysis = analysis_.lock();
    if (!analysis) {
        return;
    }
    line_ = line;
    counts_ = countAtLine(*analysis, line);
    flagged_ = {};
    strong_ = {};
    for (const Pair& pair : analysis->pairs) {
        if (pair.substantial && pair.score >= line) {
            ++flagged_[binOf(pair.score)];
            strong_[binOf(pair.score)] +=
                analysis->figures.strongLine && pair.score >= *analysis->figures.strongLine ? 1 : 0;
        }
    }
    setAccessibleDescription(caption());
    update();
}

QRectF Histogram::plot() const {
    const int left =
        fontMetrics().horizontalAdvance(countWords(static_cast<std::uint64_t>(std::pow(10, decades_)))) + 14;
    return QRectF(rect()).adjusted(left, fontMetrics().height() + 14, -16, -fontMetrics().height() - 6);
}

qreal Histogram::xOf(float score) const {
    return plot().left() + plot().width() * score;
}

qreal Histogram::yOf(double pairs) const {
    return plot().bottom() - plot().height() * (std::log10(pairs) + baseDecades) / (decades_ + baseDecades);
}

QString Histogram::caption() const {
    return tr("Line at %1: %2").arg(scoreWords(line_), flagCountWords(counts_));
}

void Histogram::paintBars(QPainter& painter, const Bins& bins, const QColor& colour) const {
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
        if (bins[bin] > 0) {
            const float from = static_cast<float>(bin) / ClassFigures::bins;
            const QPointF corner(std::round(xOf(from)) + 1, yOf(static_cast<double>(bins[bin])));
            const QPointF foot(std::round(xOf(from + 1.0F / ClassFigures::bins)), plot().bottom());
            painter.fillRect(QRectF(corner, foot), colour);
        }
    }
}

void Histogram::paintAxes(QPainter& painter) const {
    const QRectF area = plot();
    const int textHeight = fontMetrics().height();
    const int stride = area.height() / decades_ < textHeight + 2 ? 2 : 1;
    for (int decade = 0; decade <= decades_; decade += stride) {
        const double pairs = std::pow(10, decade);
        const qreal y = std::round(yOf(pairs));
        painter.fillRect(QRectF(area.left(), y, area.width(), 1), theme().tint(theme().border, 0.6F));
        painter.drawText(QRectF(0, y - textHeight / 2.0, area.left() - 8, textHeight), Qt::AlignRight,
                         countWords(static_cast<std::uint64_t>(pairs)));
    }
    for (int tenth = 0; tenth <= 10; tenth += 2) {
        const float score = static_cast<float>(tenth) / 10;
        painter.drawText(QRectF(xOf(score) - 20, area.bottom() + 4, 40, textHeight), Qt::AlignHCenter,
                         QString::number(score, 'f', 1));
    }
    painter.fillRect(QRectF(area.left(), area.bottom(), area.width(), 1), theme().border);
}

void Histogram::paintLine(QPainter& painter) const {
    const Theme& colours = theme();
    const QString text = "◂ " + caption() + " ▸";
    QRectF handle(0, 1, fontMetrics().horizontalAdvance(text) + 18, fontMetrics().height() + 6);
    handle.moveLeft(std::max(1.0, std::min(xOf(line_) - handle.width() / 2, width() - handle.width() - 1)));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colours.accent, 2));
    painter.drawLine(QPointF(xOf(line_), handle.bottom()), QPointF(xOf(line_), plot().bottom()));
    paintBadge(painter, handle, 6, QPen(hasFocus() ? colours.text : colours.accent, 1.5), colours.accent,
               colours.onAccent, text);
}

void Histogram::paintEvent(QPaintEvent* /*event*/) {
    const Theme& colours = theme();
    QPainter painter(this);
    painter.setPen(colours.muted);
    paintAxes(painter);
    paintBars(painter, bins_, levelColour(Level::Usual));
    // A line may fall within a bar, so only part of it may be coloured.
    paintBars(painter, flagged_, levelColour(Level::Flagged));
    paintBars(painter, strong_, levelColour(Level::Strong));
    paintLine(painter);
}

void Histogram::setLine(float line) {
    if (const float step = std::clamp(std::round(line * 100) / 100, lineStep, 1.0F); step != line_) {
        showLine(step);
    }
}

void Histogram::mousePressEvent(QMouseEvent* event) {
    dragging_ = event->button() == Qt::LeftButton;
    mouseMoveEvent(event);
}

void Histogram::mouseMoveEvent(QMouseEvent* event) {
    const auto score = static_cast<float>((event->position().x() - plot().left()) / plot().width());
    if (dragging_) {
        setLine(score);
    }
    const std::size_t bin = binOf(score);
    setToolTip(tr("Pairs that score about %1: %2")
                   .arg(scoreWords(static_cast<float>(bin) / ClassFigures::bins), countWords(bins_[bin])));
}

void Histogram::mouseReleaseEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
    if (std::exchange(dragging_, false)) {
        Q_EMIT lineMoved(line_);
    }
}

} // namespace kindred::ui
