#include "ui/pages/inputs/inputs_header.h"

#include "report/content/wording.h"

#include <algorithm>
#include <map>

namespace kindred::ui {
namespace {

QString languageCounts(const Cohort& cohort) {
    std::map<std::string_view, std::size_t> files;
    for (const Submission& submission : cohort.submissions) {
        for (const FilePtr& file : submission.files) {
            ++files[file->language->title];
        }
    }
    std::vector<std::pair<std::string_view, std::size_t>> ranked(files.begin(), files.end());
    std::ranges::stable_sort(ranked, std::greater<>(), [](const auto& entry) { return entry.second; });
    QStringList parts;
    for (const auto& [title, number] : ranked) {
        parts += counted(number, tr("%1 %2 file"), tr("%1 %2 files")).arg(fromUtf8(title));
    }
    return parts.join(", ");
}

QString summaryOf(const Cohort& cohort) {
    const auto [students, prior, references] = headcountOf(cohort);
    const auto withoutCode = static_cast<std::size_t>(std::ranges::count_if(cohort.skipped, &Notice::wholeStudent));
    QStringList parts{counted(students, tr("%1 student"), tr("%1 students"))};
    parts += withoutCode > 0 ? tr("%1 more without readable code").arg(countWords(withoutCode)) : QString();
    parts += prior > 0 ? counted(prior, tr("%1 prior submission"), tr("%1 prior submissions")) : QString();
    parts += references > 0 ? countWords(references, "reference answer", "reference answers") : QString();
    parts += languageCounts(cohort);
    parts += cohort.skipped.empty() ? QString() : tr("%1 left out").arg(countWords(cohort.skipped.size()));
    parts.removeAll(QString());
    return parts.join("  ·  ");
}

/// Those about a student stand beside that student's files.
QString generalWarnings(const Cohort& cohort) {
    constexpr qsizetype mostLines = 3;
    QStringList lines;
    for (const Notice& notice : cohort.warnings) {
        if (notice.student.empty() && lines.size() < mostLines) {
            lines += fromUtf8(notice.path + ": " + notice.reason);
        }
    }
    return lines.join('\n');
}

} // namespace

InputsHeader::InputsHeader(const Corrector& correct, std::function<void()> askWhoIsWho)
    : whoIsWho_(makeButton(tr("Who is who…"), "", std::move(askWhoIsWho))) {
    whoIsWho_->setToolTip(tr("Use a roster, say whose each file is by a pattern, or compare only some files"));
    QWidget* words = makeStack({layout_, summary_, warnings_});
    stack(this, {makeBar(Frame::Header, {grow(words), makeLabel(tr("One student is")), level_, whoIsWho_, undo_})});

    connect(level_, &QComboBox::activated, this, [correct](int row) {
        correct([row](Corrections& corrections) {
            corrections.studentLevel = row == 0 ? std::nullopt : std::optional<unsigned>(row - 1);
        });
    });
    connect(undo_, &QPushButton::clicked, this,
            [correct] { correct([](Corrections& corrections) { corrections = {}; }); });
}

void InputsHeader::describe(const Cohort& cohort, const Corrections* corrections) {
    layout_->setText(tr("Understood as: %1").arg(fromUtf8(cohort.layout)));
    summary_->setText(summaryOf(cohort));
    warnings_->setText(generalWarnings(cohort));
    warnings_->setVisible(!warnings_->text().isEmpty());

    level_->clear();
    level_->addItem(corrections != nullptr && !corrections->studentPattern.empty() ? tr("Found by the student pattern")
                                                                                   : tr("Detected automatically"));
    for (std::size_t level = 0; level < cohort.levelExamples.size(); ++level) {
        const QString example = fromUtf8(cohort.levelExamples[level]);
        level_->addItem(level == 0 ? tr("All of “%1”").arg(example)
                                   : tr("Level %1, like “%2”").arg(level).arg(example));
    }
    const std::optional<unsigned> chosen = corrections != nullptr ? corrections->studentLevel : std::nullopt;
    level_->setCurrentIndex(chosen ? static_cast<int>(*chosen) + 1 : 0);
    level_->setEnabled(corrections != nullptr && corrections->studentPattern.empty());
    whoIsWho_->setEnabled(corrections != nullptr);
    undo_->setVisible(corrections != nullptr && *corrections != Corrections());
}

} // namespace kindred::ui
