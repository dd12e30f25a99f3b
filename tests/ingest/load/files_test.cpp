#include <QTest>

#include "ingest/archive/archive.h"
#include "ingest/files.h"
#include "ingest/tree/glob.h"
#include "tests/ingest/desk.h"

#include <QtEndian>

using namespace kindred;
using namespace kindred::ingest;
using namespace std::string_literals;

namespace {

QString pathsOf(const FileSet& set) {
    QStringList paths;
    for (const FilePtr& file : set.files) {
        paths += QString::fromStdString(file->path);
    }
    return paths.join(' ');
}

Node unpacked(const Papers& papers, const ArchiveLimits& limits) {
    Node node{.name = "a.zip", .bytes = std::make_shared<std::string>(packed(papers))};
    unpack(node, {}, limits);
    return node;
}

template <class Number>
std::string littleEndian(Number number) {
    std::string bytes(sizeof number, '\0');
    qToLittleEndian(number, bytes.data());
    return bytes;
}

std::uint32_t crcOf(std::string_view bytes) {
    std::uint32_t crc = ~0U;
    for (const char byte : bytes) {
        crc ^= static_cast<unsigned char>(byte);
        for (int bit = 0; bit < 8; ++bit) {
            crc = (crc >> 1) ^ ((crc & 1) * 0xedb88320);
        }
    }
    return ~crc;
}

/// RAR 4 without compression, which libarchive cannot write.
std::string storedRar(const Papers& papers, bool solid = false) {
    const auto block = [](char kind, int flags, const std::string& body) {
        const std::string head = kind + littleEndian<quint16>(flags) + littleEndian<quint16>(7 + body.size()) + body;
        return littleEndian<quint16>(crcOf(head)) + head;
    };
    std::string rar = "Rar!\x1a\x07\0"s + block('s', solid ? 8 : 0, std::string(6, '\0'));
    for (const Paper& paper : papers) {
        const std::string size = littleEndian<quint32>(paper.bytes.size());
        std::string fields = size + size + '\2' + littleEndian(crcOf(paper.bytes)) + "\0\0\x64\x5c\x1d\x30"s;
        fields += littleEndian<quint16>(paper.path.size()) + "\x20\0\0\0"s + paper.path;
        rar += block('t', solid && &paper != papers.data() ? 0x8010 : 0x8000, fields) + paper.bytes;
    }
    return rar + block('{', 0x4000, "");
}

} // namespace

class FilesTest : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void readsEveryKindOfArchive() {
        for (const std::string ending : {".zip", ".7z", ".tar", ".tar.gz", ".tar.bz2", ".tar.xz"}) {
            const Desk desk;
            const std::string inner = packed({{"src/m.c", program(2)}}, ending);
            desk.lay({{"c" + ending,
                       packed({{"./w/José/m.c", program(1)}, {"w/李明" + ending, inner}, {"w/Eve/", ""}}, ending)}});
            const Cohort cohort = desk.read("c" + ending);
            QCOMPARE(roll(cohort), "José: m.c | 李明: src/m.c");
            QCOMPARE(cohort.submissions[1].files[0]->text, program(2));
            QCOMPARE(missing(cohort), QStringList{"Eve: an empty folder"});
        }
    }

    void readsRarAndSingleCompressedFiles() {
        const Cohort cohort = readCohort({.paths = {KINDRED_TEST_DIR "/ingest/samples/packed"}});
        QCOMPARE(roll(cohort), "ana: src/Größe.c | ben: ben.c");
        QCOMPARE(cohort.submissions[0].files[0]->text, cohort.submissions[1].files[0]->text);
    }

    void mendsOddPathsInArchives() {
        const Desk desk;
        desk.lay(
            {{"download", packed({{"../ana/m.c", program(1)}, {"/ben\\m.c", program(2)}, {"ana/m.c", program(3)}})}});
        QCOMPARE(roll(desk.read("download")), "ana: m (2).c m.c | ben: m.c");
    }

    void readsLegacyNames_data() {
        QTest::addColumn<QString>("charset");
        QTest::addColumn<QString>("name");
        QTest::newRow("DOS") << "CP437" << "José Müller";
        QTest::newRow("Central European") << "CP852" << "Łukasz Żółć";
        QTest::newRow("Russian") << "CP866" << "Иван Петров";
        QTest::newRow("Chinese") << "GBK" << "张伟";
        QTest::newRow("Japanese") << "CP932" << "山田ソウタ";
    }

    void readsLegacyNames() {
        QFETCH(QString, charset);
        QFETCH(QString, name);
        const Desk desk;
        const Papers papers{{name.toStdString() + "/m.c", program(1)}, {"A/m.c", program(2)}};
        desk.lay({{"c.zip", packed(papers, ".zip", qPrintable("hdrcharset=" + charset))}});
        QCOMPARE(ids(desk.read("c.zip")), "A | " + name);
    }

    void nobodyVanishes() {
        const Desk desk;
        const Papers work{{"m.c", program(1)}};
        desk.lay({{"in/ana.c", program(1)},
                  {"in/blank.c", " \n"},
                  {"in/cut.zip", packed(work).substr(0, 90)},
                  {"in/empty/", ""},
                  {"in/grades.csv", "a,b"},
                  {"in/huge.c", std::string(largestSource + 1, 'x')},
                  {"in/locked.zip", packed(work, ".zip", "encryption=zipcrypt")},
                  {"in/paper/a.png", "\x89PNG"},
                  {"in/paper/.DS_Store", ""},
                  {"in/renamed.java", "\x89PNG"},
                  {"in/scan.pdf", "%PDF-1.4"}});
        const Cohort cohort = desk.read();
        QCOMPARE(ids(cohort), "ana.c");
        const QStringList expected{"blank: an empty file",   "cut: *a damaged or cut archive*",
                                   "empty: an empty folder", "huge: larger than the limit of 8 MB",
                                   "locked: encrypted*",     "paper: a.png: not source code",
                                   "renamed: binary data*",  "scan: *PDF*"};
        const QStringList told = missing(cohort);
        QCOMPARE(told.size(), expected.size());
        for (qsizetype at = 0; at < told.size(); ++at) {
            QVERIFY2(QRegularExpression::fromWildcard(expected[at]).match(told[at]).hasMatch(), qPrintable(told[at]));
        }
        QVERIFY(!reasonFor(cohort.skipped, "grades.csv").isEmpty());
    }

    void theFirstBytesDecideTheFormat() {
        const Desk desk;
        const std::string inner = packed({{"other.c", program(3)}});
        const Papers work{{"m.c", program(1)}, {"report.docx", inner}};
        const std::string stored = packed(work, ".zip", "compression=store");
        desk.lay({{"in/ana.rar", storedRar(work)},
                  {"in/ben.zip", stored.substr(0, stored.rfind("PK\1\2"))},
                  {"in/cy.tar", packed(work, ".tar")},
                  {"in/di.7z", packed(work, ".7z", "compression=copy")},
                  {"in/eve.zip", packed(work, ".zip", "zip64")}});
        QCOMPARE(roll(desk.read()), "ana: m.c | ben: m.c | cy: m.c | di: m.c | eve: m.c");
    }

    void readsWhatLibarchiveCannot() {
        const Papers work{{"src/", ""}, {"src/a.c", program(1)}, {"logo.png", "\x89PNG"}, {"src/b.c", program(2)}};
        // Deflate with no match of the greatest length is valid Deflate64 too.
        std::string deflate64 = packed(work);
        for (const auto& [signature, offset] : {std::pair{"PK\3\4", 8}, {"PK\1\2", 10}}) {
            for (auto at = deflate64.find(signature); at != std::string::npos; at = deflate64.find(signature, at + 1)) {
                deflate64[at + offset] = deflate64[at + offset] == 8 ? '\x09' : '\0';
            }
        }
        std::string overlong = packed(work);
        const std::size_t extraField = overlong.find("src/b.c") + 7;
        overlong[extraField + 2] = 100;
        const Desk desk;
        desk.lay({{"in/ana.zip", deflate64},
                  {"in/ben.zip", overlong},
                  {"in/cy.rar", storedRar({work.begin() + 1, work.end()}, true)},
                  {"in/di.zip", deflate64.substr(0, deflate64.find("logo.png"))}});
        const Cohort cohort = desk.read();
#ifdef KINDRED_NO_UNARR
        QString said;
        for (const Notice& notice : cohort.skipped) {
            said += QString::fromStdString(notice.reason);
        }
        for (const char* cause : {"Deflate64", "extra field", "solid RAR"}) {
            QVERIFY2(said.contains(cause), qPrintable(said));
        }
        QSKIP("This build has no libunarr, and only names the causes");
#endif
        QCOMPARE(missing(cohort).size(), 1);
        QVERIFY(missing(cohort)[0].contains("Deflate64"));
        QCOMPARE(roll(cohort), "ana: src/a.c src/b.c | ben: src/a.c src/b.c | cy: src/a.c src/b.c");
        for (const Submission& submission : cohort.submissions) {
            QCOMPARE(submission.files[1]->text, program(2));
        }
    }

    void aHardLinkIsACopy() {
        const Desk desk;
        desk.lay({{"c.tar",
                   packed({{"ana/m.c", program(1)}, {"ben/x.c", "", "ana/m.c"}, {"cy/m.c", "", "gone.c"}}, ".tar")}});
        const Cohort cohort = desk.read("c.tar");
        QCOMPARE(roll(cohort), "ana: m.c | ben: x.c");
        QCOMPARE(cohort.submissions[1].files[0]->text, program(1));
        QCOMPARE(missing(cohort), QStringList{"cy: a link, which is not followed"});
    }

    void aCutDownloadKeepsWhatCameBeforeTheCut() {
        const Desk desk;
        const std::string whole = packed({{"ana.c", program(1)}, {"ben.c", program(2)}, {"cy.c", program(3)}});
        desk.lay({{"c.zip", whole.substr(0, whole.find("cy.c") + 100)}});
        const Cohort cohort = desk.read("c.zip");
        QCOMPARE(ids(cohort), "ana.c | ben.c");
        QCOMPARE(missing(cohort).size(), 1);
        QVERIFY(reasonFor(cohort.skipped, "c.zip").contains("after the fault is missing"));
    }

    void followsOnlyLinksThatAreSubmissions() {
        const Desk desk;
        desk.layPrograms({"in/ana/m.c", "elsewhere/m.c"});
        std::error_code error;
        std::filesystem::create_directory_symlink(desk / "elsewhere", desk / "in/ben", error);
        if (error) {
            QSKIP("This system makes no links");
        }
        std::filesystem::create_directory_symlink(desk / "in", desk / "in/loop");
        std::filesystem::create_directory_symlink(desk / "in/ana", desk / "in/twin");
        std::filesystem::create_symlink(desk / "elsewhere/m.c", desk / "in/ana/other.c");
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "ana: m.c | ben: m.c");
        QCOMPARE(missing(cohort).size(), 2);
        QCOMPARE(reasonFor(cohort.skipped, "ana/other.c"), "a link, which is not followed");
    }

    void refusesArchivesOverTheLimits() {
        const Papers three{{"a.c", program(1)}, {"b.c", program(2)}, {"c.c", program(3)}};
        QVERIFY(unpacked(three, {.entries = 3}).isFolder());
        QVERIFY(unpacked(three, {.entries = 2}).reason.starts_with("holds more than"));
        QVERIFY(unpacked(three, {.bytes = 2 * program(1).size()}).reason.starts_with("unpacks to more"));

        const std::string bomb = packed({{"zeros.c", std::string(200'000, 0)}});
        const Node spared = unpacked({{"ana.c", program(1)}, {"ben.zip", bomb}}, {.bytes = 100'000});
        QVERIFY(spared.children.at(0).isFile() && spared.children.at(1).isLeftOut());
        QVERIFY(unpacked(Papers(16, {"b.zip", bomb}), {.bytes = 100'000}).isLeftOut());
    }

    void readsALargeArchiveInTwoPasses() {
        const Node node =
            unpacked({{"a.c", program(1)}, {"b.zip", packed({{"b.c", program(2)}})}}, {.heldOnTrust = 100});
        QCOMPARE(*node.children.at(0).bytes, program(1));
        QCOMPARE(*node.children.at(1).children.at(0).bytes, program(2));
    }

    void opensArchivesFiveDeep() {
        const Desk desk;
        std::string bytes = packed({{"m.c", program(1)}});
        for (int depth = 2; depth <= 6; ++depth) {
            desk.lay({{"in/five.zip", bytes}});
            bytes = packed({{"a.zip", bytes}});
        }
        desk.lay({{"in/six.zip", bytes}});
        const Cohort cohort = desk.read();
        QCOMPARE(ids(cohort), "five.zip");
        QCOMPARE(missing(cohort), QStringList{"six: archives nested more than 5 deep"});
    }

    void setsAsideWhatToolsMade() {
        const Desk desk;
        const std::string mark = "// Generated by a tool. DO NOT EDIT.\n";
        for (const std::string who : {"in/ana/", "in/ben/"}) {
            desk.layPrograms({QString::fromStdString(who + "src/build/Own.java")});
            desk.lay({{who + "Stub.java", "// TODO Auto-generated method stub\nclass S {}"},
                      {who + "Parser.java", mark + program(7)},
                      {who + "target/Made.java", program(8)},
                      {who + "node_modules/x/x.py", "x = 1"},
                      {who + "tools/pyvenv.cfg", ""},
                      {who + "tools/lib/x.py", "x = 1"}});
        }
        ReadRequest request{.paths = {desk / "in"}};
        const Cohort cohort = readCohort(request);
        QCOMPARE(roll(cohort), "ana: Stub.java src/build/Own.java | ben: Stub.java src/build/Own.java");
        QCOMPARE(reasonFor(cohort.skipped, "ana/Parser.java"), "seems generated");
        QCOMPARE(cohort.skipped.size(), 10U);
        request.corrections.files = {{"ana/target", FileChoice::Use::Include}, {"ben/src", FileChoice::Use::Exclude}};
        QCOMPARE(readCohort(request).submissions.at(0).files.size(), 3U);
        QCOMPARE(reasonFor(readCohort(request).skipped, "ben/src"), "excluded");
    }

    void lookingGeneratedHidesNothing() {
        const Desk desk;
        const std::string mark = "// @generated\n";
        desk.lay({{"in/ana/M.java", program(1)},
                  {"in/ben/Own.java", program(2)},
                  {"in/ben/M.java", mark + program(1, "renamed")},
                  {"in/cy/Own.java", program(3)},
                  {"in/cy/vendor/M.java", program(1, "other")},
                  {"in/di/build/M.java", mark + program(4)},
                  {"in/di/Hello.java", "class Hello {}"},
                  {"in/eve/answer.txt", program(5)},
                  {"in/eve/notes.txt", "I tried this (for hours), and if it fails I do not know what else to do."}});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "ana: M.java | ben: M.java Own.java | cy: Own.java vendor/M.java | "
                               "di: Hello.java build/M.java | eve: answer.txt");
        QCOMPARE(cohort.warnings.size(), 4U);
    }

    void exportedPagesAndLibrariesBringNobodyTogether() {
        const Desk desk;
        const std::string page = R"(<style>p { color: red }</style><body class="jp-Notebook"><p>1</p></body>)";
        desk.layPrograms({"in/ana/m.c", "in/ben/m.c", "in/ben/json.hpp"});
        desk.lay({{"in/ana/m.html", page},
                  {"in/ana/catch.hpp", QByteArray("REQUIRE(true);\n").repeated(5000).toStdString()},
                  {"in/cy/m.html", page}});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "ana: m.c | ben: json.hpp m.c");
        QCOMPARE(missing(cohort), QStringList{"cy: seems to be the export of a notebook or report"});
    }

    void aTokenSourceFileHidesNoTextFile() {
        const Desk desk;
        desk.layPrograms({"in/ana/M.java", "in/ana/old.txt", "in/ben/M.java", "in/cy/answer.txt"});
        desk.lay({{"in/cy/Hello.java", "class Hello {}"}});
        QCOMPARE(roll(desk.read()), "ana: M.java | ben: M.java | cy: Hello.java answer.txt");
    }

    void readsCodePastedIntoMoodle() {
        const Desk desk;
        desk.lay({{"in/Ana_1_assignsubmission_file/M.java", program(1)},
                  {"in/Ana_1_assignsubmission_onlinetext/onlinetext.html", "<p>Here it is.</p>"},
                  {"in/Ben_2_assignsubmission_onlinetext/onlinetext.html",
                   "<p>if (a &lt; b &amp;&amp; c) {<br>&nbsp;f(&#x61;, g(b)); }</p>"}});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "Ana: M.java | Ben: onlinetext.html");
        QCOMPARE(cohort.submissions[1].files[0]->text, "if (a < b && c) {\n f(a, g(b)); }\n");
    }

    void aChosenLanguageSelectsOrElseOverrides() {
        const Desk desk;
        desk.layPrograms({"in/ana/M.java", "in/ana/tool.py", "in/ben/M.txt", "in/ben/README.md", "in/cy"});
        const Cohort cohort = readCohort({.paths = {desk / "in"}, .language = "java", .hashFiles = true});
        QCOMPARE(roll(cohort), "ana: M.java | ben: M.txt | cy: cy");
        QCOMPARE(cohort.submissions[2].files[0]->language->name, "java");
        QCOMPARE(cohort.submissions[2].files[0]->sha256.size(), 64U);
    }

    void aChosenLanguageKeepsProseAndCodeApart() {
        struct Choice {
            const char* path;
            const char* language;
            const char* expected;
        };
        const Desk desk;
        desk.lay({{"r/ana.R", "f(x)\n"},
                  {"r/ben.Rmd", "Some prose\n```{r}\nf(x)\n```\n"},
                  {"py/cy.py", "f(x)\n"},
                  {"py/di.qmd", "Some prose\n```{python}\nf(x)\n```\n"}});
        for (const auto& [path, language, expected] :
             {Choice{"r", "r", "ana.R | ben.Rmd"}, Choice{"r", "rmarkdown", "ana.R | ben.Rmd"},
              Choice{"py", "python", "cy.py | di.qmd"}, Choice{"py", "quarto", "cy.py | di.qmd"}}) {
            const Cohort cohort = readCohort({.paths = {desk / path}, .language = language});
            QCOMPARE(ids(cohort), expected);
            for (const Submission& submission : cohort.submissions) {
                QCOMPARE(submission.files[0]->tokens.code.size(), 4U);
            }
        }
    }

    void essaysAreReadOnRequest() {
        const Desk desk;
        desk.lay({{"in/w/ana.txt", "One essay."}, {"in/w/ben.md", "Another."}, {"in/w/README.md", "The task."}});
        QCOMPARE(missing(desk.read()).size(), 2);
        QCOMPARE(ids(readCohort({.paths = {desk / "in"}, .language = "text"})), "ana.txt | ben.md");
    }

    void globs_data() {
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<QString>("path");
        QTest::addColumn<bool>("matches");
        QTest::newRow("name") << "*Test.java" << "ana/src/MainTest.java" << true;
        QTest::newRow("whole name") << "Test.java" << "ana/MainTest.java" << false;
        QTest::newRow("any depth") << "src/*.c" << "ana/src/m.c" << true;
        QTest::newRow("star stays in a name") << "src/*.c" << "src/x/m.c" << false;
        QTest::newRow("two stars") << "**/gen/**" << "gen/x/m.c" << true;
        QTest::newRow("rooted") << "/m.c" << "ana/m.c" << false;
        QTest::newRow("only folders") << "m.c/" << "m.c" << false;
        QTest::newRow("sets") << "[a-c][!0-9]?.c" << "bxé.c" << true;
        QTest::newRow("escape") << "\\[a].c" << "[a].c" << true;
        QTest::newRow("many stars") << QString("*a").repeated(30) + "b" << QString(200, 'a') << false;
    }

    void globs() {
        QFETCH(QString, pattern);
        QFETCH(QString, path);
        QTEST(Glob(pattern.toStdString(), false).matches(path.toStdString(), false), "matches");
    }

    void aProjectHonoursGitignore() {
        const Desk desk;
        desk.layPrograms({"r/src/a.c", "r/src/a.gen.c", "r/src/keep.gen.c", "r/src/top.c", "r/top.c", "r/src/tmp/t.c",
                          "r/src/sub/b.c", "r/src/sub/local.c", "r/vendor/v.c", "r/tests/t.c"});
        desk.lay({{"r/.git/HEAD", ""},
                  {"r/.gitignore", "# note\r\n*.gen.c\r\n!keep.gen.c\r\n/top.c\r\nsrc/tmp/\r\n"},
                  {"r/src/sub/.gitignore", "/local.c"},
                  {"r/old.zip", packed({{"a.c", program(1)}})}});
        QCOMPARE(pathsOf(readProject({.paths = {desk / "r"}, .exclude = {"tests"}})),
                 "src/a.c src/keep.gen.c src/sub/b.c src/top.c");
        QCOMPARE(pathsOf(readProject({.paths = {desk / "r/src"}, .exclude = {"src/sub", "r"}})),
                 "a.c keep.gen.c top.c");
        const QString both = pathsOf(readProject({.paths = {desk / "r/tests/", desk / "r/src/sub"}}));
        QCOMPARE(QString(both).remove(QString::fromStdString((desk / "").generic_string())),
                 "r/src/sub/b.c r/tests/t.c");
    }

    void aNamedFileIsSearchedWhateverItsType() {
        const Desk desk;
        const std::string data = "\1\2\3\0\xff"s;
        desk.lay({{"in/a.c", "\xef\xbb\xbfint a;"}, {"in/data.bin", data}, {"in/notes.md", "caf\xe9"}});
        QCOMPARE(pathsOf(readFiles({.paths = {desk / "in"}}, FileContent::Text)), "a.c");
        QCOMPARE(readFiles({.paths = {desk / "in"}}, FileContent::Tokens).files.at(0)->tokens.code.size(), 3U);
        QCOMPARE(readFiles({.paths = {desk / "in/notes.md"}}, FileContent::Text).files.at(0)->text, "café");
        QCOMPARE(readFiles({.paths = {desk / "in/data.bin"}}, FileContent::Text).files.at(0)->text, data);
        const FileSet raw = readFiles({.paths = {desk / "in"}}, FileContent::Raw);
        QCOMPARE(pathsOf(raw), "a.c data.bin notes.md");
        QCOMPARE(raw.files[0]->text, "\xef\xbb\xbfint a;");
    }
};

QTEST_GUILESS_MAIN(FilesTest)
#include "files_test.moc"
