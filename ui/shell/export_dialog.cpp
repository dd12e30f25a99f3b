#include "ui/shell/export_dialog.h"

#include "store/group_review.h"
#include "ui/kit/widgets.h"
#include "ui/review/open_case.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSignalBlocker>

namespace kindred::ui {
namespace {

constexpr int showAllNames = 0;
constexpr int hideAllNames = 1;

} // namespace

ExportDialog::ExportDialog(const OpenCase& openCase, std::vector<Subject> subjects, QWidget* parent)
    : QDialog(parent), case_(openCase), subjects_(std::move(subjects)), subject_(new QComboBox), format_(new QComboBox),
      names_(new QComboBox), notes_(new QCheckBox(tr("Include my n&otes"))),
      nearest_(new QCheckBox(tr("Show how the nearest &unrelated student wrote the same passage"))),
      allPairs_(new QCheckBox(tr("List &every pair, not only the best, flagged, borderline and reviewed"))),
      explanation_(makeParagraph({}, Text::Muted)) {
    setWindowTitle(tr("Export"));
    setAttribute(Qt::WA_DeleteOnClose);
    if (const std::size_t count = confirmedCases(*openCase.results().analysis, openCase.review()).size(); count > 0) {
        confirmedIndex_ = static_cast<int>(subjects_.size());
        subjects_.push_back({tr("Every confirmed pair and group (%1), as a PDF each").arg(count), {}});
    }
    for (const Subject& each : subjects_) {
        subject_->addItem(each.title);
    }
    for (const FormatInfo& format : reportFormats()) {
        format_->addItem(fromUtf8(format.title) + " – " + fromUtf8(format.purpose), static_cast<int>(format.format));
    }
    subject_->setObjectName("subject");
    format_->setObjectName("format");
    names_->setObjectName("names");
    notes_->setObjectName("notes");
    nearest_->setObjectName("nearest");
    for (QComboBox* box : {subject_, format_, names_}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(44);
        box->setMaxVisibleItems(16);
    }
    explanation_->setMinimumHeight(fontMetrics().lineSpacing() * 3);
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
    form->addRow(QString(), notes_);
    form->addRow(QString(), nearest_);
    form->addRow(QString(), allPairs_);
    form->addRow(QString(), explanation_);
    form->addRow(buttons);

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(subject_, &QComboBox::currentIndexChanged, this, &ExportDialog::followSubject);
    connect(names_, &QComboBox::currentIndexChanged, this, &ExportDialog::followNames);
    // The subjects are positions in these results.
    connect(&openCase, &OpenCase::aboutToChange, this, &QDialog::reject);
    followSubject();
}

const Subject& ExportDialog::subject() const {
    return subjects_[static_cast<std::size_t>(subject_->currentIndex())];
}

bool ExportDialog::wantsConfirmed() const {
    return subject_->currentIndex() == confirmedIndex_;
}

void ExportDialog::followSubject() {
    const bool hidden = case_.namesHidden() || names_->currentIndex() > showAllNames;
    const bool wholeClass = subject().students.empty() && !wantsConfirmed();
    const std::vector<Submission>& submissions = case_.analysis()->cohort->submissions;
    std::vector<SubmissionId> readers = subject().students;
    for (std::size_t index = 0; wholeClass && index < submissions.size(); ++index) {
        readers.emplace_back(index);
    }
    const QSignalBlocker blocker(names_);
    names_->clear();
    names_->addItems({tr("Show every name"), tr("Hide every name")});
    for (const SubmissionId reader : readers) {
        if (!submissions[reader.value].reference) {
            names_->addItem(tr("Hide every name but %1").arg(case_.nameOf(reader)), reader.value);
        }
    }
    names_->setCurrentIndex(hidden ? hideAllNames : showAllNames);
    if (wantsConfirmed()) {
        format_->setCurrentIndex(format_->findData(static_cast<int>(Format::Pdf)));
    }
    format_->setEnabled(!wantsConfirmed());
    nearest_->setEnabled(subject().students.size() == 2);
    allPairs_->setEnabled(wholeClass);
    followNames();
}

void ExportDialog::followNames() {
    const bool isStudentsCopy = names_->currentIndex() > hideAllNames;
    // A teacher who has just left the notes out should not find them back in, so only the first choice ticks the box.
    if (isStudentsCopy || !isVisible()) {
        notes_->setChecked(!isStudentsCopy);
    }
    const QString names = tr("Names are replaced in paths, notes and code too. Read the result before you hand it "
                             "over: a nickname cannot be known.");
    explanation_->setText(names_->currentIndex() == showAllNames ? tr("Your decisions are included.")
                          : isStudentsCopy ? tr("This copy is for the student, so your notes are left out unless you "
                                                "tick the box.") +
                                                 ' ' + names
                                           : names);
}

ExportChoice ExportDialog::choice() const {
    const std::vector<SubmissionId>& students = subject().students;
    ExportChoice choice{.report = {.analysis = case_.results().analysis,
                                   .review = case_.review(),
                                   .focus = students,
                                   .allPairs = allPairs_->isEnabled() && allPairs_->isChecked(),
                                   .nearestVersion = nearest_->isEnabled() && nearest_->isChecked()},
                        .format = reportFormats().at(format_->currentIndex()),
                        .audience = {.anonymise = names_->currentIndex() != showAllNames, .notes = notes_->isChecked()},
                        .confirmed = wantsConfirmed()};
    choice.fileName = choice.audience.anonymise ? tr("Anonymised") : fromUtf8(case_.analysis()->cohort->title);
    if (names_->currentIndex() > hideAllNames) {
        choice.audience.except = SubmissionId(names_->currentData().toUInt());
        choice.fileName = tr("For %1").arg(case_.nameOf(*choice.audience.except));
    } else if (!students.empty() && !choice.audience.anonymise) {
        choice.fileName += " - " + (students.size() == 2 ? case_.nameOf(students[0]) + ", " + case_.nameOf(students[1])
                                                         : subject().title);
    }
    return choice;
}

} // namespace kindred::ui
