#include "ui/pages/inputs/who_is_who_dialog.h"

#include "ui/kit/card.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/row_table.h"
#include "ui/kit/widgets.h"

#include <QFontDatabase>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include <QFormLayout>
#include <algorithm>

namespace kindred::ui {
namespace {

struct Preview {
    std::vector<Row> rows;
    QString outcome;
    QString problems;
};

Row previewRow(const Submission& submission, std::size_t id) {
    constexpr std::size_t mostPaths = 6; // More do not fit in a row.
    QStringList paths;
    for (std::size_t at = 0; at < std::min(submission.files.size(), mostPaths); ++at) {
        paths += fromUtf8(submission.files[at]->path);
    }
    const std::size_t files = submission.files.size();
    return {id,
            {{fromUtf8(submission.name)}, {QString::number(files), static_cast<double>(files)}, {paths.join(", ")}}};
}

Preview previewOf(const Cohort& cohort) {
    Preview preview;
    for (const Submission& submission : cohort.submissions) {
        if (!submission.prior) {
            preview.rows.push_back(previewRow(submission, preview.rows.size()));
        }
    }
    preview.outcome =
        counted(preview.rows.size(), WhoIsWhoDialog::tr("%1 student"), WhoIsWhoDialog::tr("%1 students")) + "  ·  " +
        fromUtf8(cohort.layout);
    QStringList problems;
    for (const Notice& notice : cohort.skipped) {
        if (notice.wholeStudent) {
            preview.rows.push_back({preview.rows.size(),
                                    {{fromUtf8(notice.student)},
                                     {"0", 0},
                                     {WhoIsWhoDialog::tr("Not compared: %1").arg(fromUtf8(notice.reason))}}});
        } else if (notice.kind == Notice::Kind::Fault) {
            problems += WhoIsWhoDialog::tr("Left out %1: %2").arg(fromUtf8(notice.path), fromUtf8(notice.reason));
        }
    }
    for (const Notice& notice : cohort.warnings) {
        problems += fromUtf8(notice.path + ": " + notice.reason);
    }
    constexpr qsizetype mostLines = 2;
    preview.problems = problems.mid(0, mostLines).join('\n');
    if (problems.size() > mostLines) {
        preview.problems += '\n' + WhoIsWhoDialog::tr("and %1 more").arg(problems.size() - mostLines);
    }
    return preview;
}

QLineEdit* makeField(const char* name, const QString& text, const QString& placeholder) {
    auto* field = new QLineEdit(text);
    field->setObjectName(name);
    field->setPlaceholderText(placeholder);
    field->setClearButtonEnabled(true);
    return field;
}

QString listed(const std::vector<std::string>& globs) {
    QStringList all;
    std::ranges::transform(globs, std::back_inserter(all), fromUtf8);
    return all.join("; ");
}

} // namespace

WhoIsWhoDialog::WhoIsWhoDialog(ReadRequest request, const QString& examplePath, QWidget* parent)
    : FormDialog(parent, tr("Who is who"), tr("Compare again")), request_(std::move(request)),
      pattern_(
          makeField("studentPattern", fromUtf8(request_.corrections.studentPattern), tr("Detected automatically"))),
      roster_(makeField("roster", fromPath(request_.corrections.roster), tr("None"))),
      include_(makeField("includedFiles", listed(request_.corrections.include), tr("All files"))),
      outcome_(makeLabel({}, Text::Strong)), problems_(makeParagraph({}, Text::Warning)),
      students_(new RowTable(tr("The students that result"), {tr("Student"), tr("Files"), tr("Their paths")}, 2)) {
    resize(820, 660);
    request_.hashFiles = false;
    pattern_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    outcome_->setObjectName("previewOutcome");
    problems_->setObjectName("previewProblems");
    students_->setObjectName("previewStudents");
    QPushButton* choose = makeButton(tr("Choose…"), "chooseRoster", [this] {
        askForFiles(this, tr("Choose a roster"),
                    [this](const Paths& paths) { roster_->setText(fromPath(paths.front())); });
    });
    const auto addField = [this](const QString& title, QLineEdit* field, QWidget* beside, const QString& help) {
        field->setAccessibleName(title);
        form().addRow(title, beside != nullptr ? makeRow({field, beside}, field) : field);
        form().addRow(QString(), makeParagraph(help, Text::Muted));
    };
    addField(tr("Roster"), roster_, choose,
             tr("A table, as CSV or .xlsx, that gives names to logins, numbers or e-mail addresses. It may have a "
                "column for teams."));
    addField(tr("Student pattern"), pattern_, nullptr,
             tr("A regular expression for each file's path. ^(?<student>[^_]+)_ takes all before the first underscore. "
                "Further groups may be task, attempt and file.") +
                 (examplePath.isEmpty() ? QString() : '\n' + tr("One of the paths: %1").arg(examplePath)));
    addField(tr("Compare only"), include_, nullptr, tr("Such as: part1/*.py; Main.java"));
    form().addRow(outcome_);
    form().addRow(problems_);
    form().addRow(new Card(tr("The students that result"), students_));

    constexpr int typingPause = 250; // In milliseconds: longer than between two keys.
    pause_.setInterval(typingPause);
    pause_.setSingleShot(true);
    connect(&pause_, &QTimer::timeout, this, &WhoIsWhoDialog::startPreview);
    for (const QLineEdit* field : {pattern_, roster_, include_}) {
        connect(field, &QLineEdit::textChanged, this, &WhoIsWhoDialog::awaitPreview);
    }
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        outcome_->setText(tr("No students"));
        problems_->setText(message.left(1).toUpper() + message.mid(1));
        problems_->show();
        students_->setRows({});
    });
    connect(this, &QDialog::accepted, this, [this] { Q_EMIT corrected(typed()); });
    awaitPreview();
    startPreview();
}

Correction WhoIsWhoDialog::typed() const {
    std::vector<std::string> globs;
    for (const QString& glob : include_->text().split(';')) {
        if (!glob.trimmed().isEmpty()) {
            globs.push_back(glob.trimmed().toStdString());
        }
    }
    return [pattern = pattern_->text().toStdString(), roster = toPath(roster_->text().trimmed()),
            globs](Corrections& corrections) {
        corrections.studentPattern = pattern;
        corrections.roster = roster;
        corrections.include = globs;
    };
}

/// Only what has been previewed can be applied.
void WhoIsWhoDialog::awaitPreview() {
    job_.cancel();
    proceed().setEnabled(false);
    outcome_->setText(tr("Reading…"));
    pause_.start();
}

void WhoIsWhoDialog::startPreview() {
    pause_.stop();
    typed()(request_.corrections);
    job_.start(
        [request = request_](const Control& control) { return previewOf(readCohort(request, unhurried(control))); },
        [this](Preview preview) {
            outcome_->setText(preview.outcome);
            problems_->setText(preview.problems);
            problems_->setVisible(!preview.problems.isEmpty());
            students_->setRows(std::move(preview.rows));
            proceed().setEnabled(true);
        });
}

} // namespace kindred::ui
