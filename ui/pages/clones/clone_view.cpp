#include "ui/pages/clones/clone_view.h"

#include "report/clones/clone_words.h"
#include "report/clones/common_code.h"
#include "report/content/wording.h"

#include <algorithm>

namespace kindred::ui {

CloneView::CloneView(JobRunner& runner) : commonJob_(runner), job_(runner) {
    code_->showCoverage(false);
    connect(left_, &QComboBox::activated, this, &CloneView::compare);
    connect(right_, &QComboBox::activated, this, &CloneView::compareWithClosest);
    accept_->setToolTip(tr("Let this clone stay. It is then listed last, and stops no commit."));
    values_->setPlaceholder(tr("The copies do not differ, so it needs no parameters."));
    addWidget(named(makeMessage(tr("There are no clones to show here.")), "noClones"));
    QWidget* common = makeSplitter(Qt::Vertical, sketch_, values_, {450, 200});
    QWidget* pair = makeStack({makeBar(Frame::Header, {makePlace(left_), makePlace(right_)}), banner_, grow(code_)});
    QStackedWidget* pages = makeDeck({pair, common});
    QPushButton* toggle = named(makeButton(tr("Common function")), "showCommon");
    toggle->setCheckable(true);
    connect(toggle, &QPushButton::toggled, pages, [=](bool shown) {
        pages->setCurrentWidget(shown ? common : pair);
        toggle->setText(shown ? tr("Side by side") : tr("Common function"));
    });
    addWidget(makeStack({makeBar(Frame::Header, {grow(gain_), toggle, accept_}), grow(pages)}));
    connect(&job_, &Job::failed, banner_, &Banner::sayProblem);
}

QWidget* CloneView::makePlace(QComboBox* box) {
    const auto chosen = [=, this] { return class_->instances[static_cast<std::size_t>(box->currentIndex())]; };
    const bool isLeft = box == left_;
    QPushButton* edit = makeButton(
        tr("Edit"), isLeft ? "editLeft" : "editRight", [=, this] { Q_EMIT editRequested(chosen()); }, Button::Flat);
    edit->setToolTip(tr("Open in your editor, at this line"));
    QPushButton* copy = makeButton(
        tr("Copy path"), isLeft ? "copyLeft" : "copyRight", [=, this] { Q_EMIT pathRequested(chosen()); },
        Button::Flat);
    return makeRow({grow(box), edit, copy});
}

void CloneView::showCommonFunction() {
    commonJob_.start([clones = clones_, each = class_](const Control&) { return commonCodeOf(*clones, *each); },
                     [this](const CommonCode& code) {
                         gain_->setText(class_->acceptance.empty()
                                            ? code.gain
                                            : tr("Accepted: %1").arg(fromUtf8(class_->acceptance)));
                         sketch_->showFile(code.sketch, {.differences = code.holes});
                         const auto table = std::make_shared<const doc::Table>(code.values);
                         std::vector<Column> columns(table->columns.size());
                         for (std::size_t column = 0; column < columns.size(); ++column) {
                             columns[column] = {table->columns[column].heading, [table, column](std::size_t line) {
                                                    const QString& text = table->lines[line].entries[column].text;
                                                    return Cell{.text = text, .description = text};
                                                }};
                         }
                         values_->setRows(std::move(columns), idsBelow(table->lines.size()));
                     });
}

void CloneView::showClass(ClonesPtr clones, const CloneClass* each,
                          const std::function<bool(const CloneInstance&)>& isSought) {
    clones_ = std::move(clones);
    class_ = each;
    job_.cancel();
    commonJob_.cancel();
    left_->clear();
    right_->clear();
    setCurrentIndex(each == nullptr ? 0 : 1);
    banner_->withdraw();
    if (each == nullptr) {
        code_->setTitles({}, {});
        code_->setComparison(nullptr);
        return;
    }
    QStringList places;
    for (const CloneInstance& instance : each->instances) {
        places << tr("%1  (%2)")
                      .arg(fromUtf8(placeWords(*clones_, instance)),
                           places.isEmpty() ? tr("first") : likenessWords(instance));
    }
    left_->addItems(places);
    right_->addItems(places);
    accept_->setVisible(each->acceptance.empty());
    showCommonFunction();
    if (!each->slips.empty()) {
        left_->setCurrentIndex(static_cast<int>(each->slips[0].model));
        right_->setCurrentIndex(static_cast<int>(each->slips[0].instance));
        compare();
        return;
    }
    const auto sought = std::find_if(each->instances.begin() + 1, each->instances.end(), isSought);
    right_->setCurrentIndex(sought == each->instances.end() ? 0 : static_cast<int>(sought - each->instances.begin()));
    compareWithClosest();
}

void CloneView::compareWithClosest() {
    const auto right = static_cast<std::uint32_t>(right_->currentIndex());
    job_.start(
        [clones = clones_, each = class_, right](const Control&) { return siblingsOf(*clones, *each, right)[0]; },
        [this](std::uint32_t closest) {
            left_->setCurrentIndex(static_cast<int>(closest));
            compare();
        });
}

void CloneView::compare() {
    const auto left = static_cast<std::uint32_t>(left_->currentIndex());
    const auto right = static_cast<std::uint32_t>(right_->currentIndex());
    const CloneInstance a = class_->instances[left];
    const CloneInstance b = class_->instances[right];
    job_.start(
        [clones = clones_, a, b](const Control&) {
            InstancePair pair = alignInstances(*clones, a, b);
            return std::make_shared<const Comparison>(std::move(pair.a), std::move(pair.b),
                                                      std::make_shared<const Alignment>(std::move(pair.alignment)));
        },
        [this, left, right, a, b](const ComparisonPtr& comparison) {
            banner_->hide();
            const auto titleOf = [this](const CloneInstance& instance) {
                const QString function = fromUtf8(std::string(clones_->functionOf(instance)));
                return (function.isEmpty() ? QString() : function + "(), ") + lineWords(instance.lines);
            };
            code_->setTitles(titleOf(a), titleOf(b));
            code_->setComparison(comparison);
            if (comparison->matchCount() == 0) {
                code_->view(Hand::Left)->reveal(bytesOf(clones_->fileOf(a), a.passage.tokens));
                code_->view(Hand::Right)->reveal(bytesOf(clones_->fileOf(b), b.passage.tokens));
            }
            pointAtSlip(left, right);
        });
}

void CloneView::pointAtSlip(std::uint32_t left, std::uint32_t right) {
    const auto slip = std::ranges::find_if(class_->slips, [&](const RenamingSlip& each) {
        return std::minmax(each.instance, each.model) == std::minmax(left, right);
    });
    if (slip == class_->slips.end()) {
        return;
    }
    const Hand hand = slip->instance == left ? Hand::Left : Hand::Right;
    banner_->say(Banner::Tone::Caution,
                 (hand == Hand::Left ? tr("Line %1 on the left: %2") : tr("Line %1 on the right: %2"))
                     .arg(QString::number(slip->line), slipWords(*slip)));
    banner_->offer(tr("Show it"), [this, hand, bytes = slip->bytes] { code_->pointAt(hand, FileId(0), bytes); });
    code_->view(hand)->spotlight({&slip->bytes, 1});
}

} // namespace kindred::ui
