#include "ui/pages/groups/passage_browser.h"

#include "report/content/wording.h"
#include "ui/code/comparison.h"
#include "ui/kit/elided_label.h"
#include "ui/kit/row_table.h"
#include "ui/kit/widgets.h"
#include "ui/workspace/open_case.h"

#include <QBoxLayout>
#include <QHeaderView>

namespace kindred::ui {

PassageBrowser::PassageBrowser(const OpenCase& openCase, const QString& accessibleName)
    : case_(openCase), list_(new RowTable(accessibleName, {tr("Who has it"), tr("Tokens"), tr("Outside")})),
      caption_(new ElidedLabel), code_(new CodeView) {
    setRole(caption_, "muted");
    caption_->setContentsMargins(6, 5, 6, 5);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(list_, 1);
    row->addWidget(makeStack({caption_, code_}, code_), 3);
    list_->setObjectName("passages");
    list_->setMinimumWidth(fontMetrics().averageCharWidth() * 34);
    list_->makeCompact();
    connect(list_, &RowTable::chosenChanged, this, &PassageBrowser::showChosen);
    connect(list_, &RowTable::clicked, this, &PassageBrowser::showChosen);
}

void PassageBrowser::setPassages(std::vector<CommonPassage> passages, std::size_t among,
                                 std::span<const Headcount> outsiders) {
    constexpr int outsideColumn = 2;
    passages_ = std::move(passages);
    std::vector<Row> rows;
    for (const CommonPassage& common : passages_) {
        const std::uint32_t tokens = common.passage.tokens.size();
        const std::uint32_t outside = outsiders.empty() ? 0 : outsiders[rows.size()].total();
        rows.push_back(
            {rows.size(),
             {{tr("%1 of %2").arg(countWords(common.holders.size()), countWords(among)), common.holders.size()},
              {countWords(tokens), tokens},
              {outside == 0 ? tr("Nobody") : countWords(outside), outside}}});
    }
    code_->parentWidget()->setVisible(!rows.empty());
    list_->horizontalHeader()->setVisible(!rows.empty());
    list_->setColumnHidden(outsideColumn, outsiders.empty());
    list_->setPlaceholder(tr("They share no passage that is long enough to show."));
    list_->setRows(std::move(rows));
}

void PassageBrowser::showMessage(const QString& message) {
    setPassages({}, 0);
    list_->forgetChoice();
    list_->setPlaceholder(message);
}

void PassageBrowser::pointAt(SubmissionId student, FileId file, ByteRange bytes) {
    const MaskedFile& masked = case_.wholeAnalysis()->sides[student.value][file.value];
    code_->parentWidget()->show();
    code_->showFile(masked.file, {.starter = starterBytes(masked)});
    code_->reveal(bytes);
    code_->spotlight({&bytes, 1});
    caption_->setText(tr("Shown in %1 of %2.").arg(fromUtf8(masked.file->path), case_.nameOf(student)));
}

const CommonPassage* PassageBrowser::chosen() const {
    const std::optional<std::size_t> id = list_->chosenId();
    return id && *id < passages_.size() ? &passages_[*id] : nullptr;
}

void PassageBrowser::showChosen() {
    constexpr std::size_t mostNames = 60;
    const CommonPassage* common = chosen();
    if (common == nullptr) {
        code_->showFile(nullptr);
        return;
    }
    const Analysis& analysis = *case_.analysis();
    const MaskedFile& masked = analysis.sides[common->example.value][common->passage.file.value];
    const ByteRange bytes = bytesOf(*masked.file, common->passage.tokens);
    code_->showFile(masked.file, {.highlights = {{bytes, 0}}, .starter = starterBytes(masked)});
    code_->setFirstVisibleLine(code_->rowOf(bytes.begin));
    caption_->setText(tr("Shown in %1 of %2. Held by %3.")
                          .arg(fromUtf8(masked.file->path), case_.nameOf(common->example),
                               listOfNames(*analysis.cohort, common->holders, mostNames)));
}

} // namespace kindred::ui
