#include "ui/pages/inputs/who_is_who_dialog.h"

#include "ui/kit/card.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/jobs.h"
#include "ui/kit/row_table.h"

#include <QFontDatabase>
#include <QTimer>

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
        counted(preview.rows.size(), tr("%1 student"), tr("%1 students")) + "  ·  " + fromUtf8(cohort.layout);
    QStringList problems;
    for (const Notice& notice : cohort.skipped) {
        if (notice.wholeStudent) {
            preview.rows.push_back(
                {preview.rows.size(),
                 {{fromUtf8(notice.student)}, {"0", 0}, {tr("Not compared: %1").arg(fromUtf8(notice.reason))}}});
        } else if (notice.kind == Notice::Kind::Fault) {
            problems += tr("Left out %1: %2").arg(fromUtf8(notice.path), fromUtf8(notice.reason));
        }
    }
    for (const Notice& notice : cohort.warnings) {
        problems += fromUtf8(notice.path + ": " + notice.reason);
    }
    constexpr qsizetype mostLines = 2;
    preview.problems = problems.mid(0, mostLines).join('\n');
    if (problems.size() > mostLines) {
        preview.problems += '\n' + tr("and %1 more").arg(problems.size() - mostLines);
    }
    return preview;
}

QString listed(const std::vector<std::string>& globs) {
    QStringList all;
    std::ranges::transform(globs, std::back_inserter(all), fromUtf8);
    return all.join("; ");
}

class WhoIsWhoDialog : public FormDialog {
public:
    WhoIsWhoDialog(ReadRequest request, const QString& examplePath, const Corrector& correct, QWidget* parent)
        : FormDialog(parent, tr("Who is who"), tr("Compare again")), request_(std::move(request)) {
        resize(820, 660);
        request_.hashFiles = false;
        pattern_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
        QPushButton* choose = makeButton(tr("Choose…"), "chooseRoster", [this] {
            askForFiles(this, tr("Choose a roster"),
                        [this](const Paths& paths) { roster_->setText(fromPath(paths.front())); });
        });
        const auto addField = [this](QLineEdit* field, const QString& text, QWidget* beside, const QString& help) {
            field->setText(text);
            field->setClearButtonEnabled(true);
            form().addRow(field->accessibleName(), beside != nullptr ? makeRow({grow(field), beside}) : field);
            form().addRow(QString(), makeParagraph(help, Text::Muted));
        };
        addField(roster_, fromPath(request_.corrections.roster), choose,
                 tr("A table, as CSV or .xlsx, that gives names to logins, numbers or e-mail addresses. It may have a "
                    "column for teams."));
        addField(
            pattern_, fromUtf8(request_.corrections.studentPattern), nullptr,
            tr("A regular expression for each file's path. ^(?<student>[^_]+)_ takes all before the first underscore. "
               "Further groups may be task, attempt and file.") +
                (examplePath.isEmpty() ? QString() : '\n' + tr("One of the paths: %1").arg(examplePath)));
        addField(include_, listed(request_.corrections.include), nullptr, tr("Such as: part1/*.py; Main.java"));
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
        connect(this, &QDialog::accepted, this, [this, correct] { correct(typed()); });
        awaitPreview();
        startPreview();
    }

private:
    Correction typed() const {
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
    void awaitPreview() {
        job_.cancel();
        proceed().setEnabled(false);
        outcome_->setText(tr("Reading…"));
        pause_.start();
    }

    void startPreview() {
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

    ReadRequest request_;
    JobRunner runner_;
    Job job_{runner_};
    QTimer pause_;
    QLineEdit* pattern_ = makeField("studentPattern", tr("Student pattern"), tr("Detected automatically"));
    QLineEdit* roster_ = makeField("roster", tr("Roster"), tr("None"));
    QLineEdit* include_ = makeField("includedFiles", tr("Compare only"), tr("All files"));
    QLabel* outcome_ = named(makeLabel({}, Text::Strong), "previewOutcome");
    QLabel* problems_ = named(makeParagraph({}, Text::Warning), "previewProblems");
    RowTable* students_ = new RowTable("previewStudents", tr("The students that result"),
                                       {tr("Student"), tr("Files"), tr("Their paths")}, 2);
};

} // namespace

void showWhoIsWho(ReadRequest request, const QString& examplePath, const Corrector& correct, QWidget* parent) {
    (new WhoIsWhoDialog(std::move(request), examplePath, correct, parent))->open();
}

} // namespace kindred::ui
