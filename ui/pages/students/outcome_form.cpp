#include "ui/pages/students/outcome_form.h"

#include "ui/pages/parts/decisions.h"

#include <QGridLayout>

namespace kindred::ui {

OutcomeForm::OutcomeForm(OpenCase& openCase) : case_(openCase) {
    for (QComboBox* box : {role_, outcome_}) {
        box->setEditable(true);
        box->setInsertPolicy(QComboBox::NoInsert);
        box->setCompleter(nullptr);
        connect(box, &QComboBox::activated, this, &OutcomeForm::record, Qt::QueuedConnection);
    }
    for (const QLineEdit* field : {role_->lineEdit(), response_, outcome_->lineEdit()}) {
        connect(field, &QLineEdit::editingFinished, this, &OutcomeForm::record);
    }
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->addWidget(makeLabel(tr("Role")), 0, 0);
    grid->addWidget(role_, 0, 1);
    grid->addWidget(makeLabel(tr("Response")), 0, 2);
    grid->addWidget(response_, 0, 3);
    grid->addWidget(makeLabel(tr("Outcome")), 1, 0);
    grid->addWidget(outcome_, 1, 1);
    grid->addWidget(signature_, 1, 2, 1, 2);
    grid->setColumnStretch(1, 2);
    grid->setColumnStretch(3, 3);
    connect(&openCase, &Document::aboutToChange, this, [this] {
        record();
        id_.reset();
    });
}

void OutcomeForm::setStudent(SubmissionId student) {
    id_ = case_.namedCohort()[student].id;
    const StudentOutcome& stored = case_.review().outcomeOf(*id_);
    const auto fill = [&](QComboBox* box, QStringList offers, std::string StudentOutcome::* field) {
        for (const auto& [id, each] : case_.review().outcomes()) {
            offers << fromUtf8(each.*field);
        }
        offers.removeAll(QString());
        offers.removeDuplicates();
        box->clear();
        box->addItems(offers);
        box->setEditText(fromUtf8(stored.*field));
    };
    fill(role_, {tr("Worked together"), tr("Gave their work"), tr("Used another's work"), tr("Their work was taken")},
         &StudentOutcome::role);
    fill(outcome_, {tr("No case to answer"), tr("Warning"), tr("Mark reduced"), tr("Referred to the panel")},
         &StudentOutcome::outcome);
    response_->setText(fromUtf8(stored.response));
    signature_->setText(stored.outcome.empty() ? QString()
                        : stored.aboutEarlierWork
                            ? tr("%1, before their work changed").arg(signatureWords(tr("Decided"), stored.decided))
                            : signatureWords(tr("Decided"), stored.decided));
    setRole(signature_, stored.aboutEarlierWork ? "warning" : "muted");
}

void OutcomeForm::record() {
    if (id_) {
        StudentOutcome outcome = case_.review().outcomeOf(*id_);
        outcome.role = role_->currentText().trimmed().toStdString();
        outcome.response = response_->text().trimmed().toStdString();
        outcome.outcome = outcome_->currentText().trimmed().toStdString();
        case_.change({.outcomes = {{*id_, outcome}}}, tr("the outcome"));
    }
}

} // namespace kindred::ui
