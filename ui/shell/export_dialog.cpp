#include "ui/shell/export_dialog.h"

#include "ui/kit/widgets.h"
#include "ui/review/open_case.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace kindred::ui {
namespace {

constexpr int showAllNames = 0;
constexpr int hideAllNames = 1;

} // namespace

ExportDialog::ExportDialog(const OpenCase& openCase, std::vector<Subject> subjects, QWidget* parent)
    : QDialog(parent), case_(openCase), subjects_(std::move(subjects)), subject_(new QComboBox), format_(new QComboBox),
      names_(new QComboBox), allPairs_(new QCheckBox(tr("List every pair, not only the flagged, reviewed and best"))),
      explanation_(makeParagraph({}, Text::Muted)) {
    setWindowTitle(tr("Export"));
    setAttribute(Qt::WA_DeleteOnClose);
    for (const Subject& each : subjects_) {
        subject_->addItem(each.title);
    }
    for (const FormatInfo& format : reportFormats()) {
        format_->addItem(fromUtf8(format.title) + " – " + fromUtf8(format.purpose));
    }
    subject_->setObjectName("subject");
    format_->setObjectName("format");
    names_->setObjectName("names");
    for (QComboBox* box : {subject_, format_, names_}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(44);
        box->setMaxVisibleItems(16);
    }
    explanation_->setMinimumHeight(fontMetrics().lineSpacing() * 4);
    explanation_->setAlignment(Qt::AlignTop);
    QPushButton* proceed = makeButton(tr("Export…"), Button::Primary);
    proceed->setObjectName("export");
    auto* buttons = new QDialogButtonBox;
    buttons->addButton(proceed, QDialogButtonBox::AcceptRole);
    buttons->addButton(tr("Cancel"), QDialogButtonBox::RejectRole);

    auto* form = new QFormLayout(this);
    form->setContentsMargins(18, 18, 18, 14);
    form->setSpacing(10);
    form->addRow(tr("&What"), subject_);
    form->addRow(tr("&Form"), format_);
    form->addRow(tr("&Names"), names_);
    form->addRow(QString(), allPairs_);
    form->addRow(QString(), explanation_);
    form->addRow(buttons);

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(subject_, &QComboBox::currentIndexChanged, this, &ExportDialog::listNameChoices);
    connect(names_, &QComboBox::currentIndexChanged, this, &ExportDialog::explain);
    // The subjects are positions in these results.
    connect(&openCase, &OpenCase::aboutToChange, this, &QDialog::reject);
    listNameChoices();
}

const Subject& ExportDialog::subject() const {
    return subjects_[static_cast<std::size_t>(subject_->currentIndex())];
}

void ExportDialog::listNameChoices() {
    const bool hidden = case_.namesHidden() || names_->currentIndex() > showAllNames;
    QStringList choices{tr("Show every name"), tr("Hide every name")};
    const std::vector<SubmissionId>& students = subject().students;
    for (std::size_t index = 0; index < (students.empty() ? case_.analysis()->sides.size() : students.size());
         ++index) {
        choices
            << tr("Hide every name but %1").arg(case_.nameOf(students.empty() ? SubmissionId(index) : students[index]));
    }
    names_->clear();
    names_->addItems(choices);
    names_->setCurrentIndex(hidden ? hideAllNames : showAllNames);
    allPairs_->setEnabled(students.empty());
    explain();
}

void ExportDialog::explain() {
    explanation_->setText(
        names_->currentIndex() == showAllNames
            ? tr("Your decisions and notes are included.")
            : tr("Your decisions and notes are included. Names are replaced there too, and in paths and in the code. "
                 "Read the result before you hand it over: a nickname cannot be known."));
}

ExportChoice ExportDialog::choice() const {
    const std::vector<SubmissionId>& students = subject().students;
    ExportChoice choice{.report = {.analysis = case_.results().analysis,
                                   .review = case_.review(),
                                   .focus = students,
                                   .allPairs = students.empty() && allPairs_->isChecked()},
                        .format = reportFormats().at(format_->currentIndex()),
                        .anonymise = names_->currentIndex() != showAllNames};
    if (names_->currentIndex() > hideAllNames) {
        const auto index = static_cast<std::size_t>(names_->currentIndex() - hideAllNames - 1);
        choice.except = students.empty() ? SubmissionId(index) : students[index];
    }
    choice.fileName = choice.anonymise ? tr("Anonymised") : fromUtf8(case_.analysis()->cohort->title);
    if (choice.except) {
        choice.fileName = tr("For %1").arg(case_.nameOf(*choice.except));
    } else if (!students.empty() && !choice.anonymise) {
        choice.fileName += " - " + (students.size() == 2 ? case_.nameOf(students[0]) + ", " + case_.nameOf(students[1])
                                                         : subject().title);
    }
    return choice;
}

} // namespace kindred::ui
