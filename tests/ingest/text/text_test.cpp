#include <QTest>

#include "ingest/documents/notebook.h"
#include "ingest/text/decode.h"
#include "lex/lexer.h"
#include "tests/ingest/desk.h"

#include <QFile>
#include <QStringEncoder>

using namespace kindred;
using namespace kindred::ingest;
using namespace std::string_literals;

namespace {

std::string encoded(const QString& text, const QString& encoding) {
    if (QStringEncoder encoder(qPrintable(encoding)); encoder.isValid()) {
        return QByteArray(encoder(text)).toStdString();
    }
    // A Qt without ICU writes no code pages, so the system's table is read backwards. The shortest bytes come last.
    QHash<QString, std::string> table;
    for (int code = 0xffff; code > 0; --code) {
        const std::string bytes =
            (code > 0xff ? std::string(1, static_cast<char>(code >> 8)) : "") + static_cast<char>(code);
        table[toUtf16(bytes, encoding.toStdString()).value_or(QString())] = bytes;
    }
    std::string bytes;
    for (const QChar letter : text) {
        bytes += table.value(letter);
    }
    return bytes;
}

std::vector<Symbol> symbolsOf(const LexedText& tokens) {
    std::vector<Symbol> symbols;
    std::ranges::transform(tokens.code, std::back_inserter(symbols), &Token::symbol);
    return symbols;
}

std::string sampleNotebook() {
    QFile file(KINDRED_TEST_DIR "/ingest/samples/cells.ipynb");
    return file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : std::string();
}

} // namespace

class TextTest : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void decodes_data() {
        QTest::addColumn<QString>("encoding");
        QTest::addColumn<QString>("comment");
        const auto row = [](const char* encoding, const char* comment) {
            QTest::addRow("%s %s", encoding, comment) << encoding << comment;
        };
        for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
            row(encoding, "é 李 😀");
        }
        row("windows-1252", "José, café, déjà vu");
        row("windows-1252", "Größe");

        row("windows-1252", "não é a solução");
        row("windows-1252", "it’s “done” – 5 €");
        row("windows-1250", "učitaj broj, zatim ćeš izračunati");
        row("windows-1250", "zażółć gęślą jaźń");
        row("windows-1250", "příliš žluťoučký kůň");
        row("windows-1254", "öğrenci sayısı");
        row("windows-1251", "сумма");
        row("windows-1251", "Вычислить сумму элементов массива и вывести результат на экран пользователю");
        row("KOI8-R", "сумма чисел");
        row("windows-1253", "Υπολογισμός του αθροίσματος των στοιχείων του πίνακα και εμφάνιση στην οθόνη");
        row("Shift_JIS", "合計を表示する");
        row("GB18030", "计算数组的和");
        row("EUC-KR", "배열의 합을 계산");
    }

    void decodes() {
        QFETCH(QString, encoding);
        QFETCH(QString, comment);
        if (knownEncoding(encoding.toStdString()).empty()) {
            QSKIP("This system has no such code page");
        }
        const QString text = "int total = 0; // " + comment + "\r\nreturn total;\r\n";
        QCOMPARE(QString::fromStdString(decode(encoded(text, encoding)).text), text);
        if (encoding.startsWith("UTF")) {
            const Decoded marked = decode(encoded(QChar(0xfeff) + text, encoding));
            QCOMPARE(QString::fromStdString(marked.text), text);
            QCOMPARE(marked.encoding, encoding.toStdString());
        }
    }

    void mendsDamagedText() {
        QCOMPARE(decode("// é, è and caf\xe9").text, "// é, è and café");
        QCOMPARE(decode("# coding: iso-8859-2\n# \xb1").text, "# coding: iso-8859-2\n# ą");
        QCOMPARE(decode("\xff\xfeh\0i\0!"s).text.substr(0, 2), "hi");
        const QString wide = "/*" + QString("日本語").repeated(500) + "*/" + QString("int a;").repeated(200);
        QCOMPARE(decode(encoded(wide, "UTF-16LE")).encoding, "UTF-16LE");
        const Decoded gap = decode("int a;" + std::string(5000, 0) + "int b;");
        QCOMPARE(gap.text, "int a;int b;");
        QCOMPARE(gap.removedNuls, 5000U);
    }

    void believesOnlyTrueDeclarations() {
        for (const std::string head :
             {"#!/bin/python\n# -*- coding: iso-8859-2 -*-\n", "<?xml version='1.0' encoding='ISO-8859-2'?>",
              "<html>\n<head>\n<meta charset=iso-8859-2>", "@charset \"iso-8859-2\";"}) {
            QCOMPARE(decode(head + "\xb1").text, head + "ą");
        }
        for (const std::string head :
             {"tostring(e, encoding=\"unicode\")", "open(name, encoding='cp1251')", "\n\n# coding: cp1251",
              "print('<meta charset=koi8-r>')", "# coding: unicode", "# coding: cp037", "# coding: ascii",
              "# coding: shift_jis", "// decoding: cp1251"}) {
            QCOMPARE(decode(head + "\n# Jos\xe9, caf\xe9\n").text, head + "\n# José, café\n");
        }
    }

    void guessesOverAWholeSubmission() {
        const Desk desk;
        desk.lay({{"in/ana/a.c", "int a; // \xe8"},
                  {"in/ana/b.c", "int b; // \xe6"
                                 "e\x9a ra\xe8un \xf0"
                                 "ak"},
                  {"in/ben.c", "int c; // é"}});
        QCOMPARE(desk.read().submissions.at(0).files.at(0)->text, "int a; // č");
        const Cohort told = readCohort({.paths = {desk / "in"}, .encoding = "cp1251"});
        QCOMPARE(told.submissions.at(0).files.at(0)->text, "int a; // и");
        QCOMPARE(told.submissions.at(1).files.at(0)->text, "int c; // é");
    }

    void aNotebookLexesAsItsScriptDoes() {
        const Notebook notebook = readNotebook(sampleNotebook()).value();
        QCOMPARE(notebook.code.cells.size(), 3U);
        const Cell last = notebook.code.cells[2];
        QCOMPARE(last.number, 4U);
        QCOMPARE(notebook.code.textOf(last), "def f(a):\n    return (a\n        % 2)\n");
        const Language& python = *languageNamed("python");
        QCOMPARE(symbolsOf(lexNotebook(notebook, python)),
                 symbolsOf(lex("x = 'é'\ndef f(a):\n  return (a % 2)\n", python)));
    }

    void anOpenStringEndsWithItsCell() {
        const Notebook notebook{
            .code = {"'''oops\ntotal = 1\n'''doc'''\n", {{1, {0, 8}}, {2, {8, 18}}, {3, {18, 28}}}}};
        const LexedText tokens = lexNotebook(notebook, *languageNamed("python"));
        QCOMPARE(tokens.code.size(), 5U);
        QCOMPARE(tokens.code[1].spelling(notebook.code.text), "total");
    }

    void readsOldAndDamagedNotebooks() {
        QCOMPARE(readNotebook(R"({"worksheets": [{"cells": [{"cell_type": "code", "input": ["a = 1"]}]}]})")->code.text,
                 "a = 1\n\n");
        QCOMPARE(readNotebook(R"({"metadata": {"kernelspec": {"language": "R"}}})")->language, "R");
        const Notebook cut = readNotebook(sampleNotebook().substr(0, sampleNotebook().find("% 2"))).value();
        QVERIFY(cut.damaged && cut.code.cells.size() == 3 && cut.code.text.ends_with("return (a\n\n"));
        QVERIFY(!readNotebook("print(1)"));
    }

    void aNotebookIsKnownByItsContent() {
        const Desk desk;
        desk.lay({{"in/ana.py", '\n' + sampleNotebook()},
                  {"in/ben.ipynb", "print(1)"},
                  {"in/cy.ipynb.txt", sampleNotebook()}});
        const Cohort cohort = desk.read();
        QCOMPARE(cohort.submissions.at(0).files[0]->cells.size(), 3U);
        QCOMPARE(cohort.submissions.at(1).files[0]->text, "print(1)");
        QCOMPARE(cohort.submissions.at(2).files[0]->cells.size(), 3U);
    }
};

QTEST_GUILESS_MAIN(TextTest)
#include "text_test.moc"
