// Uses the web page as a teacher would, with real clicks and keys.

#include "report/clones/clone_report.h"
#include "report/course/course_report.h"
#include "report/render/html/html.h"
#include "tests/clones/invented_project.h"
#include "tests/report/html/browser.h"
#include "tests/report/invented_class.h"

#include <QFileInfo>
#include <QStandardPaths>
#include <QTemporaryDir>

using namespace kindred;
using namespace kindred::test;

namespace {

/// ./dev reads the same list, to learn whether it must install one.
QString findBrowser() {
    QFile names(KINDRED_TEST_DIR "/report/html/browsers.txt");
    QString program;
    for (const bool opened = names.open(QIODevice::ReadOnly); opened && program.isEmpty() && !names.atEnd();) {
        program = QStandardPaths::findExecutable(QString::fromUtf8(names.readLine().trimmed()));
    }
    return program;
}

/// Thirty students with a file for each of five tasks. The scores fall from pair to pair, and come of the last task.
Analysis fiveTasks() {
    Cohort cohort{.title = "Lab 3"};
    std::vector<ClassTask> tasks;
    for (unsigned student = 10; student < 40; ++student) {
        const std::string id = std::to_string(student);
        Submission& work = cohort.submissions.emplace_back(Submission{.id = id, .name = "Zoë Featherstonehaugh" + id});
        for (unsigned task = 1; task <= 5; ++task) {
            work.files.push_back(makeSourceFile("Z" + std::to_string(task) + ".java", inventedProgram(task, "v", 5),
                                                *languageNamed("java")));
        }
    }
    Analysis analysis = *analysed(cohort);
    analysis.tasks.clear();
    for (const char* name : {"Arrays", "Loops", "Strings", "Trees", "Graphs"}) {
        analysis.tasks.push_back({name, {30, {FileId(analysis.tasks.size())}}});
    }
    float score = 1;
    for (Pair& pair : analysis.pairs) {
        pair.score = score -= 0.001F;
        pair.alignment = nullptr;
        pair.tasks = {{TaskId(4), pair.score}};
    }
    for (unsigned task = 0; task < 4; ++task) {
        analysis.pairs.at(7).tasks.insert(analysis.pairs[7].tasks.begin() + task,
                                          {TaskId(task), analysis.pairs[7].score});
    }
    return analysis;
}

/// Of its 435 pairs, the first 5 are strong, 105 flagged and 110 at least borderline.
Report fiveTaskReport() {
    const Analysis analysis = fiveTasks();
    const auto scoreOf = [&](std::size_t rank) { return analysis.pairs.at(rank - 1).score; };
    return {.analysis = withLines(analysis, {scoreOf(105), scoreOf(5), scoreOf(110)}), .allPairs = true};
}

/// Ana and Ben share their program in all three weeks, and Cy, Di and Ed theirs in two.
CoursePtr threeWeeks() {
    CourseSources sources{.title = "Term"};
    for (unsigned week = 1; week <= 3; ++week) {
        Cohort cohort{.title = "week" + std::to_string(week)};
        for (unsigned student = 0; student < 20; ++student) {
            const std::array names{"Ana Ruiz", "Ben Okafor", "Cy Moreau", "Di Novak", "Ed Featherstonehaugh"};
            const std::string name = student < names.size() ? names.at(student) : "s" + std::to_string(student);
            const unsigned shape = student < 2 ? 0 : student < 5 && week > 1 ? 2 : student;
            cohort.submissions.push_back(studentWith(name, name, inventedProgram(100 * week + shape, "v")));
        }
        sources.assignments.push_back({.name = cohort.title, .analysis = analysed(cohort)});
    }
    return std::make_shared<const Course>(makeCourse(std::move(sources)));
}

} // namespace

class BrowserTest : public QObject {
    Q_OBJECT

    void open(const Report& report, const QString& name) {
        exportReport(report, Format::Html, folder_.filePath(name).toStdU16String());
        browser_->open(folder_.filePath(name));
    }

    void openCourse() {
        exportCourse({threeWeeks()}, Format::Html, folder_.filePath("course.html").toStdU16String());
        openAfresh("course.html");
    }

    /// Each test starts with no filter, at the top.
    void openFiveTasks() {
        if (!QFileInfo::exists(folder_.filePath("five.html"))) {
            exportReport(fiveTaskReport(), Format::Html, folder_.filePath("five.html").toStdU16String());
        }
        openAfresh("five.html");
    }

    /// A page remembers its reader's place by its path.
    void openAfresh(const QString& name) {
        const QString copy = folder_.filePath(QString::number(++opened_) + name);
        QVERIFY(QFile::copy(folder_.filePath(name), copy));
        browser_->open(copy);
        QTRY_VERIFY_WITH_TIMEOUT(browser_->evaluate("location.href").toString().endsWith(QFileInfo(copy).fileName()) &&
                                     !browser_->texts(".current").isEmpty(),
                                 Browser::patience);
    }

    int opened_ = 0;
    QTemporaryDir folder_{QDir::current().filePath("browser")}; // Ubuntu's Chromium, a snap, cannot see /tmp.
    std::unique_ptr<Browser> browser_;

private Q_SLOTS:
    void initTestCase() {
#ifdef Q_OS_WIN
        QSKIP("The page is the same on every system, and the browser is started through a Unix shell.");
#endif
        const QString program = findBrowser();
        QVERIFY2(!program.isEmpty(), "This test needs Chrome or Chromium, under a name in browsers.txt.");
        browser_ = std::make_unique<Browser>(program, folder_.filePath("profile"));
    }

    void init() { browser_->emulate(1366); }
    void cleanup() { QCOMPARE(std::exchange(browser_->errors, {}), QStringList()); }
    void cleanupTestCase() { browser_.reset(); }

    void leadsFromTheListToTheCode_data() {
        QTest::addColumn<int>("paddingBytes");
        QTest::newRow("plain") << 0;
        QTest::newRow("large enough to be packed") << 1'100'000;
    }

    void leadsFromTheListToTheCode() {
        QFETCH(const int, paddingBytes);
        Cohort cohort = inventedClass();
        cohort.submissions[0] =
            studentWith("ana", "Ana <b>Ruiz", "// é </script><img src=x>\n" + inventedProgram(1, "total"));
        cohort.submissions[2] = studentWith("cy", "Cy Moreau", inventedProgram(1, "count"));
        cohort.submissions[3] =
            studentWith("di", "Di Novak", inventedProgram(3, "value") + "//" + std::string(paddingBytes, 'x'));
        Report report{analysed(cohort, {.flagged = 0.3F})};
        report.review.set({"ana", "cy"}, {Decision::Discuss, "the group's note"});
        report.review.set({"ben", "cy"}, {Decision::Discuss, "the group's note"});
        report.review.set({"ana", "ben"}, {Decision::Discuss, "two\nlines" + std::string(paddingBytes, ' ')});
        const QString name = QString::number(paddingBytes) + ".html";
        open(report, name);
        QCOMPARE_LT(QFileInfo(folder_.filePath(name)).size(), 200'000);
        Browser& browser = *browser_;
        const QString rows = "#pairs .list tbody tr";
        QTRY_COMPARE_WITH_TIMEOUT(browser.texts(rows).size(), std::ssize(report.analysis->pairs), Browser::patience);

        QVERIFY(browser.click("#pairs .list th:nth-child(4)"));
        QVERIFY(browser.click("#pairs .list th:nth-child(4)"));
        QVERIFY(browser.texts(rows).first().contains("Di Novak"));
        QVERIFY(browser.click("#pairs input"));
        browser.type("okafor ana flagged");
        QCOMPARE(browser.texts(rows).size(), 1);

        QVERIFY(browser.click(rows + " td:nth-child(4)"));
        QTRY_COMPARE(browser.texts("h1"), QStringList{"Ana <b>Ruiz and Ben Okafor"});
        QTRY_COMPARE(browser.texts(".match .listing tr").size(), 35);
        QCOMPARE(browser.texts(".facts td").last(), "two\nlines");
        QCOMPARE(browser.texts(".match .listing tr:nth-child(2) .k").join(' '),
                 "static int int int static int int int");
        QCOMPARE(browser.texts(".match .listing tr:nth-child(33) .code"),
                 QStringList({"return totalA;", "return sumA;"}));
        QVERIFY(browser.click(".match .code [data-rename]"));
        QStringList lit = browser.texts(".code .lit");
        lit.removeDuplicates();
        QCOMPARE(lit, QStringList({"totalA", "sumA"}));

        QVERIFY(browser.click("button[data-mode=files]"));
        QTRY_COMPARE(browser.texts(".pane .code").value(0), "// é </script><img src=x>");
        QVERIFY(browser.click(".pane button.number"));
        QVERIFY(browser.click("nav a[href='#pairs']"));
        QVERIFY(browser.click("#pairs input"));
        browser.evaluate("document.execCommand('selectAll')");
        browser.type("ana flagged");
        QVERIFY(browser.click(rows));
        QTRY_VERIFY(!browser.texts(".steps").isEmpty());
        const QStringList first = browser.texts("h1");
        browser.type("j");
        QTRY_VERIFY(browser.texts("h1") != first);
        browser.type("k");
        QTRY_COMPARE(browser.texts("h1"), first);

        QVERIFY(browser.click("nav a[href='#groups']"));
        QVERIFY(browser.click("#groups td a"));
        QTRY_COMPARE(browser.texts("td.tile.flagged").size(), 6);
        QVERIFY(browser.click(".tile a"));
        QTRY_COMPARE(browser.texts("h1"), QStringList{"Ana <b>Ruiz and Ben Okafor"});
        QVERIFY(browser.click("nav a[href='#students']"));
        QTRY_COMPARE(browser.texts("#students .list tbody tr").size(), 4);
    }

    void aLongListShowsItsFirstRowsAndFiltersThemAll() {
        Cohort cohort{.title = "Lab 3"};
        for (int number = 0; number < 310; ++number) {
            const std::string id = "s" + std::to_string(1000 + number);
            cohort.submissions.push_back(studentWith(id, id, "int " + id + ";"));
        }
        open({analysed(cohort)}, "long.html");
        const QString rows = "#students .list tbody tr";
        QVERIFY(browser_->click("nav a[href='#students']"));
        QTRY_COMPARE(browser_->texts(rows).size(), 300);
        QVERIFY(browser_->click("#students input"));
        browser_->type("s130");
        QCOMPARE(browser_->texts(rows).size(), 10);
        QVERIFY(browser_->texts(".more").isEmpty());
        browser_->evaluate("document.execCommand('selectAll')");
        browser_->type("s");
        QCOMPARE(browser_->texts(".more"), QStringList{"Show all 310 rows"});
        QVERIFY(browser_->click(".more"));
        QCOMPARE(browser_->texts(rows).size(), 310);
    }

    void opensOnAPairWithItsThirdVersion() {
        open({.analysis = analysed(inventedClass()),
              .focus = {SubmissionId(0), SubmissionId(1)},
              .nearestVersion = true},
             "pair.html");
        // An exhibit, the match, and the third version.
        QTRY_COMPARE_WITH_TIMEOUT(browser_->texts(".match .listing").size(), 3, Browser::patience);
        QVERIFY(browser_->texts(".match").last().contains("no tie to them"));
        QVERIFY(browser_->click("button[data-mode=files]"));
        QTRY_COMPARE(browser_->texts(".pane button.number"), QStringList({"1", "1"}));
    }

    void keepsNamesWholeAndFits_data() {
        QTest::addColumn<int>("width");
        QTest::addColumn<QString>("medium");
        QTest::newRow("a laptop") << 1366 << "screen";
        QTest::newRow("a tablet") << 768 << "screen";
        QTest::newRow("A4") << 718 << "print";
    }

    void keepsNamesWholeAndFits() {
        QFETCH(const int, width);
        QFETCH(const QString, medium);
        Browser& browser = *browser_;
        browser.emulate(width, medium);
        const QString sticksOut = "[document.documentElement, ...document.querySelectorAll('.current .scrolls')]"
                                  ".some(each => each.scrollWidth > each.clientWidth)";
        for (const auto openPage : {&BrowserTest::openFiveTasks, &BrowserTest::openCourse}) {
            (this->*openPage)();
            QVERIFY(browser.texts(".list td").join(' ').contains("Featherstonehaugh"));
            QCOMPARE(browser.brokenWords(), QStringList());
            QCOMPARE(browser.evaluate(sticksOut), false);
            browser.type("j");
            QTRY_VERIFY(!browser.texts(".match .listing").isEmpty());
            QCOMPARE(browser.brokenWords(), QStringList());
            QCOMPARE(browser.evaluate(sticksOut), false);
        }
    }

    void aFilterFindsWhatIsNotShownAndHolds() {
        openFiveTasks();
        Browser& browser = *browser_;
        const QString rows = "#pairs .list tbody tr";
        QVERIFY(browser.click("#pairs input"));
        browser.type("zoe flagged");
        QCOMPARE(browser.texts("output"), QStringList{"105 of 435, filtered by “zoe flagged”"});
        browser.type(" trees");
        QCOMPARE(browser.texts(rows).size(), 1);
        QVERIFY(!browser.texts(rows).first().contains("Trees"));

        browser.evaluate("document.execCommand('selectAll')");
        browser.type("featherstonehaugh39 flagged");
        const QStringList passing = browser.texts(rows);
        QVERIFY(passing.size() > 1);
        QVERIFY(browser.click(rows));
        QTRY_VERIFY(browser.texts(".steps").value(0).startsWith(QString("1 of %1P").arg(passing.size())));
        browser.type("j");
        QTRY_VERIFY(browser.texts(".steps").value(0).startsWith("2 of"));
        const QString names = browser.texts("h1").first();
        QVERIFY(names.endsWith("Featherstonehaugh39"));
        QCOMPARE(browser.evaluate("document.title"), names + " · Lab 3 · Kindred");

        browser.reload();
        QTRY_VERIFY(browser.texts(".steps").value(0).startsWith(QString("2 of %1P").arg(passing.size())));
        browser.evaluate("history.back()");
        QTRY_COMPARE(browser.texts(rows), passing);
        browser.emulate(718, "print");
        QCOMPARE(browser.texts(rows), passing);
        QVERIFY(browser.texts("output").value(0).endsWith("filtered by “featherstonehaugh39 flagged”"));
    }

    void backLeadsToTheSamePlaceAndFocus() {
        openFiveTasks();
        Browser& browser = *browser_;
        QVERIFY(browser.click("nav a[href='#students']"));
        QVERIFY(browser.click("nav a[href='#pairs']"));
        const QString link = "#pairs .list tr:nth-child(80) a";
        QTRY_VERIFY(!browser.texts(link).isEmpty());
        const QJsonValue place =
            browser.evaluate("document.querySelector('" + link + "').scrollIntoView({block: 'center'}), scrollY");
        QCOMPARE_GT(place.toInt(), 2000);
        QVERIFY(browser.click(link));
        QTRY_VERIFY(!browser.texts(".steps").isEmpty());
        QCOMPARE(browser.evaluate("scrollY"), 0);
        browser.evaluate("history.back()");
        QTRY_COMPARE(browser.evaluate("scrollY"), place);
        QCOMPARE(browser.evaluate("document.activeElement === document.querySelector('" + link + "')"), true);
    }

    void theKeyboardSortsLevelsByRank() {
        openFiveTasks();
        browser_->evaluate("document.querySelector('#pairs .list th:nth-child(5) button').focus()");
        browser_->pressEnter();
        QStringList levels = browser_->texts("#pairs .list td:nth-child(5)");
        levels.removeDuplicates();
        QCOMPARE(levels, QStringList({"Strong", "Flagged", "Borderline", "Usual"}));
        browser_->pressEnter();
        QCOMPARE(browser_->texts("#pairs .list td:nth-child(5)").first(), "Usual");
    }

    void aBorderlinePairHasItsCodeAndALowerOneAReason() {
        openFiveTasks();
        QVERIFY(browser_->click("#pairs .list tr:nth-child(111) td:nth-child(4)"));
        QVERIFY(browser_->texts("dialog p").value(0).contains("has the code of only 110 pairs"));
        browser_->pressEnter();
        QTRY_VERIFY(browser_->texts("dialog").isEmpty());
        QVERIFY(browser_->click("#pairs .list tr:nth-child(110) td:nth-child(4)"));
        QTRY_COMPARE(browser_->texts(".bar > .badge"), QStringList{"Borderline"});
        QVERIFY(!browser_->texts(".match .listing").isEmpty());
    }

    void aProjectListsItsFilesAndMarksEveryMatch() {
        openFiveTasks();
        Browser& browser = *browser_;
        QVERIFY(browser.click("#pairs .list tr:nth-child(105) a"));
        QVERIFY(browser.click("button[data-mode=files]"));
        QTRY_COMPARE(browser.texts(".pane:first-child summary").value(0), "Z1.java  100% matched");
        QCOMPARE(browser.texts(".pane summary").size(), 10);
        QVERIFY(browser.texts(".pane .code").isEmpty());
        QVERIFY(browser.click(".pane summary"));
        QTRY_COMPARE(browser.texts(".pane [open] > summary"), QStringList(2, "Z1.java  100% matched"));
        QCOMPARE(browser.texts(".pane .code:has(.in)").size(), 20);
    }

    void findReachesCodeFarBelowTheScreen() {
        Cohort cohort = inventedClass();
        for (const std::size_t student : {0, 1}) {
            cohort.submissions[student].files.clear();
            for (unsigned file = 1; file <= 8; ++file) {
                std::string code = inventedProgram(10 + file, "v", 200 - file);
                code.insert(code.find("return"), "/* gooseberry" + std::to_string(file) + " */ ");
                cohort.submissions[student].files.push_back(
                    makeSourceFile("F" + std::to_string(file) + ".java", code, *languageNamed("java")));
            }
        }
        open({.analysis = analysed(cohort), .focus = {SubmissionId(0), SubmissionId(1)}}, "find.html");
        const auto matches = [this] { return browser_->texts(".current .match").filter(" Exact "); };
        QTRY_COMPARE_WITH_TIMEOUT(matches().size(), 8, Browser::patience);
        QCOMPARE(matches().join(' ').count("gooseberry"), 16);
    }

    void aCourseSortsByRecurrenceAndLinksAPairsAssignments() {
        openCourse();
        Browser& browser = *browser_;
        QVERIFY(browser.click("#pairs th:nth-child(4)"));
        QCOMPARE(browser.texts("#pairs td:nth-child(4)").mid(0, 4),
                 QStringList({"3 of 3", "2 of 3", "2 of 3", "2 of 3"}));
        QVERIFY(browser.click("#pairs input"));
        browser.type("week1 flagged");
        QCOMPARE(browser.texts("#pairs td:first-child"), QStringList{"Ana Ruiz and Ben Okafor"});
        QVERIFY(browser.click("#pairs td.tile a"));
        QTRY_VERIFY(browser.texts(".bar > [aria-current]").value(0).startsWith("week1"));
        QCOMPARE(browser.texts(".bar > a").size(), 3);
        QVERIFY(browser.click(".bar > a:last-of-type"));
        QTRY_VERIFY(browser.texts(".bar > [aria-current]").value(0).startsWith("week3"));
        QCOMPARE(browser.texts("h1"), QStringList{"Ana Ruiz and Ben Okafor"});

        QVERIFY(browser.click("nav a[href='#groups']"));
        QVERIFY(browser.click("#groups td a"));
        QTRY_COMPARE(browser.evaluate("location.hash"), "#group-1");
        QTRY_COMPARE(browser.texts("tbody tr").size(), 3);
    }

    void theKeyHasTheColoursOfTheTilesInEitherTheme() {
        openCourse();
        const QString colour = "getComputedStyle(document.querySelector('#pairs %1.tile.strong')).backgroundColor";
        QSet<QString> colours;
        for (const char* theme : {"light", "dark"}) {
            browser_->emulate(1366, "screen", theme);
            QCOMPARE(browser_->evaluate(colour.arg(".key ")), browser_->evaluate(colour.arg("td")));
            colours << browser_->evaluate(colour.arg("td")).toString();
        }
        QCOMPARE(colours.size(), 2);
        QVERIFY(!browser_->texts("#pairs").first().contains("dark if"));
    }

    void aSourceLeadsToItsCode() {
        Cohort cohort{.title = "Lab 3"};
        for (unsigned student = 10; student < 22; ++student) {
            const std::string id = "s" + std::to_string(student);
            cohort.submissions.push_back(studentWith(id, id, inventedProgram(student, "v")));
            cohort.submissions.back().files.push_back(
                makeSourceFile("Tools.java", inventedProgram(1, "tool"), *languageNamed("java")));
        }
        open({analysed(cohort)}, "sources.html");
        QVERIFY(browser_->click("nav a[href='#sources']"));
        QTRY_COMPARE(browser_->texts("#sources td").mid(0, 3), QStringList({"Tools.java", "Set aside", "12"}));
        QVERIFY(browser_->click("#sources td a"));
        QTRY_COMPARE(browser_->texts("h3"), QStringList{"12 of 12 students have it."});
        QVERIFY(browser_->texts(".code .n").contains("toolA"));
    }

    void aCloneIsFoundByAnyOfItsFilesAndShowsThemAll() {
        Files files{{"Other.java", among(30, method(statements(2, 9)))},
                    {"Another.java", among(31, method(statements(2, 9)))}};
        for (unsigned copy = 1; copy <= 9; ++copy) {
            files[QString("Copy%1.java").arg(copy)] = among(copy, method(statements(1, 9)));
        }
        exportClones({std::make_shared<const Clones>(clonesIn(files))}, CloneFormat::Html,
                     folder_.filePath("clones.html").toStdU16String());
        openAfresh("clones.html");
        QVERIFY(browser_->click("#clones input"));
        browser_->type("copy9");
        QCOMPARE(browser_->texts("output"), QStringList{"1 of 2, filtered by “copy9”"});
        QVERIFY(browser_->click("#clones td a"));
        QTRY_COMPARE(browser_->texts(".match .listing").size(), 8);
    }

    void rareCodeHasASignBesideItsShade() {
        const FilePtr file = makeSourceFile("A.java", "a++;\nb++; c++;\nd++;\n", *languageNamed("java"));
        Excerpt excerpt = excerptOf(LinedFile(*file), {0, 12});
        excerpt.rare = {{10, 14}};
        const doc::Comparison comparison{{.a = excerpt, .b = excerpt, .rows = {{1, 1}, {2, 2}, {3, 3}}}};
        Output output(folder_.filePath("rare.html").toStdU16String());
        writeHtml(doc::Document() << (doc::Section{"code", "Code"} << doc::Code{{comparison}}), output, {});
        output.commit();
        openAfresh("rare.html");
        QCOMPARE(browser_->texts(".code .rare").join(""), "c++;c++;");
        QCOMPARE(browser_->texts(".line.key-rare"), QStringList({"2", "2"}));
        QCOMPARE(browser_->evaluate("getComputedStyle(document.querySelector('.line.key-rare'), '::after').content"),
                 "\"◆\"");
        QCOMPARE(browser_->texts(".key span"), QStringList{"only they or their group have this"});
    }

    void aScriptErrorWouldBeSeen() {
        browser_->evaluate("setTimeout(() => missing())");
        QTRY_VERIFY((browser_->evaluate("0"), !browser_->errors.isEmpty()));
        browser_->errors.clear();
    }
};

QTEST_GUILESS_MAIN(BrowserTest)
#include "browser_test.moc"
