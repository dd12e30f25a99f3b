#include <QTest>

#include "store/case_file.h"
#include "store/codec/codec.h"
#include "tests/app/program.h"
#include "tests/report/invented_code.h"

#include <QCryptographicHash>
#include <QJsonArray>
#include <QProcess>
#include <QSqlDatabase>
#include <QSqlQuery>
#include <QSqlRecord>
#include <QStandardPaths>

using namespace kindred;
using namespace kindred::test;

/// Cases, libraries and what is handed over, through the program.
class KeepTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Program> program_;

    Outcome run(const QString& call) const { return program_->run(QProcess::splitCommand(call)); }

    void decide(const std::string& a, const std::string& b, const PairReview& review,
                const QString& file = "lab.kindred") const {
        CaseFile(program_->pathOf(file).toStdU16String(), {}).record({a, b}, review);
    }

    Case caseIn(const QString& file) const { return loadCase(program_->pathOf(file).toStdU16String()); }

    void writeWork(const QString& path, unsigned shape) const {
        program_->write(path, QByteArray::fromStdString(inventedProgram(shape, "v")));
    }

    /// A stored file's bytes, and those of every frame in its tables, unpacked.
    QByteArray allBytesOf(const QString& file) const {
        QByteArray bytes = program_->read(file);
        QSqlDatabase database = QSqlDatabase::addDatabase("QSQLITE", file);
        database.setDatabaseName(program_->pathOf(file));
        database.open();
        for (const QString& table : database.tables()) {
            for (QSqlQuery row("SELECT * FROM " + table, database); row.next();) {
                for (int column = 0; column < row.record().count(); ++column) {
                    const std::string blob = row.value(column).toByteArray().toStdString();
                    bytes += blob.starts_with("\x28\xB5\x2F\xFD") ? store::unpacked(blob) : "";
                }
            }
        }
        database.close();
        return bytes;
    }

    /// Without spaces, as wrapping and columns move them.
    QString textOfPdf(const QString& file) const {
        QProcess reader;
        reader.start("pdftotext", {"-raw", "-enc", "UTF-8", program_->pathOf(file), "-"});
        reader.waitForFinished();
        return QString(reader.readAll()).remove(QRegularExpression("\\s"));
    }

private Q_SLOTS:
    void init() {
        program_ = std::make_unique<Program>(KINDRED_PROGRAM);
        program_->writeClass("class");
    }

    void aCaseReportsAsTheCheckDidWithoutItsFolder() {
        const QByteArray hash =
            QCryptographicHash::hash(program_->read("class/Ana Ruiz/Main.java"), QCryptographicHash::Sha256).toHex();
        QCOMPARE(run("check class --save lab.kindred --json 1.json --csv 1.csv --html 1.html").status, 0);
        QVERIFY(QDir(program_->pathOf("class")).removeRecursively());
        QCOMPARE(run("report lab.kindred --json 2.json --csv 2.csv --html 2.html").status, 0);
        for (const QString ending : {".json", ".csv", ".html"}) {
            QCOMPARE(program_->read("2" + ending), program_->read("1" + ending));
        }
        QVERIFY(program_->read("2.json").contains(hash));
    }

    void decisionsOutliveLateWork_data() {
        QTest::addColumn<QString>("late");
        QTest::addColumn<QString>("call");
        QTest::newRow("from the folder") << "class" << "check class --save lab.kindred";
        QTest::newRow("from the case") << "late" << "check lab.kindred late --save lab.kindred";
    }

    void decisionsOutliveLateWork() {
        QFETCH(QString, late);
        QFETCH(QString, call);
        QCOMPARE(run("check class --save lab.kindred").status, 0);
        decide("Ana Ruiz", "Ben Okafor", {Decision::Confirmed, "Both agreed"});
        program_->write(late + "/Abe Late/Main.java", QByteArray::fromStdString(inventedProgram(1, "late")));
        QCOMPARE(run(call).status, 0);
        const QJsonObject json = run("report lab.kindred --pair \"Ben Okafor\" \"Ana Ruiz\" --json -").json();
        QCOMPARE(json["pairs"].toArray().size(), 1);
        QCOMPARE(json["pairs"][0]["note"].toString(), "Both agreed");
        QCOMPARE(json["pairs"][0]["matches"][0]["also_in"].toInt(), 1);
        QCOMPARE(run("report lab.kindred --group \"Abe Late\" --json -").json()["submissions"].toArray().size(), 3);
    }

    void aDecisionDoesNotMoveToAnotherAssignment() {
        QCOMPARE(run("check class --save lab.kindred").status, 0);
        decide("Ana Ruiz", "Ben Okafor", {Decision::Confirmed, "Both agreed"});
        writeWork("next/Ana Ruiz/Main.java", 7);
        writeWork("next/Ben Okafor/Main.java", 8);
        const Outcome outcome = run("check next --save lab.kindred --quiet");
        QVERIFY2(outcome.err.contains("earlier work") && outcome.err.contains("lab.previous.kindred"), outcome.err);
        QVERIFY(caseIn("lab.kindred").review.of({"Ana Ruiz", "Ben Okafor"}).isAboutEarlierWork());
        QVERIFY(run("report lab.kindred --confirmed cases").err.contains("no pair is confirmed"));
        QVERIFY(run("report lab.previous.kindred --csv -").out.contains("confirmed,Both agreed"));

        QVERIFY(run("check class --save lab.kindred").err.contains("lab.previous-2.kindred"));
        QVERIFY(run("report lab.kindred --csv -").out.contains("confirmed,Both agreed"));
        QCOMPARE(run("check class --save lab.kindred --quiet").err, "");
    }

    void writersAtOneTimeLoseNothing() {
        QCOMPARE(run("check class --save lab.kindred").status, 0);
        // All are started before the case is opened here, since on Windows a new process inherits open files.
        std::vector<std::unique_ptr<QProcess>> runs;
        for (unsigned late = 0; late < 4; ++late) {
            writeWork(QString("late%1/student%1.java").arg(late), 20 + late);
            for (const char* call :
                 {"check lab.kindred late%1 --save lab.kindred", "library add past.library late%1"}) {
                runs.push_back(program_->start(QProcess::splitCommand(QString(call).arg(late))));
            }
        }
        for (unsigned other = 0; other < 20; ++other) {
            decide("Ana Ruiz", "x" + std::to_string(other), {Decision::Discuss});
        }
        for (const std::unique_ptr<QProcess>& each : runs) {
            const Outcome outcome = outcomeOf(*each);
            QVERIFY2(outcome.status == 0, outcome.err);
        }
        QCOMPARE(caseIn("lab.kindred").analysis->cohort->submissions.size(), 8U);
        QCOMPARE(caseIn("lab.kindred").review.entries().size(), 20U);
        QVERIFY(run("library list past.library").out.endsWith("4 submissions\n"));
        QCOMPARE(QDir(program_->pathOf("")).entryList(QDir::Files | QDir::Hidden),
                 (QStringList{"lab.kindred", "past.library"}));
    }

    void noOutputReplacesAnInput() {
        program_->write("list.csv", "login,name\naruiz,Ana Ruiz\n");
        program_->write("settings", "min-tokens = 70\n");
        program_->write("class/Cy Moreau/essay.pdf", "Not a report");
        QCOMPARE(run("check class --roster list.csv --save lab.kindred").status, 0);
        const QString work = "class/Ana Ruiz/Main.java";
        const QList<std::pair<QString, QString>> calls{{"check class --roster list.csv --csv", "list.csv"},
                                                       {"report lab.kindred --json", "list.csv"},
                                                       {"check class --csv", work},
                                                       {"check lab.kindred --html", work},
                                                       {"search class --text int --json", work},
                                                       {"clones class --json", work},
                                                       {"clones class --config settings --json", "settings"},
                                                       {"report lab.kindred --confirmed", "class/Cy Moreau"}};
        for (const auto& [call, file] : calls) {
            const Outcome outcome = program_->run(QProcess::splitCommand(call) << file);
            QVERIFY2(outcome.status == 2 && outcome.err.contains(file.toUtf8()), qPrintable(call + outcome.err));
        }
        for (int time = 0; time < 2; ++time) {
            QCOMPARE(run("check class --csv class/1 --json class/2 --html class/3 --pdf class/4").status, 0);
            QCOMPARE(run("clones class --json class/5 --sarif class/6 --html class/7").status, 0);
            QCOMPARE(run("search class --text int --json class/8").status, 0);
        }
    }

    void aCsvHoldsNoControlCharacters() {
        QCOMPARE(run("check class --save lab.kindred").status, 0);
        decide("Ana Ruiz", "Ben Okafor", {.note = "\x1B[2J \xC2\x9B é"});
        QVERIFY(run("report lab.kindred --csv -").out.contains("\uFFFD[2J \uFFFD é"));
    }

    void mergingKeepsEveryMarkersWord() {
        QCOMPARE(run("check class --save lab.kindred").status, 0);
        writeWork("late/Eve.java", 9);
        QCOMPARE(run("check lab.kindred late --save sam.kindred").status, 0);
        decide("Ana Ruiz", "Ben Okafor",
               {.decision = Decision::Confirmed, .note = "Same slip", .decided = {"Dr Lind"}});
        decide("Ana Ruiz", "Ben Okafor", {Decision::Dismissed, "From the lecture"}, "sam.kindred");
        decide("Ana Ruiz", "Cy Moreau", {.note = "Look again"});
        decide("Ana Ruiz", "Cy Moreau", {Decision::Dismissed}, "sam.kindred");
        for (int time = 0; time < 2; ++time) {
            QVERIFY(run("merge lab.kindred sam.kindred --save lab.kindred").out.contains("Ana Ruiz and Ben Okafor"));
            const Case merged = caseIn("lab.kindred");
            const PairReview& disputed = merged.review.of({"Ana Ruiz", "Ben Okafor"});
            QCOMPARE(disputed.decision, Decision::Discuss);
            QCOMPARE(disputed.note, "Confirmed by Dr Lind: Same slip\nDismissed: From the lecture");
            QVERIFY(merged.review.of({"Ana Ruiz", "Cy Moreau"}) == (PairReview{Decision::Dismissed, "Look again"}));
            QCOMPARE(merged.analysis->cohort->submissions.size(), 5U);
        }
        QCOMPARE(caseIn("lab.previous.kindred").review.of({"Ana Ruiz", "Ben Okafor"}).decision, Decision::Confirmed);

        writeWork("next/Ana Ruiz/Main.java", 7);
        writeWork("next/Ben Okafor/Main.java", 8);
        QCOMPARE(run("check next --save next.kindred").status, 0);
        QVERIFY(run("merge lab.kindred next.kindred --save lab.kindred").err.contains("not a copy of the same case"));
    }

    void aForgottenStudentIsGoneFromEveryByte() {
        program_->writeClass("next");
        program_->write("class/Cy Moreau/photo.png", QByteArray("\x89PNG\0", 5));
        writeWork("late/Eve Adler.java", 9);
        for (const char* call : {"check class --save lab.kindred", "check lab.kindred late --save lab.kindred"}) {
            QCOMPARE(run(call).status, 0);
        }
        decide("Ana Ruiz", "Ben Okafor", {Decision::Confirmed, "Moreau sat between them"});
        decide("Ana Ruiz", "Cy Moreau", {Decision::Dismissed, "A private matter"});
        for (const char* call :
             {"check class --save lab.kindred", "course lab.kindred next --save t.kindred-course",
              "library add past.library class --label 1", "library add past.library next --label 2"}) {
            QCOMPARE(run(call).status, 0);
        }
        const QByteArray before = program_->read("lab.kindred");
        QCOMPARE(run("forget lab.kindred \"Cy Moreau\" Zed").status, 2);
        QCOMPARE(program_->read("lab.kindred"), before);

        QVERIFY(run("forget t.kindred-course \"Cy Moreau\"").err.contains("lab.kindred"));
        QCOMPARE(run("forget lab.kindred \"Cy Moreau\"").status, 0);
        QCOMPARE(run("forget past.library \"Cy Moreau\"").status, 0);
        for (const char* file : {"lab.kindred", "lab.previous.kindred", "t.kindred-course", "past.library"}) {
            const QByteArray bytes = allBytesOf(file);
            QVERIFY2(bytes.contains("// By Ana Ruiz") && !bytes.contains("Moreau") && !bytes.contains("private matter"),
                     file);
        }
        QVERIFY(run("report lab.kindred --csv -").out.contains("confirmed,[removed] sat between them"));
        QCOMPARE(run("forget lab.kindred \"Eve Adler\"").out, "Removed Eve Adler.java from lab.previous.kindred\n");
    }

    void forgettingNeverGuessesBetweenNamesakes() {
        for (unsigned shape = 20; const char* folder : {"moodle/Li Na_510001_assignsubmission_file",
                                                        "moodle/Li Na_510002_assignsubmission_file",
                                                        "moodle/Ana Ruiz_510003_assignsubmission_file"}) {
            writeWork(QString(folder) + "/Main.java", ++shape);
        }
        QCOMPARE(run("course moodle class --save t.kindred-course").status, 0);
        QCOMPARE(run("forget t.kindred-course \"Li Na\"").status, 2);
        QCOMPARE(run("forget t.kindred-course \"Li Na_510001_assignsubmission_file\"").out.count("Removed"), 1);
        QVERIFY(run("course t.kindred-course --json -").out.contains("Li Na_510002"));
    }

    void refusalsNameTheirCauseAndHarmNothing() {
        QCOMPARE(run("check class --save lab.kindred").status, 0);
        decide("Ana Ruiz", "Ben Okafor", {Decision::Confirmed});
        const QByteArray before = program_->read("lab.kindred");
        program_->write("essay.kindred", "An essay.");
        const QMap<QString, QByteArray> calls{
            {"report lost.kindred", "lost.kindred"},
            {"report essay.kindred", "essay.kindred"},
            {"check class --save essay.kindred", "essay.kindred"},
            {"check class --save -", "--save"},
            {"check class --anonymise --save lab.kindred", "lab.kindred"},
            {"check class --library lab.kindred", "lab.kindred"},
            {"report lab.kindred --csv ./lab.kindred", "lab.kindred"},
            {"report lab.kindred --pair ruiz Zed", "Did you mean 'Ana Ruiz'?"},
            {"report lab.kindred --pair Zed \"Ana Ruiz\"", "Zed"},
            {"report lab.kindred --pair \"Ana Ruiz\" --quiet", "--pair"},
            {"report lab.kindred --group \"Cy Moreau\"", "Cy Moreau"},
            {"library list lost.library", "lost.library"},
            {"library add lab.kindred class", "lab.kindred"},
            {"library purge past.library", "purge"},
        };
        for (auto call = calls.begin(); call != calls.end(); ++call) {
            const Outcome outcome = run(call.key());
            QVERIFY2(outcome.status == 2 && outcome.err.contains(call.value()),
                     qPrintable(call.key() + ": " + outcome.err));
        }
        QCOMPARE(program_->read("lab.kindred"), before);
        QCOMPARE(program_->read("essay.kindred"), "An essay.");
    }

    void nothingTakesThePlaceOfTheRealNames() {
        QCOMPARE(run("check class --save lab.kindred").status, 0);
        const QByteArray before = program_->read("lab.kindred");
        QStringList spellings{"lab.kindred", "class/../lab.kindred", program_->pathOf("lab.kindred")};
#ifdef Q_OS_UNIX
        QVERIFY(QFile::link("lab.kindred", program_->pathOf("link")));
        spellings << "link";
#endif
        for (const QString& name : spellings) {
            for (const QString source : {"lab.kindred", "class"}) {
                for (const char* option : {"--save", "--csv", "--json", "--html"}) {
                    const Outcome outcome = program_->run({"check", source, "--anonymise", option, name});
                    QVERIFY2(outcome.status == 2 && outcome.err.contains(name.toUtf8()), outcome.err);
                }
            }
        }
        QCOMPARE(program_->read("lab.kindred"), before);
        for (int time = 0; time < 2; ++time) {
            QCOMPARE(run("check lab.kindred --anonymise --save shared.kindred").status, 0);
        }
    }

    void referencesAreKeptInCasesAndLibraries() {
        program_->write("class/bots/chat-1.java", QByteArray::fromStdString(inventedProgram(2, "first")));
        program_->write("class/bots/chat-2.java", QByteArray::fromStdString(inventedProgram(9, "second")));
        QCOMPARE(run("check class --reference class/bots --save lab.kindred").status, 0);
        QCOMPARE(run("library add past.library --reference class/bots --label web").status, 0);
        QVERIFY(QDir(program_->pathOf("class/bots")).removeRecursively());
        QCOMPARE(run("check class --library past.library --save next.kindred").status, 0);
        for (const QString file : {"lab.kindred", "next.kindred"}) {
            const Case saved = loadCase(program_->pathOf(file).toStdU16String());
            QStringList labels;
            for (const Submission& one : saved.analysis->cohort->submissions) {
                labels << (one.reference && one.prior ? QString::fromStdString(one.name) : "-");
            }
            QCOMPARE(labels.join(' '), "- - - - chat-1 chat-2");
        }
    }

    void oneSubmissionIsCheckedAgainstALibrary() {
        QCOMPARE(run("library add past.library class --label 2025").status, 0);
        QVERIFY(QDir(program_->pathOf("class")).removeRecursively());
        program_->write("new/zoe.java", QByteArray::fromStdString(inventedProgram(2, "mine")));
        const QJsonObject json = run("check new --library past.library --json -").json();
        QCOMPARE(json["pairs"][0]["b"].toString(), "2025/Cy Moreau");
        QVERIFY(json["pairs"][0]["flagged"].toBool() && json["submissions"][1]["prior"].toBool());
        QCOMPARE(json["pairs_compared"].toInt(), 4);

        QCOMPARE(run("library remove past.library \"Cy Moreau\"").out, "Removed 1 submission.\n");
        const QByteArray listed = run("library list past.library").out;
        QVERIFY(listed.contains("Ben Okafor") && !listed.contains("Moreau"));
        QCOMPARE(run("library remove past.library").status, 2);
        QCOMPARE(run("library remove past.library --label 2025").out, "Removed 3 submissions.\n");
        QVERIFY(run("check new --library past.library").err.contains("past.library: this library is empty"));
    }

    void aCaseTakesInWhatItsLibraryGained() {
        const auto write = [this](const QString& path, unsigned shape) {
            program_->write(path, QByteArray::fromStdString(inventedProgram(shape, "old")));
        };
        write("old/eve.java", 7);
        write("old/fay.java", 8);
        QCOMPARE(run("library add past.library old --label 2025").status, 0);
        QCOMPARE(run("check class --library past.library --save lab.kindred").status, 0);
        write("old/fay.java", 2);
        write("old/gus.java", 3);
        QCOMPARE(run("library add past.library old --label 2025").status, 0);
        const QJsonObject json = run("check lab.kindred --library past.library --json -").json();
        QCOMPARE(json["submissions"].toArray().size(), 7);
        QStringList flagged;
        for (const QJsonValueConstRef pair : json["pairs"].toArray()) {
            if (pair.toObject().value("flagged").toBool()) {
                flagged << pair.toObject().value("b").toString();
            }
        }
        flagged.sort();
        QCOMPARE(flagged, (QStringList{"2025/fay.java", "2025/gus.java", "Ben Okafor"}));
    }

    void aLibraryIsNotTakenForAStudent() {
        QCOMPARE(run("library add past.library class").status, 0);
        const Outcome outcome = run("check class --prior past.library");
        QCOMPARE(outcome.status, 2);
        QVERIFY2(outcome.err.contains("--library"), outcome.err);
    }

    void removingAPathSparesOthersOfTheSameIds() {
        QCOMPARE(run("library add past.library class --label 2025").status, 0);
        program_->write("next/Ana Ruiz/Main.java", QByteArray::fromStdString(inventedProgram(7, "x")));
        program_->write("next/Ben Okafor/Main.java", QByteArray::fromStdString(inventedProgram(8, "x")));
        QCOMPARE(run("library remove past.library next").status, 2);
        QCOMPARE(run("library add past.library next --label 2026").status, 0);
        QCOMPARE(run("library remove past.library next").out, "Removed 2 submissions.\n");
        QCOMPARE(run("library remove past.library class").out, "Removed 4 submissions.\n");
    }

    void anonymisedOutputNamesNobody() {
        program_->write("class/Eve Adler/photo.png", QByteArray("\x89PNG\0", 5));
        const Outcome outcome = run("check class --anonymise --csv a.csv --json a.json --html a.html --save a.kindred");
        QCOMPARE(outcome.status, 0);
        const QString all = outcome.out + outcome.err + program_->read("a.csv") + program_->read("a.json") +
                            program_->read("a.html") + run("report a.kindred --html -").out;
        QVERIFY(all.contains("// By Student 0"));
        // The order of a pair's sides must not be that of the real names.
        for (const QByteArray& line : program_->read("a.csv").trimmed().split('\n')) {
            QVERIFY2(line.split(',')[0] < line.split(',')[1], line);
        }
        QVERIFY(!all.contains(
            QRegularExpression("Ruiz|Okafor|Moreau|Nov[aá]k|Adler", QRegularExpression::CaseInsensitiveOption)));
    }

    void pdfsHoldTheEvidenceWhole() {
        if (QStandardPaths::findExecutable("pdftotext").isEmpty()) {
            QSKIP("Reading a PDF back needs pdftotext, from poppler-utils.");
        }
        QByteArray code = program_->read("class/Ben Okafor/Main.java");
        code.replace("        return",
                     "// Привет 你好 " + QByteArray("long ").repeated(1500) + "theVeryEnd\n        return");
        program_->write("class/Ben Okafor/Main.java", code);
        QCOMPARE(run("check class --save lab.kindred --quiet").status, 0);
        decide("Ana Ruiz", "Ben Okafor", {Decision::Discuss, "<b>Ask</b> about line 7"});

        const Outcome outcome = run("report lab.kindred --pair \"Ana Ruiz\" \"Ben Okafor\" --anonymise-but \"Ben "
                                    "Okafor\" --notes --pdf pair.pdf --quiet");
        QCOMPARE(outcome.status, 0);
        QCOMPARE(outcome.err, "");
        const QString evidence = textOfPdf("pair.pdf");
        const QString hash = QCryptographicHash::hash(code, QCryptographicHash::Sha256).toHex();
        for (const QString& part : QStringList{"BenOkafor", "sumAtotalA", "Привет", "你好", "theVeryEnd", "<b>Ask</b>",
                                               "Todiscuss", "Thefilescompared", hash}) {
            QVERIFY2(evidence.contains(part), qPrintable(part));
        }
        QVERIFY(!evidence.contains("Ruiz") && !evidence.contains("Moreau"));

        QVERIFY(!run("report lab.kindred --anonymise-but \"Ben Okafor\" --csv -").out.contains("about line 7"));

        QVERIFY(run("report lab.kindred --confirmed cases").err.contains("no pair is confirmed"));
        decide("Ana Ruiz", "Ben Okafor", {Decision::Confirmed, "about line 7"});
        QVERIFY(run("report lab.kindred --confirmed cases").out.endsWith("cases/Ana Ruiz and Ben Okafor.pdf\n"));
        QVERIFY(textOfPdf("cases/Ana Ruiz and Ben Okafor.pdf").contains("DecisionConfirmed"));

        QCOMPARE(run("report lab.kindred --pdf class.pdf").status, 0);
        QVERIFY(textOfPdf("class.pdf").contains("Nováková") && textOfPdf("class.pdf").contains("aboutline7"));
    }
};

QTEST_GUILESS_MAIN(KeepTest)
#include "keep_test.moc"
