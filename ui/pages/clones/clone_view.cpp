#include "ui/pages/clones/clone_view.h"

#include "report/clones/clone_words.h"
#include "report/content/wording.h"
#include "ui/code/side_by_side.h"
#include "ui/kit/banner.h"
#include "ui/kit/widgets.h"

#include <QComboBox>
#include <QLabel>

#include <algorithm>

namespace kindred::ui {

CloneView::CloneView(JobRunner& runner)
    : job_(runner), left_(makeChoice("leftInstance", tr("The place shown on the left"))),
      right_(makeChoice("rightInstance", tr("The place shown on the right"))), banner_(new Banner),
      code_(new SideBySide) {
    banner_->setObjectName("slip");
    code_->showCoverage(false);
    for (QComboBox* box : {left_, right_}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        connect(box, &QComboBox::activated, this, &CloneView::compare);
    }
    QLabel* none = makeParagraph(tr("There are no clones to show here."), Text::Muted);
    none->setObjectName("noClones");
    none->setAlignment(Qt::AlignCenter);
    addWidget(none);
    addWidget(makeStack({makeBar(Frame::Header, {left_, right_}), banner_, code_}, code_));
    connect(&job_, &Job::failed, this,
            [this](const QString& message) { banner_->say(Banner::Tone::Problem, message); });
}

void CloneView::showClass(ClonesPtr clones, const CloneClass* each, const Folder* within) {
    clones_ = std::move(clones);
    class_ = each;
    job_.cancel();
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
    const auto inside =
        std::find_if(each->instances.begin() + 1, each->instances.end(), [&](const CloneInstance& instance) {
            return within != nullptr && within->holds(clones_->fileOf(instance).path);
        });
    right_->setCurrentIndex(inside == each->instances.end() ? 1 : static_cast<int>(inside - each->instances.begin()));
    if (!each->slips.empty()) {
        left_->setCurrentIndex(static_cast<int>(each->slips[0].model));
        right_->setCurrentIndex(static_cast<int>(each->slips[0].instance));
    }
    compare();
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
