#include "ui/code/code_pane.h"

#include "report/content/wording.h"
#include "ui/code/overview_strip.h"

#include <QPainter>
#include <QStyledItemDelegate>

#include <algorithm>

namespace kindred::ui {
namespace {

constexpr int coverageRole = Qt::UserRole;

/// A long path is cut off at its end, so the file's own name goes before its folders.
QString nameFirst(const QString& path) {
    constexpr qsizetype alwaysFits = 28;
    return path.size() <= alwaysFits || !path.contains('/')
               ? path
               : path.section('/', -1) + "  ·  " + path.section('/', 0, -2);
}

/// A file's path, with its coverage as a bar and a figure.
class FileDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override {
        return {240, option.fontMetrics.height() + 8};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const Theme& colours = theme();
        const float share = index.data(coverageRole).toFloat();
        const QRect row = option.rect.adjusted(8, 0, -8, 0);
        const int figureWidth = option.fontMetrics.horizontalAdvance("100% ");
        QRect bar(row.right() - figureWidth - 44, row.center().y() - 2, 40, 5);
        painter->fillRect(option.rect,
                          option.state.testFlag(QStyle::State_Selected) ? colours.selection : colours.surface);
        painter->setPen(share > 0 ? colours.text : colours.muted);
        painter->drawText(
            row, Qt::AlignVCenter,
            option.fontMetrics.elidedText(index.data().toString(), Qt::ElideRight, bar.left() - row.left() - 6));
        painter->drawText(row, Qt::AlignVCenter | Qt::AlignRight, percentWords(share));
        painter->fillRect(bar, colours.border);
        bar.setWidth(qRound(share * static_cast<float>(bar.width())));
        painter->fillRect(bar, colours.accent);
    }
};

} // namespace

CodePane::CodePane(Hand hand)
    : hand_(hand),
      files_(makeNarrowChoice("", hand == Hand::Left ? tr("Files on the left") : tr("Files on the right"), 8)),
      view_(new CodeView(hand == Hand::Left ? tr("Code on the left") : tr("Code on the right"))) {
    onlyFile_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    coverage_->setToolTip(tr("The share of this file's own code that is highlighted. Starter code does not count."));
    files_->setItemDelegate(new FileDelegate(files_));
    files_->setMaxVisibleItems(22);
    files_->hide();
    view_->SendScintilla(CodeView::SCI_SETVSCROLLBAR, 0UL); // The strip takes its place.

    QBoxLayout* body = inRow({grow(view_), makeOverviewStrip(view_)});
    body->setDirection(hand == Hand::Left ? QBoxLayout::RightToLeft : QBoxLayout::LeftToRight);
    stack(this, {makeCodeHeader({title_, grow(onlyFile_), grow(files_), coverage_}), grow(body)});
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);

    connect(files_, &QComboBox::activated, this,
            [this](int row) { Q_EMIT fileChosen(listed_[static_cast<std::size_t>(row)]); });
}

void CodePane::setComparison(ComparisonPtr comparison, Shading shading) {
    comparison_ = std::move(comparison);
    shading_ = std::move(shading);
    shown_.reset();
    listFiles();
    if (!comparison_) {
        view_->showFile(nullptr);
    }
}

void CodePane::listFiles() {
    files_->clear();
    onlyFile_->clear();
    coverage_->clear();
    if (comparison_) {
        const Alignment& alignment = comparison_->alignment();
        const std::vector<FileCoverage>& shares = hand_ == Hand::Left ? alignment.filesA : alignment.filesB;
        const Side& side = comparison_->side(hand_);
        listed_ = filesToList(side);
        for (const FileId id : listed_) {
            files_->addItem(nameFirst(fromUtf8(side[id.value].file->path)),
                            id.value < shares.size() ? shares[id.value].share() : 0.0F);
        }
        onlyFile_->setText(files_->itemText(0));
        files_->setToolTip(tr("%1 files, each with the share of it that is matched").arg(listed_.size()));
    }
    files_->setVisible(files_->count() > 1);
    onlyFile_->setVisible(files_->count() <= 1);
}

void CodePane::setShading(const Shading& shading) {
    shading_ = shading;
    applyMarks();
}

void CodePane::showFile(FileId file) {
    if (shown_ != file) {
        shown_ = file;
        files_->setCurrentIndex(static_cast<int>(std::ranges::find(listed_, file) - listed_.begin()));
        const QString share = percentWords(files_->currentData().toFloat());
        coverage_->setText(comparison_->side(hand_).size() > 1 ? tr("%1 of this file").arg(share)
                                                               : tr("%1 matched").arg(share));
        applyMarks();
    }
}

void CodePane::applyMarks() {
    if (!shown_) {
        return;
    }
    const MaskedFile& masked = comparison_->side(hand_)[shown_->value];
    CodeMarks marks;
    for (const MatchId id : comparison_->matchesIn(hand_, *shown_)) {
        if (!shading_.dismissed.contains(id)) {
            addMarks(marks, comparison_->detail(id), hand_,
                     {.colour = id.value, .faded = shading_.common.contains(id)});
        }
    }
    for (const auto& [id, statements] : shading_.rare) {
        if (on(hand_, comparison_->match(id)).file == shown_ && !shading_.dismissed.contains(id)) {
            for (const TokenRange tokens : on(hand_, statements)) {
                marks.highlights.push_back({.bytes = bytesOf(*masked.file, tokens), .colour = id.value, .deep = true});
            }
        }
    }
    view_->showMasked(masked, std::move(marks));
}

std::optional<MatchId> CodePane::matchAt(std::uint32_t offset) const {
    return shown_ ? comparison_->matchAt(hand_, *shown_, offset) : std::nullopt;
}

} // namespace kindred::ui
