#include <QTest>

#include "base/error.h"
#include "tests/ingest/desk.h"

#include <QStringEncoder>

using namespace kindred;

class CorrectionsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void studentPattern_data() {
        QTest::addColumn<QString>("files");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* pattern, const char* files, const char* expected) {
            QTest::newRow(pattern) << files << expected;
        };
        row(R"(^x(?P<student>\w+)y(?P<attempt>\d+)\.c$)", "xaly9.c,xaly10.c,xjoséy1.c",
            "al: attempt 1/xaly.c xaly.c | josé: xjoséy.c");
        row("(?<student>[^_]+)_(?<file>.+)", "w/al_a.c,w/al_b.c,w/bo_a.c,w/read_me.png", "al: a.c b.c | bo: a.c");
        row(R"((?<file>\w+)-(?<student>\w+)\.)", "m-al.c,m-al.h,m-bo.c", "al: m.c m.h | bo: m.c");
        row("^(?<task>[^/]+)/(?<student>[^/]+)/",
            "sort/al/m.c,tree/al/src/m.c,tree/bo/m.c,tree/bo/venv/x.c,tree/bo/.git/x.c",
            "al: sort/m.c tree/src/m.c | bo: tree/m.c");
        row("^(?<student>[^/]+)/(?<attempt>[^/]+)/", "al/try9/m.c,al/last/m.c,bo/1/m.c",
            "al: attempt 1/m.c m.c | bo: m.c");
        row("in/(?<student>[^/]+)", "al/m.c,bo/m.c", "al: m.c | bo: m.c");
    }

    void studentPattern() {
        QFETCH(QString, files);
        const Desk desk;
        desk.layPrograms(listOf(files).replaceInStrings(QRegularExpression("^"), "in/"));
        QTEST(roll(readCohort({.paths = {desk / "in"}, .corrections = {.studentPattern = QTest::currentDataTag()}})),
              "expected");
    }

    void whatAPatternMissesIsListed() {
        const Desk desk;
        desk.layPrograms({"in/x-al.c", "in/x-bo.c", "in/cy.c", "old/di.c", "old/ed.c"});
        const auto readWith = [&](const char* pattern) {
            return readCohort(
                {.paths = {desk / "in"}, .prior = {desk / "old"}, .corrections = {.studentPattern = pattern}});
        };
        const Cohort cohort = readWith(R"(x-(?<student>\w+))");
        QCOMPARE(ids(cohort), "al | bo | di.c | ed.c");
        QCOMPARE(reasonFor(cohort.skipped, "cy.c"), "the student pattern does not match it");
        for (const char* useless : {"(?<student>", "(.*)", "y-(?<student>.)"}) {
            QVERIFY_THROWS_EXCEPTION(Error, readWith(useless));
        }
    }

    void onlyIncludedFilesAreCompared() {
        const Desk desk;
        desk.layPrograms({"in/al_31_9001_m.c", "in/al_31_9002_u.c", "in/bo/part1/x.c", "in/bo/part2/x.c",
                          "in/cy_33_9003_u.c", "old/a.c", "old/b.c"});
        const Cohort cohort =
            readCohort({.paths = {desk / "in"}, .prior = {desk / "old"}, .corrections = {.include = {"m.c", "part1"}}});
        QCOMPARE(roll(cohort), "al: m.c | bo: part1/x.c | prior a: a.c | prior b: b.c");
        QCOMPARE(missing(cohort), QStringList{"cy: not among the files to include"});
    }

    void rosters_data() {
        QTest::addColumn<QByteArray>("table");
        const auto row = [](const char* name, const QByteArray& table) { QTest::newRow(name) << table; };
        row("plain", "login,name\naruiz,Ana Ruiz\n00123456,José Li\n");
        row("a title and semicolons",
            "Class list;;\n;;\nVorname;Name;Benutzername\nAna;Ruiz; ARuiz\n;;\nJos\xe9;Li;123456.0\nTotal;;\n");
        row("addresses and tabs",
            "Last name\tFirst name\tEmail address\tID number\r\nRuiz\tAna\taruiz@x.org\t\r\nLi\tJosé\t\t123456\r\n");
        row("a team with nobody in it", "login,name,team\naruiz,Ana Ruiz,\n,,Red\n123456,José Li,\n");
        row("an exponent", "login,name\nａｒｕｉｚ,Ana Ruiz\n1.23456E+05,José Li\n");
        row("no headings", "aruiz,Ana Ruiz\n123456,José Li");
        row("unknown headings", "Nr,Ime,Indeks\n1,Ana Ruiz,aruiz\n2,José Li,123456\n");
        row("two unknown columns for the name", "Tunnus,Etunimi?,Perhenimi\naruiz,Ana,Ruiz\n123456,José,Li\n");
        row("one known part of the name", "Soyad,Nome,Username\nRuiz,Ana,aruiz\nLi,José,123456\n");
        row("headings that mislead", "Name,User\naruiz,Ana Ruiz\n123456,José Li\n");
        row("Brightspace",
            "OrgDefinedId,Username,Last Name,First Name,End\n#5170,#aruiz,Ruiz,Ana,#\n#123456,#jl,Li,José,#\n");
        row("Canvas's grade book", "Student,ID,SIS Login ID,Lab 3 (71)\n    Points Possible,,,1000.000\nAna "
                                   "Ruiz,31,aruiz,9\nJosé Li,123456,jl,8\n"
                                   "\"Student, Test\",39,5f3a,\n");
        row("Excel, by its relationships",
            QByteArray::fromStdString(
                packed({{"_rels/.rels", R"(<r><Relationship Type="x/officeDocument" Target="/b/Book.xml"/></r>)"},
                        {"b/Book.xml", R"(<w><sheet state="hidden" r:id="r1"/><sheet r:id="r2"/></w>)"},
                        {"b/_rels/Book.xml.rels",
                         R"(<r><Relationship Id="r1" Target="a.xml"/><Relationship Id="r2" Target="../my%20b.xml"/>
                    <Relationship Type="x/sharedStrings" Target="s.xml"/></r>)"},
                        {"b/s.xml", "<x:sst><x:si><x:t>Ana Ruiz</x:t></x:si></x:sst>"},
                        {"xl/worksheets/sheet1.xml", "<w/>"},
                        {"my b.xml", R"(<w><row><c t="s"><v>0</v></c><c><v>aruiz</v></c></row>
                    <row><c><v>José Li</v></c><c><v>123456</v></c></row></w>)"}})));
        row("Excel", QByteArray::fromStdString(packed(
                         {{"xl/sharedStrings.xml",
                           "<sst><si><t>Name</t></si><si><r><t>Ana </t></r><r><t>Ruiz</t></r></si></sst>"},
                          {"xl/worksheets/sheet1.xml",
                           R"(<w><row><c r="A1" t="s"><v>0</v></c><c r="C1" t="inlineStr"><is><t>ID</t></is></c></row>
                 <row><c t="s"><v>1</v></c><c/><c t="str"><f>LOWER(X)</f><v>aruiz</v></c></row>
                 <row><c t="str"><v>José Li</v></c><c r="C3"><v>1.23456E5</v></c></row></w>)"}})));
        row("OpenDocument",
            QByteArray::fromStdString(packed(
                {{"content.xml",
                  R"(<table xmlns:table="t"><table-row><table-cell>ID</table-cell><table-cell/><table-cell/><table-cell>Name</table-cell></table-row>
                 <table-row><table-cell>aruiz</table-cell><table-cell table:number-columns-repeated="2"/>
                   <table-cell><p>Ana Ruiz</p></table-cell><table-cell table:number-columns-repeated="16000"/></table-row>
                 <table-row><table-cell>123456</table-cell><table-cell/><table-cell/><table-cell>José Li</table-cell></table-row></table>)"}})));
        row("UTF-16", QStringEncoder(QStringEncoder::Utf16,
                                     QStringEncoder::Flag::WriteBom)(u"Name\tID\nAna Ruiz\taruiz\nJosé Li\t123456\n"));
    }

    void rosters() {
        QFETCH(QByteArray, table);
        const Desk desk;
        desk.layPrograms({"in/aruiz/m.c", "in/lab3_00123456.c"});
        desk.lay({{"list.csv", table.toStdString()}});
        const Cohort cohort = readCohort({.paths = {desk / "in"}, .corrections = {.roster = desk / "list.csv"}});
        QCOMPARE(roll(cohort), "Ana Ruiz: m.c | José Li: lab3_00123456.c");
        QCOMPARE(ids(cohort), "aruiz | lab3_00123456.c");
        QVERIFY(cohort.warnings.empty() && cohort.skipped.empty());
    }

    void everyPartOfANameIsKnown() {
        const Desk desk;
        desk.layPrograms({"in/aruiz/m.c", "in/bo/m.c"});
        desk.lay(
            {{"list.csv", "First name,Toinen nimi,Last name,Login\nAna,Maria Luz,Ruiz,aruiz\nBo,Tor Ulf,Ek,bo\n"}});
        const Cohort cohort = readCohort({.paths = {desk / "in"}, .corrections = {.roster = desk / "list.csv"}});
        QCOMPARE(cohort.submissions[0].name, "Ana Ruiz");
        QCOMPARE(cohort.submissions[0].aliases, (std::vector<std::string>{"Maria Luz", "aruiz"}));
    }

    void aTeamIsOneSubmission() {
        const Desk desk;
        desk.lay({{"in/al/m.c", program(1)},
                  {"in/al/u.c", program(2)},
                  {"in/bo/m.c", program(1)},
                  {"in/bo/u.c", program(3)},
                  {"in/cy/m.c", program(4)},
                  {"in/ed/m.c", program(5)},
                  {"in/zed/m.c", program(6)},
                  {"late/di/m.c", program(7)},
                  {"list.csv",
                   "login,name,team,section\nal,Al,1,A\nbo,Bo,1,A\ncy,Cy,1,B\ndi,Di,1,B\ned,Ed,-,B\nfi,Fi,-,B\n"}});
        const Corrections corrections{.roster = desk / "list.csv"};
        const Cohort cohort = readCohort({.paths = {desk / "in"}, .corrections = corrections});
        QCOMPARE(roll(cohort), "Al & Bo: bo/u.c m.c u.c | Cy & Di: m.c | Ed: m.c | zed: m.c");
        QCOMPARE(cohort.submissions[1].section, "B");
        QCOMPARE(missing(cohort), QStringList{"Fi: listed, but handed in no file"});
        QCOMPARE(reasonFor(cohort.warnings, "zed"), "not on the roster");
        QCOMPARE(
            extendCohort(cohort, {.paths = {desk / "late"}, .corrections = corrections}).submissions[1].files.size(),
            2U);
    }

    void aRosterJoinsNobodyOnAGuess() {
        const Desk desk;
        desk.layPrograms({"in/Al Li_51_assignsubmission_file/m.c", "in/Al Li_52_assignsubmission_file/m.c",
                          "in/Bo Wu_53_assignsubmission_file/m.c", "in/Cy Ng_54_assignsubmission_file/m.c"});
        desk.lay({{"list.csv", "name,group\n\"Li, Al\",1\n\"Wu, Bo\",1\n\"Ng, Cy\",1\nA,1\nB,1\nC,1\n"}});
        QCOMPARE(roll(readCohort({.paths = {desk / "in"}, .corrections = {.roster = desk / "list.csv"}})),
                 "Al Li (51): m.c | Al Li (52): m.c | Wu, Bo: m.c | Ng, Cy: m.c");
    }

    void aRosterOfNoUseIsAnError() {
        const Desk desk;
        desk.layPrograms({"in/al.c", "in/bo.c"});
        for (const std::string& table :
             {std::string(), std::string("login,mark\nal,3\n"), std::string("login,name\nal,\"Al\nbo,Bo\n"),
              packed({{"a", "b"}}),
              packed({{"content.xml",
                       "<!DOCTYPE a [<!ENTITY b 'Name'>]><table-row><table-cell>&b;</table-cell></table-row>"}})}) {
            desk.lay({{"list.csv", table}});
            QVERIFY_THROWS_EXCEPTION(
                Error, readCohort({.paths = {desk / "in"}, .corrections = {.roster = desk / "list.csv"}}));
        }
    }

    void theTeacherSetsTheLevelAndMerges() {
        const Desk desk;
        desk.layPrograms({"in/x/ana.c", "in/x/ben.c", "in/y/cy.c", "in/y/di/m.c"});
        ReadRequest request{.paths = {desk / "in"}};
        QCOMPARE(readCohort(request).levelExamples, (std::vector<std::string>{"in", "x", "ana.c"}));
        request.corrections = {.studentLevel = 2, .merged = {{"di", "ana.c"}, {"ben.c", "gone"}}};
        QCOMPARE(roll(readCohort(request)), "ben: ben.c | cy: cy.c | di & ana: ana.c di/m.c");
    }

    void lateWorkNeedsNoOriginalFolder() {
        const Desk desk;
        desk.layPrograms(
            {"in/ana/m.c", "in/ben/m.c", "late/ben/m.c", "late/eve/m.c", "frame.c", "x/main.c", "y/main.c"});
        desk.lay({{"in/eve/", ""}});
        Cohort cohort = desk.read();
        std::filesystem::remove_all(desk / "in");
        const Submission old{.id = "ana", .name = "Ana", .files = cohort.submissions[0].files};
        const ReadRequest late{.paths = {desk / "late"}, .starter = {desk / "frame.c"}, .library = {old}};
        cohort = extendCohort(extendCohort(cohort, late), late);
        QCOMPARE(roll(cohort), "ana: m.c | ben: attempt 1/m.c m.c | eve: m.c | prior Ana: m.c");
        QCOMPARE(cohort.starter.size(), 1U);
        QCOMPARE(missing(cohort), QStringList());
        cohort = extendCohort(extendCohort(cohort, {.paths = {desk / "x/main.c"}}), {.paths = {desk / "y/main.c"}});
        QCOMPARE(ids(cohort), "ana | ben | eve | main.c | main.c (2) | library/ana");
    }

    void lateMoodleWorkFindsItsStudent() {
        const Desk desk;
        desk.layPrograms({"in/Ana_51_assignsubmission_file/m.c", "in/Ben_52_assignsubmission_file/m.c",
                          "more/Ben_52_assignsubmission_file_u.c"});
        QCOMPARE(roll(extendCohort(desk.read(), {.paths = {desk / "more"}})), "Ana: m.c | Ben: m.c u.c");
    }

    void lateWorkUnderABareNameFindsItsStudent() {
        const Desk desk;
        desk.layPrograms({"in/Ana Ruiz_51_assignsubmission_file/m.c", "in/Li Wei_52_assignsubmission_file/m.c",
                          "in/Li Wei_53_assignsubmission_file/m.c", "late/Ana Ruiz/m.c", "late/Li Wei/m.c",
                          "namesake/Ana Ruiz_54_assignsubmission_file/m.c"});
        const Cohort cohort = extendCohort(desk.read(), {.paths = {desk / "late"}});
        QCOMPARE(roll(cohort), "Ana Ruiz: attempt 1/m.c m.c | Li Wei: m.c | Li Wei (52): m.c | Li Wei (53): m.c");
        QCOMPARE(extendCohort(desk.read(), {.paths = {desk / "namesake"}}).submissions.size(), 4U);
    }

    void aBareNameFindsItsStudentWhicheverComesFirst() {
        const Desk desk;
        desk.layPrograms({"in/Ana Ruiz_51_assignsubmission_file/m.c", "in/Li Wei_52_assignsubmission_file/m.c",
                          "mail/Ana Ruiz/m.c", "mail/Bo Chen/m.c"});
        const QString expected = "Ana Ruiz: attempt 1/m.c m.c | Bo Chen: m.c | Li Wei: m.c";
        QCOMPARE(roll(extendCohort(desk.read("mail"), {.paths = {desk / "in"}})), expected);
        QCOMPARE(roll(readCohort({.paths = {desk / "in", desk / "mail"}})), expected);
    }

    void lateWorkWithoutANameIsPointedOut() {
        const Desk desk;
        desk.layPrograms({"in/ana/Hire.java", "in/ben/Hire.java", "Hire.java", "eve.java"});
        const Cohort nameless = extendCohort(desk.read(), {.paths = {desk / "Hire.java"}});
        QVERIFY(!nameless.warnings.empty() && nameless.warnings.back().reason.starts_with("added as a new student"));
        QVERIFY(extendCohort(desk.read(), {.paths = {desk / "eve.java"}}).warnings.empty());
    }
};

QTEST_GUILESS_MAIN(CorrectionsTest)
#include "corrections_test.moc"
