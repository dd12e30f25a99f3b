#include "ui/pages/pairs/exhibit_list.h"

#include "report/content/wording.h"
#include "ui/kit/form_dialog.h"
#include "ui/workspace/open_case.h"

#include <QHeaderView>

namespace kindred::ui {

ExhibitList::ExhibitList(OpenCase& openCase, SideBySide* code) : case_(openCase), code_(code) {
    table_->setLinesPerRow(2);
    table_->horizontalHeader()->hide();
    table_->setPlaceholder(tr("Select lines in the code, and pin them. They come first in the PDF."));
    stack(this, {grow(table_), makeBar(Frame::Footer, {edit_, unpin_, spring()})});
    connect(table_, &RowTable::clicked, this, &ExhibitList::showChosen);
    connect(table_, &RowTable::opened, this, &ExhibitList::editChosen);
    connect(table_, &RowTable::chosenChanged, this, [this] {
        const std::optional<std::size_t> id = table_->chosenId();
        edit_->setText(id && *id < pinned_ ? tr("Edit the reason…") : tr("Pin it…"));
        edit_->setEnabled(id.has_value());
        unpin_->setEnabled(id && *id < pinned_);
        if (table_->hasFocus()) {
            showChosen();
        }
    });
    connect(&openCase, &OpenCase::reviewChanged, this, &ExhibitList::list);
}

const SourceFile& ExhibitList::fileOf(Hand hand, FileId file) const {
    return *(*case_.analysis()->cohort)[on(hand, *pair_)].files[file.value];
}

FileLines ExhibitList::linesOf(Hand hand, FileId file, ByteRange bytes) const {
    return {file, LineIndex(fileOf(hand, file).text).linesOf(bytes)};
}

QString ExhibitList::placeOf(const PlacedExhibit& exhibit) const {
    return fromUtf8(fileOf(Hand::Left, exhibit.a.file).path).section('/', -1) + ", " + lineWords(exhibit.a.lines) +
           " ↔ " + lineWords(exhibit.b.lines);
}

void ExhibitList::setPair(const std::optional<Pair>& pair, std::span<const ShownExhibit> proposed) {
    pair_ = pair;
    proposed_.assign(proposed.begin(), proposed.end());
    table_->forgetChoice();
    list();
}

void ExhibitList::list() {
    shown_ = pair_ ? placedExhibits(case_.namedCohort(), *pair_, case_.reviewOf(*pair_)) : std::vector<PlacedExhibit>();
    pinned_ = shown_.size();
    for (const PlacedExhibit& each : proposed_) {
        if (std::ranges::count(std::span(shown_).first(pinned_), each.a, &PlacedExhibit::a) == 0) {
            shown_.push_back(each);
        }
    }
    std::vector<Row> rows;
    for (const PlacedExhibit& each : shown_) {
        const bool isPinned = rows.size() < pinned_;
        rows.push_back({rows.size(),
                        {{.text = each.reason.empty() ? tr("No reason given") : fromUtf8(each.reason),
                          .below = isPinned ? placeOf(each) : tr("Proposed: %1").arg(placeOf(each))}},
                        isPinned ? icon("pin", &Theme::accent) : QIcon()});
    }
    table_->setRows(std::move(rows));
}

void ExhibitList::showChosen() {
    if (const std::optional<std::size_t> id = table_->chosenId(); id && pair_) {
        for (const Hand hand : {Hand::Left, Hand::Right}) {
            const auto& [file, lines] = on(hand, shown_[*id]);
            const LineIndex index(fileOf(hand, file).text);
            code_->pointAt(hand, file, {index.bytesOf(lines.first).begin, index.bytesOf(lines.last).end});
        }
    }
}

void ExhibitList::pinSelection() {
    if (const std::optional<SideBySide::Stretches> both = pair_ ? code_->selection() : std::nullopt) {
        askWhy({linesOf(Hand::Left, both->a.file, both->a.bytes), linesOf(Hand::Right, both->b.file, both->b.bytes)},
               std::nullopt);
    } else if (pair_) {
        case_.banner()->say(Banner::Tone::Note,
                            tr("These lines are in no match. Select their counterpart on the other side too."));
    }
}

void ExhibitList::editChosen() {
    const std::size_t id = table_->chosenId().value();
    askWhy(shown_[id], id < pinned_ ? std::optional(shown_[id].position) : std::nullopt);
}

void ExhibitList::askWhy(const PlacedExhibit& exhibit, std::optional<std::size_t> position) {
    auto* dialog = new FormDialog(window(), tr("Pin an exhibit"), tr("Pin"));
    dialog->addText(placeOf(exhibit), Text::Strong);
    QLineEdit* reason = dialog->addField(tr("&Why it matters"), "exhibitReason", fromUtf8(exhibit.reason));
    reason->setPlaceholderText(tr("Such as: both leave out the last day, in the same way"));
    dialog->addText(tr("Unlike your note, this is for the panel and the student to read."), Text::Muted);
    connect(&case_, &Document::aboutToChange, dialog, &QDialog::reject);
    dialog->ask([this, pair = *pair_, exhibit, position, reason] {
        PairReview review = case_.reviewOf(pair);
        Exhibit& kept = position ? review.exhibits.at(*position)
                                 : review.exhibits.emplace_back(pinned(case_.namedCohort(), pair, exhibit));
        kept.reason = reason->text().trimmed().toStdString();
        case_.change({.pairs = {{case_.keyOf(pair), std::move(review)}}}, tr("the exhibit"));
        Q_EMIT exhibitPinned();
    });
}

void ExhibitList::unpinChosen() {
    PairReview review = case_.reviewOf(*pair_);
    review.exhibits.erase(review.exhibits.begin() +
                          static_cast<std::ptrdiff_t>(shown_[table_->chosenId().value()].position));
    case_.change({.pairs = {{case_.keyOf(*pair_), std::move(review)}}}, tr("unpinning the exhibit"));
}

} // namespace kindred::ui
