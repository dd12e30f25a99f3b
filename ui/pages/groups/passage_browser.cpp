#include "ui/pages/groups/passage_browser.h"

#include "report/content/wording.h"
#include "ui/workspace/open_case.h"

#include <QHeaderView>

namespace kindred::ui {

PassageBrowser::PassageBrowser(const OpenCase& openCase) : case_(openCase) {
    caption_->setContentsMargins(6, 5, 6, 5);
    setLayout(inRow({grow(list_), grow(makeStack({caption_, grow(code_)}), 3)}));
    list_->setMinimumWidth(fontMetrics().averageCharWidth() * 34);
    list_->makeCompact();
    connect(list_, &RowTable::chosenChanged, this, &PassageBrowser::showChosen);
    connect(list_, &RowTable::clicked, this, &PassageBrowser::showChosen);
}

void PassageBrowser::setPassages(std::vector<GroupPassage> passages, std::size_t among) {
    passages_ = std::move(passages);
    std::vector<Row> rows;
    for (const GroupPassage& common : passages_) {
        const std::uint32_t tokens = common.passage.tokens.size();
        const std::uint32_t outside = common.outside.total();
        rows.push_back(
            {rows.size(),
             {{tr("%1 of %2").arg(countWords(common.holders.size()), countWords(among)), common.holders.size()},
              {countWords(tokens), tokens},
              {outside == 0 ? tr("Nobody") : countWords(outside), outside}}});
    }
    code_->parentWidget()->setVisible(!rows.empty());
    list_->horizontalHeader()->setVisible(!rows.empty());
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
    code_->showMasked(masked);
    code_->reveal(bytes);
    code_->spotlight({&bytes, 1});
    caption_->setText(tr("Shown in %1 of %2.").arg(fromUtf8(masked.file->path), case_.nameOf(student)));
}

void PassageBrowser::showChosen() {
    constexpr std::size_t mostNames = 60;
    const std::optional<std::size_t> id = list_->chosenId();
    if (!id || *id >= passages_.size()) {
        code_->showFile(nullptr);
        return;
    }
    const GroupPassage& common = passages_[*id];
    const Analysis& analysis = *case_.analysis();
    const MaskedFile& masked = analysis.sides[common.example.value][common.passage.file.value];
    const ByteRange bytes = bytesOf(*masked.file, common.passage.tokens);
    code_->showMasked(masked, {.highlights = {{bytes, 0}}});
    code_->setFirstVisibleLine(code_->rowOf(bytes.begin));
    caption_->setText(tr("Shown in %1 of %2. Held by %3.")
                          .arg(fromUtf8(masked.file->path), case_.nameOf(common.example),
                               listOfNames(*analysis.cohort, common.holders, mostNames)));
}

} // namespace kindred::ui
