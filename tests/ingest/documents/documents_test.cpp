#include <QTest>

#include "base/error.h"
#include "ingest/cells.h"
#include "ingest/documents/document.h"
#include "ingest/tree/tree.h"
#include "lex/lexer.h"
#include "tests/ingest/desk.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>
#include <QTemporaryDir>

using namespace kindred;
using namespace kindred::ingest;

namespace {

const QString rain = R"(def wettest(days):
    best = 0
    for day in range(len(days)):
        if days[day] > days[best] and days[day] < 500:
            best = day
    print("the wettest day is", best, {1: 'a'})
    return best
)";
const QString report = "Lab 3\nIn this lab I wrote a program, and it's below.\n" + rain +
                       "Output:\n[1, 2]\nThe function wettest(days) takes linear time.\n";

/// Each line of the text in the pattern, with `%1` for the line.
std::string eachLine(const QString& text, const QString& pattern) {
    QString result;
    for (const QString& line : text.split('\n', Qt::SkipEmptyParts)) {
        result += pattern.arg(line);
    }
    return result.toStdString();
}

std::string wordFile(const std::string& body, const char* part = "word/document.xml") {
    return packed(
        {{"[Content_Types].xml", "<Types/>"}, {part, "<w:document><w:body>" + body + "</w:body></w:document>"}});
}

std::string wordFileOf(const QString& text) {
    return wordFile(eachLine(text.toHtmlEscaped(), "<w:p><w:r><w:t>%1</w:t></w:r></w:p>"));
}

/// Poppler finds the objects without a table of them.
std::string pdfOf(const QStringList& pages) {
    QString kids;
    QString objects;
    int number = 3;
    for (QString page : pages) {
        const QString text = QString::fromStdString(eachLine(page.replace('(', "\\(").replace(')', "\\)"), "(%1) '\n"));
        const QString stream = "BT /F 10 Tf 12 TL 40 800 Td\n" + text + "ET";
        kids += QString("%1 0 R ").arg(number);
        objects +=
            QString("%1 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents %2 0 R/Resources<</Font<</F"
                    "<</Type/Font/Subtype/Type1/BaseFont/Courier/Encoding/WinAnsiEncoding>>>>>>>> endobj\n"
                    "%2 0 obj <</Length %3>> stream\n%4\nendstream endobj\n")
                .arg(QString::number(number), QString::number(number + 1), QString::number(stream.size()), stream);
        number += 2;
    }
    return ("%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n2 0 obj <</Type/Pages/Kids[" + kids + "]/Count " +
            QString::number(pages.size()) + ">> endobj\n" + objects + "trailer <</Root 1 0 R>>\n%%EOF\n")
        .toStdString();
}

std::vector<Symbol> symbolsOf(const LexedText& tokens) {
    std::vector<Symbol> symbols;
    std::ranges::transform(tokens.code, std::back_inserter(symbols), &Token::symbol);
    return symbols;
}

std::vector<Symbol> symbolsOf(const std::string& text, const char* language) {
    return symbolsOf(lex(text, *languageNamed(language)));
}

/// Ben's files, in a class of three others who hand in `usual` under that name.
Cohort classWith(const Papers& ben, const std::string& name = "rain.py", const std::string& usual = rain.toStdString(),
                 const std::string& language = {}) {
    Papers papers{{"cy/" + name, usual}, {"di/" + name, usual}, {"eve/" + name, usual}};
    for (const Paper& paper : ben) {
        papers.push_back({"ben/" + paper.path, paper.bytes});
    }
    const Desk desk;
    desk.lay({{"class.zip", packed(papers)}});
    return readCohort({.paths = {desk / "class.zip"}, .language = language});
}

QString filesOfBen(const Cohort& cohort) {
    return roll(cohort).section(" | ", 0, 0);
}

QString faultIn(std::string bytes) {
    try {
        readDocument(std::move(bytes), {});
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

const std::string inC = "#include <stdio.h>\nint wettest(double days[], int count) {\n    int best = 0;\n"
                        "    for (int day = 0; day < count; day++) {\n        if (days[day] > days[best]) {\n"
                        "            best = day;\n        }\n    }\n    while (count-- > 0) {\n"
                        "        printf(\"%f\", days[count] * 2 + days[best] / 3);\n    }\n    return best;\n}\n";

} // namespace

class DocumentsTest : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void takesOnlyTheCode_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("place");
        const auto row = [](const char* name, const std::string& bytes, const char* place) {
            QTest::newRow(name) << name << QByteArray::fromStdString(bytes) << place;
        };
        const QString escaped = report.toHtmlEscaped();
        row("plain.docx", wordFileOf(report), "paragraphs 3–9");
        row("typed.docx",
            wordFileOf(QString(report)
                           .replace("(\"", "(“")
                           .replace('"', "”")
                           .replace("def ", "Def ")
                           .replace("return", "Return")),
            "paragraphs 3–9");
        row("one paragraph.docx",
            wordFile("<w:p><w:r><w:t>Lab 3</w:t></w:r></w:p><w:p/><w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr>" +
                     eachLine(rain.toHtmlEscaped().replace("best", "be</w:t></w:r><w:r><w:t>st"),
                              "<w:r><w:t>%1</w:t><w:br/></w:r><w:del><w:r><w:t>old()</w:t></w:r></w:del>") +
                     "</w:p>"),
            "paragraph 2");
        row("a.odt",
            packed({{"content.xml",
                     "<office:document-content>" +
                         eachLine(QString(escaped).replace("    ", "<text:s text:c=\"4\"/>"),
                                  "<text:p>%1<office:annotation><text:p>f(x)</text:p></office:annotation></text:p>") +
                         "</office:document-content>"}}),
            "paragraphs 3–9");
        const std::string rtf = R"({\rtf1\ansi{\fonttbl{\f0 Menlo;}}{\*\generator f(x);})" +
                                eachLine(QString(report)
                                             .replace('{', "\\{")
                                             .replace('}', "\\}")
                                             .replace("(\"", "(\\'93")
                                             .replace('"', "\\u8221?"),
                                         "\\pard\\f0 %1\\par\n") +
                                '}';
        row("a.rtf", rtf, "paragraphs 3–9");
        const std::string inBox = eachLine(QString(rain).replace('{', "\\{").replace('}', "\\}"), "%1\\par\n");
        row("a text box.rtf",
            R"({\rtf1 See the box.{\shp{\*\shpinst{\sp{\sn f(x)}}{\shptxt )" + inBox +
                R"(}}{\shprslt{\*\do{\dptxbxtext )" + inBox + "}}}}}",
            "paragraphs 2–8");
        row("by its relationships.docx",
            packed({{"word/document.xml", "<old/>"},
                    {"text/main.xml", "<w:body>" + eachLine(escaped, "<w:p><w:t>%1</w:t></w:p>") + "</w:body>"},
                    {"_rels/.rels", "<r><Relationship Type='x/officeDocument' Target='text/main.xml'/></r>"}}),
            "paragraphs 3–9");
        row("saved by TextEdit.py", rtf, "paragraphs 3–9");
        row("a.py.html",
            "<style>p { a: b }</style><h1 title='a>b'>Lab</h1><pre>" + rain.toHtmlEscaped().toStdString() + "</pre>",
            "paragraph 2");
        row("saved.html",
            "<html><script>function f() { g(); }</script><table>" +
                eachLine(QString(escaped).replace("    ", "&nbsp;&#32;"),
                         "<tr>\n  <td></td>\n  <td><b>%1</b></td>\n</tr>\n") +
                "</table>",
            "paragraphs 3–9");
        row("chat.md",
            "Sure! Here it is:\n\n```python\n" + rain.toStdString() +
                "```\n\nRun it:\n~~~sh\nif a; then f(); fi\n~~~\n```\nSum = 3\n```",
            "");
        row("notes.txt", report.toStdString(), "");
        row("chunks.Rmd", "```{r}\nf()\n```\nProse.\n```{python a, echo=FALSE}\n" + rain.toStdString() + "```\n", "");
    }

    void takesOnlyTheCode() {
        QFETCH(QString, name);
        QFETCH(QByteArray, bytes);
        const Cohort cohort = classWith({{name.toStdString(), bytes.toStdString()}});
        QCOMPARE(filesOfBen(cohort), "ben: " + name);
        const SourceFile& file = *cohort.submissions[0].files[0];
        QCOMPARE(file.language->name, "python");
        QVERIFY2(symbolsOf(file.tokens) == symbolsOf(rain.toStdString(), "python"), file.text.c_str());
        QTEST(QString::fromStdString(
                  cellWords(file, {file.tokens.code.front().offset, file.tokens.code.back().bytes().end})),
              "place");
    }

    void readsAPdfAcrossItsPages() {
        if (QStandardPaths::findExecutable("pdftotext").isEmpty()) {
            QSKIP("Reading a PDF needs pdftotext, from poppler-utils.");
        }
        const qsizetype cut = report.indexOf("    print");
        const std::string pdf = pdfOf(
            {"rain.py (1)\nA cover page", "rain.py (2)\n" + report.first(cut), "rain.py (3)\n" + report.sliced(cut)});
        const Cohort cohort = classWith({{"rain.py", "print('see my report')"}, {"report.pdf", pdf}});
        QCOMPARE(filesOfBen(cohort), "ben: rain.py report.pdf");
        const SourceFile& file = *cohort.submissions[0].files[1];
        QVERIFY2(symbolsOf(file.tokens) == symbolsOf(rain.toStdString(), "python"), file.text.c_str());
        QCOMPARE(cellWords(file, {0, static_cast<std::uint32_t>(file.text.size())}), "pages 2–3");
        QCOMPARE(cellHeading(file, headedCells(file).at(1).number), "Page 3");
        QCOMPARE(missing(classWith({{"scan.pdf", pdfOf({""})}})),
                 QStringList{"ben: a document without text; pictures of code are not read"});
        QCOMPARE(faultIn("%PDF-1.4"), "a damaged PDF");
    }

    void stopsAPdfReaderThatSwells() {
#ifdef Q_OS_WIN
        QSKIP("The reader that stands in for Poppler is a shell script.");
#endif
        const QTemporaryDir folder;
        QFile reader(folder.filePath("pdftotext"));
        QVERIFY(reader.open(QIODevice::WriteOnly, QFile::ReadOwner | QFile::ExeOwner));
        reader.write("#!/bin/sh\nexec dd if=/dev/zero of=/dev/null bs=1200000000 count=100\n");
        reader.close();
        const QByteArray path = qgetenv("PATH");
        qputenv("PATH", QFile::encodeName(folder.path()) + ':' + path);
        const auto restore = qScopeGuard([&] { qputenv("PATH", path); });
        QCOMPARE(faultIn("%PDF-1.4"), "takes too much memory to read");
    }

    void joinsWhatPrintingWrapped() {
        const std::string wide = "    " + std::string(60, 'a');
        QCOMPARE(documentOfPages("f(\"one\ntwo\")\n" + wide + "\nb\n" + wide + "\n}\n", {}).text,
                 "f(\"one two\")\n" + wide + "b\n" + wide + "\n}\n");
    }

    void readsAPageColumnByColumn() {
        const QStringList lines =
            QString::fromStdString(program(1)).replace("        ", " ").split('\n', Qt::SkipEmptyParts);
        const qsizetype half = lines.size() / 2 + 1;
        QString page;
        for (qsizetype at = 0; at < half; ++at) {
            page += lines[at].leftJustified(56) + lines.value(half + at) + '\n';
        }
        QCOMPARE(symbolsOf(documentOfPages(page.toStdString(), {}).text, "java"), symbolsOf(program(1), "java"));
        QCOMPARE(documentOfPages(program(1), {}).text, program(1));
    }

    void undoesAWordProcessorsCorrections() {
        const QString typed = "Int sum(int n) {\nNode *top = make(sizeof(Node));\nFor (int I = n; I > 0; I–) {\n"
                              "Top->total += I;\nPrintf(“%d”, top->total);\n}\nReturn 0;\n}\nFor now, it works.\n";
        const Cohort cohort = classWith({{"a.docx", wordFileOf(typed)}}, "a.c", inC);
        QCOMPARE(symbolsOf(cohort.submissions[0].files[0]->tokens),
                 symbolsOf("int sum(int n) { Node *top = make(sizeof(Node)); for (int i = n; i > 0; i--) {"
                           "top->total += i; printf(\"%d\", top->total); } return 0; }",
                           "c"));
    }

    void takesTheProgramOutOfDrRacketsFormat() {
        const std::string head =
            "#reader(lib\"read.ss\"\"wxme\")WXME0108 ## \n#|\n (a note)\n|#\n 2 7 #\"wxtext\\0\"\n";
        const Cohort cohort = classWith({{"a.rkt", head + "0 0 0 9 0 24 3 10 #\"(define (f\"\n"
                                                          "0 0 14 3 9\n"
                                                          "(\n"
                                                          " #\" x) \\\"\\316\"\n"
                                                          " #\"\\273\\\" \"\n"
                                                          ") 0 2 35 4 #\"\\211PNG\"\n"
                                                          "0 7 99 21 0 0 1 0 17 3 6 #\"a note\"\n"
                                                          "0 0 0 24 29 2 #\")\\n\"\n"
                                                          "0 0"}},
                                        "a.rkt", "(f 1)");
        QCOMPARE(cohort.submissions[0].files[0]->text, "(define (f x) \"λ\" )\n");
        QVERIFY(missing(classWith({{"a.rkt", head}}, "a.rkt", "(f 1)")).at(0).contains("DrRacket"));
    }

    void aNotebooksOtherCellsAreFilesOfTheirOwn() {
        const std::string answer = QString("The mean hides the spread. ").repeated(7).toStdString();
        const auto cell = [](const char* type, const std::string& source) {
            return QJsonObject{{"cell_type", type}, {"source", QString::fromStdString(source)}};
        };
        const QJsonArray cells{cell("code", "%load_ext sql\n%sql sqlite:///a.db"),
                               cell("code", "%%sql\nSELECT a FROM t"),
                               cell("markdown", answer + "![](data:image/png;base64,AA+BB/CC)"),
                               cell("code", "%sql SELECT b FROM u"), cell("code", "%%bash\nls")};
        const Papers notebook{{"a.ipynb", QJsonDocument(QJsonObject{{"cells", cells}}).toJson().toStdString()}};
        const Cohort cohort = classWith(notebook, "a.sql", "SELECT c FROM v");
        QCOMPARE(filesOfBen(cohort), "ben: a.ipynb a.ipynb (SQL) a.ipynb (text)");
        const std::vector<FilePtr>& files = cohort.submissions[0].files;
        QCOMPARE(symbolsOf(files[1]->tokens), symbolsOf("SELECT a FROM t SELECT b FROM u", "sql"));
        QCOMPARE(symbolsOf(files[2]->tokens), symbolsOf(answer, "text"));
        QCOMPARE(cellWords(*files[2], {0, 1}), "cell 3");
        QVERIFY(cohort.warnings.empty());

        const Papers chunks{{"a.Rmd", "---\ntitle: Lab\n---\n" + answer + "\n```{r}\nf(x)\n```\nDone.\n"}};
        const Cohort inR = classWith(chunks, "a.R", "f(y)");
        QCOMPARE(filesOfBen(inR), "ben: a.Rmd a.Rmd (text)");
        QCOMPARE(symbolsOf(inR.submissions[0].files[1]->tokens), symbolsOf(answer + "Done.", "text"));
        QCOMPARE(filesOfBen(classWith(chunks, "a.R", "f(y)", "r")), "ben: a.Rmd");
    }

    void aStudentWithFarTooMuchCodeKeepsTheirSmallestFiles() {
        const std::string padding = "# " + std::string(largestSubmission / 3, 'a');
        const Cohort cohort = classWith({{"a.py", padding},
                                         {"b.py", padding},
                                         {"c.py", padding},
                                         {"d.py", padding},
                                         {"rain.py", rain.toStdString()}});
        QCOMPARE(filesOfBen(cohort), "ben: rain.py");
        QCOMPARE(cohort.skipped.size(), 4U);
        QVERIFY(cohort.skipped[0].student == "ben" && reasonFor(cohort.skipped, "ben/a.py").contains("limit of 16 MB"));
        QCOMPARE(classWith({{"a.py", padding + '\n' + rain.toStdString()}}).submissions[0].files[0]->text.size(),
                 padding.size() + 1 + rain.size());
    }

    void joinsAWrappedStringInCurlyQuotes() { QCOMPARE(documentOfPages("f(“one\ntwo”)", {}).text, "f(“one two”)\n"); }

    void readsTheCodeOfALiveScript() {
        const std::string script =
            wordFile("<w:p><w:r><w:t>f(x) is prose</w:t></w:r></w:p><w:p><w:pPr><w:pStyle w:val='code'/>"
                     "</w:pPr><w:r><w:t><![CDATA[a = b' < 2;\nhold on]]></w:t></w:r></w:p>",
                     "matlab/document.xml");
        const Cohort cohort = classWith({{"a.mlx", script}}, "a.m", "a = 1;");
        const SourceFile& file = *cohort.submissions[0].files[0];
        QCOMPARE(file.text, "a = b' < 2;\nhold on\n");
        QCOMPARE(file.language->name, "matlab");
        QCOMPARE(cellWords(file, {0, 1}), "paragraph 2");
    }

    void aReportBesideTheCodeIsLeftAlone() {
        const Cohort cohort = classWith({{"rain.py", rain.toStdString()},
                                         {"report.docx", wordFileOf(report)},
                                         {"README.md", "```python\n" + rain.toStdString() + "```"},
                                         {"rain.py.html", "<pre>" + rain.toStdString()},
                                         {"cut.pdf", "%PDF-"}});
        QCOMPARE(filesOfBen(cohort), "ben: rain.py");
        QVERIFY(cohort.warnings.empty());
        QCOMPARE(std::ranges::count(cohort.skipped, Notice::Kind::Fault, &Notice::kind), 0);
    }

    void aSavedPageBringsNoScriptsOfItsSite() {
        const Cohort cohort =
            classWith({{"a.html", "<pre>" + rain.toHtmlEscaped().toStdString()}, {"a_files/site.js", program(1)}});
        QCOMPARE(filesOfBen(cohort), "ben: a.html");
    }

    void aHandoutIsNobodysCode() {
        const Desk desk;
        const std::string handout = wordFileOf(report);
        for (const std::string who : {"ana", "ben", "cy", "di", "eve"}) {
            const std::string work = who < "c" ? "pass" : rain.toStdString();
            desk.lay({{"in/" + who + "/task.docx", handout}, {"in/" + who + "/a.py", eachLine(rain, "# %1\n") + work}});
        }
        const Cohort cohort = desk.read();
        QCOMPARE(filesOfBen(cohort), "ana: a.py");
        QCOMPARE(cohort.submissions[0].files[0]->tokens.code.size(), 1U);
        QVERIFY(reasonFor(cohort.warnings, "ana/a.py").startsWith("almost no code: 1 tokens"));
    }

    void aClassOfDocumentsAgreesOnItsLanguage() {
        const Cohort cohort = classWith({{"a.docx", wordFileOf("x = f(a, 1) + g(b)\nif x > 2: y = h(x)\nprint(x, y)")}},
                                        "a.docx", wordFileOf(report));
        QCOMPARE(cohort.submissions.size(), 4U);
        QCOMPARE(cohort.submissions[0].files[0]->language->name, "python");
        QVERIFY(cohort.warnings.empty());
        const std::string page = "<pre>" + rain.toHtmlEscaped().toStdString() + "</pre>";
        for (const std::string name : {"a.html", "a.py.html"}) {
            QCOMPARE(classWith({{name, page}}, name, page).submissions.at(0).files[0]->language->name, "python");
        }
        QCOMPARE(classWith({{"a.html", page}}, "a.html", "<p>My cat</p>").submissions.at(0).files[0]->language->name,
                 "html");
        const Cohort essays = classWith({{"a.docx", wordFileOf("Only words.")}}, "a.docx", wordFileOf(report), "text");
        QCOMPARE(essays.submissions.at(0).files[0]->text, "Only words.\n");
    }

    void namesWhatIsWrongWithADocument() {
        const std::string whole = wordFileOf(report);
        QCOMPARE(faultIn(whole.substr(0, whole.find("word/document.xml") + 80)), "a damaged or cut document");
        QCOMPARE(faultIn(packed({{"a.png", ""}})), "a zip with no document's text in it");
        QCOMPARE(faultIn(packed({{"content.xml", "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>"}})), "a damaged document");
        for (const char* piece : {"><a", " a=''"}) {
            QCOMPARE(faultIn("<office:document" + QByteArray(piece).repeated(20'000).toStdString()),
                     "a damaged document");
        }
        QVERIFY(faultIn("\xd0\xcf\x11\xe0").startsWith("in Word's old format"));
        QCOMPARE(faultIn("{\\rtf1 " + std::string(largestSource + 1, 'a')), "holds more than 8 MB of text");
        QCOMPARE(missing(classWith({{"a.docx", wordFileOf("Sorry, I was ill all week.")}})),
                 QStringList{"ben: a document in which no code was found"});
        const Desk desk;
        desk.lay({{"in/ana.py", rain.toStdString()}, {"in/ben.pdf", ""}});
        std::filesystem::resize_file(desk / "in/ben.pdf", largestDocument + 1);
        QCOMPARE(missing(desk.read()), QStringList{"ben: larger than the limit of 64 MB"});
    }

    void findsHiddenCode_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("main");
        const QString code = QString::fromStdString(inC);
        const char* stub = "int main() { return 0; }";
        QTest::newRow("block comment") << "a.c" << "/* It does not compile yet, sorry.\n" + code + "*/" << stub;
        QTest::newRow("starred comment") << "a.c" << "/**\n" + QString::fromStdString(eachLine(code, " * %1\n")) + " */"
                                         << stub;
        QTest::newRow("line comments") << "a.c" << QString::fromStdString(eachLine(code, "//%1\n")) << stub;
        QTest::newRow("string") << "a.c" << '"' + QString(code).replace('"', "\\\"").replace('\n', "\\n") + '"' << stub;
        QTest::newRow("data file") << "a.csv" << code << stub;
        QTest::newRow("litter") << ".vscode/a.c" << code << stub;
        QTest::newRow("wrong ending") << "a.java" << code << stub;
        QTest::newRow("included") << "lib/a.dat" << code << "#include \"lib/a.dat\"\n" + code;
        QTest::newRow("included under another ending") << "a.py" << code << "#include \"a.py\"\n" + code;
    }

    void findsHiddenCode() {
        QFETCH(QString, name);
        QFETCH(QString, text);
        QFETCH(QString, main);
        const Cohort cohort =
            classWith({{name.toStdString(), text.toStdString()}, {"main.c", main.toStdString()}}, "main.c", inC);
        QCOMPARE(filesOfBen(cohort), "ben: " + name + " main.c");
        QCOMPARE(cohort.submissions[0].files[0]->language->name, "c");
        QCOMPARE(symbolsOf(cohort.submissions[0].files[0]->tokens), symbolsOf(inC, "c"));
        QCOMPARE(cohort.warnings.size(), main.startsWith("#include") ? 0U : 1U);
    }

    void looksIntoLitterOnDisk() {
        const Desk desk;
        desk.lay({{"in/ana/a.py", rain.toStdString()},
                  {"in/ben/a.py", "import b"},
                  {"in/ben/__pycache__/b.py", rain.toStdString()},
                  {"in/cy/a.py", rain.toStdString()},
                  {"in/cy/__pycache__/b.py", rain.toStdString()}});
        QCOMPARE(roll(desk.read()), "ana: a.py | ben: __pycache__/b.py a.py | cy: a.py");
    }

    void writesOutTheMacrosOfAHeader() {
        const std::string disguised =
            QString::fromStdString(inC).replace("int ", "N ").replace("{", " GO").toStdString();
        const Cohort cohort =
            classWith({{"a.c", "#include \"b.h\"\n" + disguised}, {"b.h", "#define N int\n#define GO {"}}, "a.c", inC);
        QCOMPARE(symbolsOf(cohort.submissions[0].files[0]->tokens), symbolsOf(inC, "c"));
    }

    void aRealOtherLanguageStaysItself() {
        const Cohort cohort = classWith({{"A.java", program(1)}}, "a.c", inC);
        QCOMPARE(cohort.submissions[0].files[0]->language->name, "java");
    }

    void anEndingThatMostHaveIsReadByGeneralRules() {
        const Desk desk;
        desk.layPrograms({"in/ana/a.zig", "in/ben/a.zig", "in/cy/a.zig", "in/cy/odd.nim"});
        desk.lay({{"in/ana/a.plot", "1 2\n3 4\n"}, {"in/ben/a.plot", "5 6\n"}});
        const Cohort cohort = desk.read();
        QCOMPARE(roll(cohort), "ana: a.zig | ben: a.zig | cy: a.zig");
        QCOMPARE(cohort.submissions[0].files[0]->language->name, "general");
        QCOMPARE(cohort.warnings.size(), 1U);
        QVERIFY(reasonFor(cohort.warnings, "ana/a.zig").contains("ending .zig"));
        desk.lay({{"vm/ana.vm", "push constant 7"}, {"vm/ben.vm", "pop local 0"}});
        QCOMPARE(ids(desk.read("vm")), "ana.vm | ben.vm");
    }
};

QTEST_GUILESS_MAIN(DocumentsTest)
#include "documents_test.moc"
