#include <QTest>

#include "tests/lex/token_picture.h"

using namespace kindred;
using namespace kindred::test;

class LanguageTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void detectsTheLanguage_data();
    void detectsTheLanguage();
    void findsLanguagesByName();
    void marksStatements_data();
    void marksStatements();
    void ignoresWhatTheLanguageIgnores_data();
    void ignoresWhatTheLanguageIgnores();

private:
    static void addColumns() {
        QTest::addColumn<QString>("first");
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("expected");
    }
    static void row(const char* first, const char* text, const char* expected) {
        QTest::addRow("%s: %s", first, QByteArray(text).simplified().constData()) << first << text << expected;
    }
};

void LanguageTest::detectsTheLanguage_data() {
    addColumns();
    row("src/MAIN.JAVA", "", "java");
    row("Main.java.txt", "", "java");
    row("Main.java (1)", "", "java");
    row("v1.2/report.Rmd", "", "rmarkdown");
    row("report.qmd", "```{python}\nx = 1\n```", "quarto");
    row("report.qmd", "```{python}\nx = 1\n```\n```{r}\nx\n```", "rmarkdown");
    row("list.h", "struct node;", "c");
    row("list.h", "class Node;", "cpp");
    row("solve.m", "x = 1;", "matlab");
    row("view.m", "#import <UIKit.h>", "c");
    row("app_de.ts", "<?xml version", "");
    row("run", "#!/usr/bin/env -S python3.11 -u\n", "python");
    row("run.cgi", "\ufeff#! /bin/bash\r\n", "shell");
    row("run", "#!/usr/bin/perl\n", "");
    row("notes.txt", "class A {}", "");
    row("a.java/README", "", "");
    row("Main.class", "", "");
}

void LanguageTest::detectsTheLanguage() {
    QFETCH(QString, first);
    QFETCH(QString, text);
    QFETCH(QString, expected);
    const Language* language = detectLanguage(first.toStdString(), text.toStdString());
    QCOMPARE(language == nullptr ? "" : std::string(language->name), expected.toStdString());
}

void LanguageTest::findsLanguagesByName() {
    for (const Language& language : languages()) {
        QCOMPARE(languageNamed(language.name), &language);
        QCOMPARE(languageNamed(language.title), &language);
    }
    QCOMPARE(languageNamed(".PY"), languageNamed("python"));
    QCOMPARE(languageNamed("racket"), languageNamed("scheme"));
    QCOMPARE(languageNamed("c++")->family, languageNamed("c")->family);
    QCOMPARE(languageNamed("ts")->family, languageNamed("js")->family);
    QCOMPARE(languageNamed("rmd")->family, languageNamed("r")->family);
    QCOMPARE(languageNamed("qmd")->family, languageNamed("python")->family);
    QVERIFY(languageNamed("java")->family != languageNamed("c#")->family);
    QVERIFY(languageNamed("") == nullptr);
}

void LanguageTest::marksStatements_data() {
    addColumns();
    row("js", "a = {\nb: 1\n}\nc\n.d()\ne +\nf", "¦_a = { _b : #1 } ¦_c . _d ( ) ¦_e + _f");
    row("js", "f(() => {\ng()\nh()\n})", "¦_f ( ( ) => { ¦_g ( ) ¦_h ( ) ¦} ¦)");
    row("js", "import('a')\nimport.meta", "¦import ( «'a'» ) ¦import . _meta");
    row("go", "p := P{1}\nif p {\nreturn\n}", "¦_p := _P { #1 } ¦if _p { ¦return ¦}");
    row("rust", "let a = [0; 2]; if a { b } c", "¦let _a = [ #0 ; #2 ] ; ¦if _a { ¦_b ¦} ¦_c");
    row("scala", "package a {\nval b = 1\n}", "¦{ ¦val _b = #1 ¦}");
    row("csharp", "using (a) b();", "¦using ( _a ) _b ( ) ;");
    row("python", "from . import a\nb", "¦_b");
    row("r", "library <- 1\nsource$a", "¦_library <- #1 ¦_source $ _a");
    row("lua", "if a then b() end", "¦if _a then ¦_b ( ) ¦end");
    row("scheme", "(define a (if b (c) d))", "¦( define _a ¦( if _b ( _c ) _d ) )");
    row("mips", "top: add $t0, $t1\nj top", "¦_top : ¦add _$t0 , _$t1 ¦j _top");
    row("css", "a.b{color:red;}", "¦a . _b { ¦color : red ¦}");
    row("html", "<p id=a>Hi</p>", "¦< p id = _a > ¦«Hi» ¦</ p >");
    row("text", "One, two. 三四", "¦One two ¦三 四");
}

void LanguageTest::marksStatements() {
    QFETCH(QString, first);
    QFETCH(QString, text);
    QFETCH(QString, expected);
    QCOMPARE(pictureOfCode(text.toStdString(), *languageNamed(first.toStdString())), expected);
}

void LanguageTest::ignoresWhatTheLanguageIgnores_data() {
    addColumns();
    row("js", "let a = 'x'\nif (a) {\nb()\n}", "let a=\"x\";if(a)\n{b();}");
    row("sql", "select a from t", "SELECT \"A\" From `T`");
    row("pascal", "begin a := $ff end", "BEGIN A := $FF End");
    row("php", "<?php echo F($a);", "<?PHP ECHO f($a); ?>\n");
    row("scheme", "(let ([a 1]) a)", "(let ((a 1)) a)");
    row("matlab", "a = 1 + 2", "a = 1 + ...\r\n 2;");
    row("html", "<br class=a><p>b c</p>", "<BR CLASS='a' />\n<p>\n b\n c\n</P>");
    row("css", "a{b:#fff}", "A {\n  b: #FFF;\n}");
    row("text", "It's a stack.", "it’s a\nSTACK");
}

void LanguageTest::ignoresWhatTheLanguageIgnores() {
    QFETCH(QString, first);
    QFETCH(QString, text);
    QFETCH(QString, expected);
    const Language& language = *languageNamed(first.toStdString());
    QVERIFY(sameButForPlaces(lex(text.toStdString(), language).code, lex(expected.toStdString(), language).code));
}

QTEST_APPLESS_MAIN(LanguageTest)
#include "language_test.moc"
