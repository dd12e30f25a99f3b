#pragma once

#include "report/export.h"
#include "tests/report/invented_class.h"

#include <QJsonDocument>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>

namespace kindred::test {

/// Exports a report to a file of its own, and reads that back.
class Exporting {
protected:
    std::filesystem::path target() const { return folder_.filePath("out").toStdU16String(); }

    QByteArray written() const {
        QFile file(target());
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    QByteArray exported(const Report& report, Format format) const {
        exportReport(report, format, target());
        return written();
    }

    QJsonDocument json(const Report& report) const { return QJsonDocument::fromJson(exported(report, Format::Json)); }

    static QString textOfPdf(const std::filesystem::path& file) {
        QProcess reader;
        reader.start("pdftotext", {"-layout", QString::fromStdU16String(file.u16string()), "-"});
        reader.waitForFinished();
        return QString::fromUtf8(reader.readAllStandardOutput()).simplified();
    }

    /// What a person reads, with single spaces between words and cells.
    QString words(const Report& report, Format format) const {
        QString text = exported(report, format);
        return format == Format::Pdf ? textOfPdf(target())
                                     : text.replace(QRegularExpression("<[^>]*>"), " ").simplified();
    }

    QStringList everyView(const Report& report) const {
        return {words(report, Format::Pdf), words(report, Format::Html),
                QString::fromStdString(summaryTable(report)).simplified()};
    }

    /// Thirty programs of their own, so 435 pairs.
    static Cohort strangers() {
        Cohort cohort{.title = "Many"};
        for (unsigned shape = 10; shape < 40; ++shape) {
            const std::string name = "s" + std::to_string(shape);
            cohort.submissions.push_back(studentWith(name, name, inventedProgram(shape, "v")));
        }
        return cohort;
    }

    /// Ana, Ben and Cy have one program. Di and Ed have another. Six more have their own.
    static Cohort ringAndPair() {
        Cohort cohort = inventedClass();
        cohort.submissions[2] = studentWith("cy", "Cy Moreau", inventedProgram(1, "count"));
        cohort.submissions.push_back(studentWith("ed", "Ed Sato/..", inventedProgram(3, "item")));
        for (unsigned shape = 10; shape < 16; ++shape) {
            const std::string name = "s" + std::to_string(shape);
            cohort.submissions.push_back(studentWith(name, name, "// by Zebedee\n" + inventedProgram(shape, "own")));
        }
        return cohort;
    }

    QTemporaryDir folder_;
};

} // namespace kindred::test
