#include <QRegularExpression>
#include <QTest>

#include "lex/code_lines.h"
#include "lex/guess.h"
#include "tests/lex/token_picture.h"

using namespace kindred;
using namespace kindred::test;

class LanguageTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void detectsTheLanguage_data();
    void detectsTheLanguage();
    void findsLanguagesByName();
    void guessesTheLanguage();
    void findsCodeAmongProse_data();
    void findsCodeAmongProse();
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
    row("view.m", "#import <UIKit.h>", "objc");
    row("view.h", "@interface View : NSObject", "objc");
    row("towns.pl", "road(a, b).\n", "prolog");
    row("towns.pl", "my $a = f(1);", "perl");
    row("dry.s", "mov r0, #1", "arm");
    row("dry.s", "addi $t0, $t0, 1 # r0, next", "assembly");
    row("scan.l", "%{\n%}\n%%", "lex");
    row("sum.l", "(defun f ())", "lisp");
    row("sum.pp", "begin end.", "pascal");
    row("app_de.ts", "<?xml version", "");
    row("run", "#!/usr/bin/env -S python3.11 -u\n", "python");
    row("run.cgi", "\ufeff#! /bin/bash\r\n", "shell");
    row("run", "#!/usr/bin/perl\n", "perl");
    row("run", "#!/usr/bin/awk\n", "");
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

void LanguageTest::guessesTheLanguage() {
    const Language& c = *languageNamed("c");
    const Language& java = *languageNamed("java");
    const std::string inC = "#include <stdio.h>\nint main() { for (;;) if (a) return 1; }";
    const std::string inJava = "public class A { static int f() { for (;;) if (a) System.out.println(1); } }";
    QCOMPARE(guessLanguage(inC, nullptr), &c);
    QCOMPARE(guessLanguage(inJava, &c), &java);
    QCOMPARE(guessLanguage("Unlike System.out.print, it is short.", &c), &c);
    QVERIFY(guessLanguage("Only words.", nullptr) == nullptr);
    QVERIFY(fitsBetter(inC, c, java) && !fitsBetter(inJava, c, java) && fitsBetter(inJava, java, c));
}

/// In the text, the lines of code begin with `|`.
void LanguageTest::findsCodeAmongProse_data() {
    addColumns();
    row("python",
        "Lab 3\nHere's my code:\n|# Sums.\n|def f(a):\n|  \"\"\"Adds up all the\n|  marks of a class.\"\"\"\n"
        "|  return sum(a,\n|    1)\nFigure 2: f(a)\nThe function f(a) is linear, as I show below.",
        "");
    row("python", "|import os\n|print(os.name)\nOutput:\n[1, 2]\nSum = 3\nfrom the results we see that it works", "");
    row("python", "We took the mean of all the marks,\nm = sum(x) / n\nand it was high.\nThat is all.", "");
    row("java",
        "Aufgabe 1\nDas Programm liest alle Zahlen ein.\nohne Zeilen, z.B. die mit #\n|Node add(Node root, Key "
        "k)\n|{\n|/* It's the\n"
        "|very first one */\n|}\n这个程序读取数字，然后输出结果。",
        "");
    row("c", "|1 int f() {\n|2\n|3   return 1;\nPage 1 of 2\n|4 }", "");
    row("haskell", "It is short.\n|solve a b c = go a b c\n|  where go = f", "");
    row("lisp", "My answer is below.\n|(defun f (a b c)\n|  (g a b c))", "");
    row("sql", "The first query is this one.\n|SELECT name, age\n|FROM students s\n|WHERE age > 3;", "");
    row("java", "name;mark\nAna;12\nBen;9", "");
}

void LanguageTest::findsCodeAmongProse() {
    QFETCH(QString, first);
    QFETCH(QString, text);
    const QStringList expected = text.split('\n').filter(QRegularExpression("^[|]"));
    const std::string plain = text.remove('|').toStdString();
    QStringList found;
    for (const ByteRange run : findCode(plain, *languageNamed(first.toStdString()))) {
        found += QString::fromStdString(plain.substr(run.begin, run.size()));
    }
    QCOMPARE(found.join('\n'), expected.join('\n').remove('|'));
}

void LanguageTest::marksStatements_data() {
    addColumns();
    row("js", "a = {\nb: 1\n}\nc\n.d()\ne +\nf", "¦_a = { _b : #1 } ¦_c . _d ( ) ¦_e + _f");
    row("js", "f(() => {\ng()\nh()\n})", "¦_f ( ( ) => { ¦_g ( ) ¦_h ( ) ¦} ¦)");
    row("js", "import('a')\nimport.meta", "¦import ( «'a'» ) ¦import . _meta");
    row("js", "const a = require('a');\nlet {b, c} = require('b').d\nrequire('e')\nf(require('g'))",
        "¦_f ( _require ( «'g'» ) )");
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
    row("jsx", "a = <p id='>'>It's `{b}`\n <br/></p>\nc",
        "¦_a = < _p _id = «'>'» > «It's `» { _b } «`» < _br / > < / _p > ¦_c");
    row("jsx", "f(<>{a.map(b => <i>//</i>)}</>)", "¦_f ( < > { _a . _map ( _b => < _i > «//» < / _i > ) } < / > )");
    row("ts", "f = <T>(a) => a < b", "¦_f = < _T > ( _a ) => _a < _b");
    row("ruby", "a = ?\"\nputs ?'\nb ?\"c\":d", "¦_a = «?\"» ¦_puts «?'» ¦_b ? «\"c\"» : _d");
    row("ruby", "f(<<A, <<~B)\n'\nA\n\"\nB\nc", "¦_f ( <<A , << ~ _B ) «'\nA\n\"\nB» ¦_c");
    row("ruby", "a = /\n \" # it's\n/x\nb", "¦_a = «/\n \" # it's\n/x» ¦_b");
    row("racket", "(f #<<END\n\"\nEND\n|a \" b|)", "¦( _f #<<END «\"\nEND» _|a \" b| )");
    row("swift", "a = #/\"\n//#\nb", "¦_a = «#/\"\n//#» ¦_b");
    row("sql", "q'[it's]', [a's b], c[d]", "¦«q'[it's]'» , _[a's b] , _c [ _d ]");
    row("prolog", "a(X) :- b(X, 1), c. d.", "¦_a ( _X ) :- ¦_b ( _X , #1 ) , ¦_c . ¦_d .");
    row("perl", "$s = $y / $last; tr/a/b/;", "¦$ _s = $ _y / $ _last ; ¦«tr/a/b/» ;");
    row("fortran", "c = 1 + &\n 2\nC a\ncall f", "¦_c = #1 + #2 ¦call _f");
    row("general", "(f longest-dry-run a - b) ; it's new", "¦( _f _longest-dry-run _a - _b )");
    row("python", "In [3]: a = 1\nIn[0]", "¦_a = #1 ¦_In [ #0 ]");
    row("arm", "mov r0, #2 @ two", "¦mov _r0 , # #2");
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
    row("sql", "select a from t", "select [A] from [t]");
    row("vb", "a = 1 + b", "A = 1 _\r\n + B");
    row("jsx", "a = <p>b c</p>", "a = <p>\n  b\n  c\n</p>");
    row("python", "def f(a):\n  return a\nf(1)\nb = f(2)",
        ">>> def f(a):\n...   return a\n...\n>>> f(1)\n[1, 'a']\n>>> b = f(2)\nSum = 15");
    row("python", "a = 1\nf(a)",
        "a = 1\nf(a)\n\nTraceback (most recent call last):\n  File \"a.py\", line 2\n    f(a)\nNameError: no f");
    row("python", "f(a)\nb = 1", "f(a)\nb = 1\nEnter a number: 5\nSum = 15\n[1, 2]");
    row("java", "class A {}", "class A {}\n\nrun:\nIt's 5\nBUILD SUCCESSFUL (total time: 0 seconds)");
    row("java", "class A {}", "class A {}\nException in thread \"main\" x\n\tat A.main(A.java:3)");
    row("c", "int a;", "ana@lab:~$ ./a.out\n1 2 3\nint a;");
    row("r", "a <- \"b'c\"; d <- 'e)\"f'", "a <- R'(b'c)'; d <- r\"-[e)\"f]-\"");
    row("haskell", "a --> b |-- c", "a --> {- x -} b |-- c -- d\n--| e\n----");
    row("scheme", "(f a d)", "(f #;(g \")\" ; )\n #\\) [b]) a #; 'c d)");
    row("matlab", "a = 1", "%{\nb = 2 %}\n  %{\n  %}\nit's\n%}\na = 1");
    row("sql", "select a,\nrem from t;\nselect b",
        "REM Ana's\nselect a,\nrem from t;\n\\echo it's\nPrompt it's\n.mode box\nselect b");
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
