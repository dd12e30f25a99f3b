#include <QTest>

#include "report/anonymise/anonymise.h"
#include "report/content/id_order.h"
#include "tests/report/invented_class.h"

#include <QTemporaryDir>

using namespace kindred;
using namespace kindred::test;

namespace {

Cohort namedClass(const std::string& bensFirstLines) {
    Cohort cohort = inventedClass();
    cohort.submissions[0].aliases = {"4410023", "ar77@example.edu"};
    cohort.submissions[1] =
        studentWith("ben", "Ben Okafor", bensFirstLines + '\n' + inventedProgram(1, "sum"), "okafor/BenMain.java");
    cohort.submissions[2].name = "Max Dvořák";
    cohort.submissions[3].name = "张伟";
    cohort.submissions.push_back(studentWith("jo", "Jo Wu", inventedProgram(4, "item")));
    cohort.submissions.push_back(studentWith("kim", "Alexander Source", inventedProgram(5, "node")));
    cohort.submissions[4].files.push_back(makeSourceFile("Pub.java", "int ale;", *languageNamed("java")));
    return cohort;
}

/// The ways in which people type a name of these words: each run of them, in either order, joined, cased and run on.
QStringList formsOf(const QStringList& words) {
    QStringList forms;
    for (qsizetype begin = 0; begin < words.size(); ++begin) {
        for (qsizetype count = 1; begin + count <= words.size(); ++count) {
            const QStringList run = words.mid(begin, count);
            const QStringList turned = run.mid(1) << run.front();
            for (const char* gap : {"", " ", "_", "-", "."}) {
                forms << run.join(gap) << run.join(gap).toLower() << turned.join(gap).toUpper();
            }
            forms << "my" + run.join("").toLower() + "lab" << words.front().left(1).toLower() + run.join("").toLower();
        }
    }
    return forms;
}

} // namespace

class AnonymiseTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void text_data() {
        QTest::addColumn<QString>("expected"); // <0> is the first student's number, and <?> the tag of hidden text.
        const auto row = [](const char* text, const char* expected) { QTest::newRow(text) << expected; };
        row("// Thanks, Ana Ruiz!", "// Thanks, Student <0>!");
        row("// RUIZ, Ana and ben", "// Student <0> and Student <1>");
        row("// aruiz ana_ruiz AnaRuiz 4410023", "// Student <0> Student <0> Student <0> Student <0>");
        row("// dvorak, Dvořák and DVOŘÁK", "// Student <2>, Student <2> and Student <2>");
        row("// 作者张伟写的", "// 作者Student <3>写的");
        row("// banana, benefit, analysis", "// banana, benefit, analysis");
        row("int max = 0; // Max of all", "int max = 0; // Max of all");
        row("// thanksokafor, in moreau_final", "// thanksStudent <1>, in moreau_final");
        row("// Wu calls swapWuRows", "// Student <4> calls swapWuRows");
        row("// From Max Dvorak", "// From Student <2>");
        row("class OkaforLab3 { int id = 4410023; }", "class Student<1>Lab3 { int id = Student<0>; }");
        row("String s = \"Hi\\nBen\";", "String s = \"Hi\\nStudent <1>\";");
        row("package edu.okafor.lab;", "package edu.Student<1>.lab;");
        row("// A. Ruiz and Ana R.", "// Student <0> and Student <0>.");
        row("// Thanks, Alex", "// Thanks, Student <5>");
        row("// Ale is sold here", "// Ale is sold here");
        row(R"(open("C:\\Users\\bo99\\in.txt", "/home/bo99");)", R"(open("C:\\Users\\<?>\\in.txt", "/home/<?>");)");
        row("// write to nick@example.org", "// write to <?>");
        row("/** @author Benji O. */", "/** @author <?>. */");
        row("// Name: Ben Okafor, 5550001", "// Name: Student <1>, <?>");
        row("int big = 1000000; // id 7654321", "int big = 1000000; // id <?>");
    }

    void text() {
        QFETCH(QString, expected);
        const Report report = anonymised({analysed(namedClass(QTest::currentDataTag()))});
        const std::vector<Submission>& all = report.analysis->cohort->submissions;
        for (std::size_t index = 0; index < all.size(); ++index) {
            expected.replace(QString("<%1>").arg(index), QString::fromStdString(all[index].name).mid(8));
        }
        QString line = QString::fromStdString(all[1].files[0]->text).section('\n', 0, 0);
        QCOMPARE(line.replace(QRegularExpression("hidden-[0-9a-f]{4}"), "<?>"), expected);
    }

    void noFormOfAKnownNameSurvives_data() {
        QTest::addColumn<QString>("typed");
        QTest::addColumn<QString>("telling");
        const auto row = [](const char* known, const char* typed, const char* telling) {
            QTest::addRow("%s: %s", known, typed) << typed << telling;
        };
        row("Marco De Luca", "Marco De Luca", "deluca|de.luca");
        row("De_Luca_Marco", "De Luca", "deluca|de.luca");
        row("van Dijk, Lotte", "Lotte van Dijk", "vandijk|van.dijk");
        row("Sofía García-López", "Sofia Garcia Lopez", "garcia");
        row("Wei Ming Tan", "Wei Ming Tan", "weiming|wei.ming");
        row("Siobhán O'Connor", "Siobhan O Connor", "connor|siobhan");
        row("Jürgen Müller", "Juergen Mueller", "mueller|juergen");
        row("Jürgen Müller", "Jurgen Muller", "muller|jurgen");
        row("Juergen Mueller", "Jürgen Müller", "müller|jürgen");
        row("Søren Håkansson", "Soeren Haakansson", "soeren|haakansson");
        row("Đorđe Łukasiewicz", "Djordje Lukasiewicz", "djordje|lukasiewicz");
        row("Дмитрий Жуков", "Dmitriy Zhukov", "dmitriy|zhukov");
        row("Dmitriy Zhukov", "Дмитрий Жуков", "дмитрий|жуков");
        row("Νίκος Παπαδάκης", "Nikos Papadakis", "papadakis");
    }

    void noFormOfAKnownNameSurvives() {
        QFETCH(QString, typed);
        QFETCH(QString, telling);
        const std::string known = QString(QTest::currentDataTag()).section(':', 0, 0).toStdString();
        const QStringList forms = formsOf(typed.split(' '));
        Cohort cohort = inventedClass();
        cohort.submissions[0].id = cohort.submissions[0].name = known;
        std::string code;
        std::string essay;
        for (const QString& form : forms) {
            code += QString("// By %1\nint %2 = f(\"%1\");\n")
                        .arg(form, QString(form).remove(QRegularExpression("[ .-]")))
                        .toStdString();
            essay += "Thanks to " + form.toStdString() + " for this.\n";
        }
        // The bearer's own files, and those of a classmate who speaks of them.
        for (Submission& submission : std::span(cohort.submissions).first(2)) {
            const std::string name = QString(typed).remove(' ').toLower().toStdString();
            submission.files.push_back(makeSourceFile(name + "_lab3.java", code, *languageNamed("java")));
            submission.files.push_back(makeSourceFile(name + ".ipynb (text)", essay, *languageNamed("text")));
        }
        cohort.title = forms.join(", ").toStdString();
        cohort.skipped = {{"x/" + forms.back().toStdString() + ".png", "not source code", known}};
        Report report{analysed(cohort)};
        report.review.set(keyOf(cohort, {.a = SubmissionId(0), .b = SubmissionId(1)}), {Decision::Confirmed, essay});
        report = copyFor({.anonymise = true}, report);

        const QTemporaryDir folder;
        QString all;
        for (const Format format : {Format::Csv, Format::Json, Format::Html}) {
            QFile file(folder.filePath("report"));
            exportReport(report, format, file.filesystemFileName());
            QVERIFY(file.open(QIODevice::ReadOnly));
            all += QString::fromUtf8(file.readAll());
        }
        for (const Submission& submission : report.analysis->cohort->submissions) {
            for (const FilePtr& file : submission.files) {
                all += QString::fromStdString(file->path + '\n' + file->text);
                QVERIFY(std::ranges::is_sorted(file->tokens.code, {}, &Token::offset));
                QVERIFY(file->tokens.code.back().bytes().end <= file->text.size());
            }
        }
        const auto found = QRegularExpression(".{0,20}(?:" + telling + ").{0,20}").match(all.toLower());
        QVERIFY2(!found.hasMatch(), qPrintable(found.captured()));
    }

    void tokensStayOnTheirText() {
        const AnalysisPtr analysis =
            analysed(namedClass("/* Ben é Ana */ class Okafor { String s = \"Ben Okafor\"; }"));
        const Report report = anonymised({analysis});
        const SourceFile& before = *analysis->sides[1][0].file;
        const SourceFile& after = *report.analysis->sides[1][0].file;
        QCOMPARE(&after, report.analysis->cohort->submissions[1].files[0].get());
        const FilePtr lexed = makeSourceFile("", after.text, *after.language);
        QVERIFY(std::ranges::equal(after.tokens.code, lexed->tokens.code, {}, &Token::bytes, &Token::bytes));
        QVERIFY(std::ranges::equal(after.tokens.aside, lexed->tokens.aside, {}, &Token::bytes, &Token::bytes));
        QVERIFY(after.text != before.text && after.tokens.code.size() == before.tokens.code.size());
    }

    void nothingElseNamesAnyone() {
        Cohort cohort = namedClass("");
        cohort.title = "Ana Ruiz and others";
        cohort.skipped = {{"Eve Adler_99887766_assignsubmission_file", "eve_essay.pdf: a PDF", "Eve Adler", true},
                          {"Eve Adler_99887766_assignsubmission_file/eve_essay.pdf", "a PDF", "Eve Adler"},
                          {"Lab_ea77_attempt_x.pdf", "a PDF", "Eve Adler"},
                          {"Flo Excluded", "excluded"},
                          {"u4410023/ruiz.png", "not source code", "Ana Ruiz"},
                          {"okafor.txt", "not source code"}};
        Report original{analysed(cohort)};
        const Pair& pair = original.analysis->pairs[0];
        PairReview review{Decision::Confirmed, "Ben says that Eve helped."};
        review.setDismissed(cohort, pair, pair.alignment->matches[0], true);
        original.review.set({"ana", "ben"}, review);

        for (const std::optional<SubmissionId> except :
             {std::optional<SubmissionId>(), std::optional(SubmissionId(2))}) {
            const Report report = anonymised(original, except);
            const Cohort& hidden = *report.analysis->cohort;
            const PairReview& kept = report.review.of(hidden, pair);
            QVERIFY(kept.decision == Decision::Confirmed && kept.isDismissed(hidden, pair, pair.alignment->matches[0]));
            std::string all = hidden.title + ' ' + kept.note;
            for (const Submission& submission : hidden.submissions) {
                all += ' ' + submission.id + ' ' + submission.name + ' ' + submission.files[0]->path;
                QVERIFY(submission.aliases.empty());
            }
            for (const Notice& notice : hidden.skipped) {
                all += ' ' + notice.path + ' ' + notice.reason + ' ' + notice.student;
            }
            QVERIFY2(!QString::fromStdString(all).toLower().contains(
                         QRegularExpression("ana|ruiz|ben|okafor|eve|adler|ea77|flo|张|\\d{5}")),
                     all.c_str());
            QCOMPARE(hidden.submissions[2].name == "Max Dvořák", except.has_value());
        }
    }

    void kindredsOwnWordsStay() {
        Cohort cohort = namedClass("");
        cohort.skipped = {{"kim/a.png", "not source code", "Alexander Source"}};
        QCOMPARE(anonymised({analysed(cohort)}).analysis->cohort->skipped[0].reason, "not source code");
    }

    void noHashConfirmsAGuess() {
        Cohort cohort = namedClass("// Ben Okafor");
        for (Submission& submission : cohort.submissions) {
            SourceFile file = *submission.files[0];
            file.sha256 = "abc";
            submission.files[0] = std::make_shared<const SourceFile>(std::move(file));
        }
        const Report report = anonymised({analysed(cohort)}, SubmissionId(0));
        const std::vector<Submission>& all = report.analysis->cohort->submissions;
        QCOMPARE(all[0].files[0]->sha256, "abc");
        QCOMPARE(all[1].files[0]->sha256, "");
        QVERIFY(all[1].files[0]->tokens.aside[0].symbol != cohort.submissions[1].files[0]->tokens.aside[0].symbol);
    }

    void theOrderOfIdsKeepsTheEvidence() {
        Cohort cohort = namedClass("class Extra { int a, b, c; }");
        cohort.submissions[0].id = "zoe";
        const Report report = inOrderOfIds({analysed(cohort), {}, {SubmissionId(0), SubmissionId(1)}});
        const Analysis& ordered = *report.analysis;
        QVERIFY(std::ranges::is_sorted(ordered.cohort->submissions, {}, &Submission::id));
        const Pair& pair = ordered.pairs[0];
        QCOMPARE((*ordered.cohort)[pair.a].id + ' ' + (*ordered.cohort)[pair.b].id, "ben zoe");
        QVERIFY(*pair.alignment == *alignmentOf(ordered, {.a = pair.a, .b = pair.b}));
        QVERIFY(ordered.groups[0].members == std::vector({pair.a, pair.b}));
        QVERIFY(report.focus == std::vector({pair.b, pair.a}));
    }

    void aShortNumberIsNobodysName() {
        Cohort cohort = namedClass("// attempt 1");
        cohort.submissions[1].aliases = {"1"};
        cohort.submissions[1].section = "B";
        const Report report = anonymised({analysed(cohort)});
        const Submission& ben = report.analysis->cohort->submissions[1];
        QVERIFY(ben.files[0]->text.starts_with("// attempt 1\n") && ben.section.empty());
    }

    void aLoginGivesAwayItsParts() {
        Cohort cohort = namedClass("// Okafor's second try");
        cohort.submissions[1].id = cohort.submissions[1].name = "okaforben";
        const Report report = anonymised({analysed(cohort)});
        const SourceFile& file = *report.analysis->cohort->submissions[1].files[0];
        QVERIFY2(file.text.starts_with("// Student ") && file.path.starts_with("Student"), file.path.c_str());
    }

    void theExceptedStudentKeepsOnlyTheirOwnName() {
        const Report report = anonymised({analysed(namedClass("// Ben Okafor, with Ana"))}, SubmissionId(1));
        const Cohort& cohort = *report.analysis->cohort;
        QVERIFY(cohort.submissions[1].files[0]->text.starts_with("// Ben Okafor, with " + cohort.submissions[0].name +
                                                                 '\n'));
        QCOMPARE(cohort.submissions[1].files[0]->path, "okafor/BenMain.java");
    }

    void aLoginLeadsToTheName() {
        for (const char* login : {"okaforben", "lab-3-benokafor"}) {
            Cohort cohort = namedClass("// Ben Okafor\n// Ben's second try");
            cohort.submissions[1].id = cohort.submissions[1].name = login;
            const Report report = anonymised({analysed(cohort)});
            const Submission& ben = report.analysis->cohort->submissions[1];
            QVERIFY2(ben.files[0]->text.starts_with("// " + ben.name + "\n// " + ben.name + "'s second"), login);
        }
    }

    void aWordOfTheTaskIsNotTakenForAName() {
        Cohort cohort;
        for (unsigned shape = 10; shape < 22; ++shape) {
            cohort.submissions.push_back(studentWith("s" + std::to_string(shape), "", inventedProgram(shape, "stack")));
        }
        cohort.submissions[0].name = "Robert Stack";
        const Report report = anonymised({analysed(cohort)});
        for (std::size_t index = 0; index < cohort.submissions.size(); ++index) {
            QCOMPARE(report.analysis->sides[index][0].file->text, cohort.submissions[index].files[0]->text);
        }
        QVERIFY(!std::ranges::is_sorted(report.analysis->cohort->submissions, {}, &Submission::id));
    }
};

QTEST_GUILESS_MAIN(AnonymiseTest)
#include "anonymise_test.moc"
