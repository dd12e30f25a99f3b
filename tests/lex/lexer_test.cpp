#include <QTest>

#include "lex/lines.h"
#include "tests/lex/token_picture.h"

#include <random>

using namespace kindred;
using namespace kindred::test;
using namespace std::string_literals;

namespace {

const Language& named(const QString& name) {
    return *languageNamed(name.toStdString());
}

void addPairColumns() {
    QTest::addColumn<QString>("language");
    QTest::addColumn<QByteArray>("text");
    QTest::addColumn<QByteArray>("other");
}

void row(const char* title, const char* language, const std::string& text, const std::string& other) {
    QTest::newRow(title) << language << QByteArray::fromStdString(text) << QByteArray::fromStdString(other);
}

} // namespace

class LexerTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void cutsCodeIntoTokensAndStatements_data();
    void cutsCodeIntoTokensAndStatements();
    void setsCommentsAndImportsAside_data();
    void setsCommentsAndImportsAside();
    void ignoresLayoutAndOddities_data();
    void ignoresLayoutAndOddities();
    void keepsPlacesInTheOriginalText();
    void makesSymbolsFromSpellings();
    void keepsItsPromisesOnRandomText();
    void readsCodeAfterManyUnclosedOpeners();
    void boundsMacros();
    void mapsBytesToLines();
};

void LexerTest::cutsCodeIntoTokensAndStatements_data() {
    addPairColumns();
    row("for", "c", "for(i=0;i<n;i++){s+=i;}", "¦for ( _i = #0 ; _i < _n ; _i ++ ) { ¦_s += _i ; ¦}");
    row("bodies", "c", "if(a)b();else if(c)*p=1;", "¦if ( _a ) ¦_b ( ) ; ¦else ¦if ( _c ) ¦* _p = #1 ;");
    row("do", "c", "do x++;while(x);y;", "¦do ¦_x ++ ; ¦while ( _x ) ; ¦_y ;");
    row("labels", "cpp", "case A::B: x=a?b:c;", "¦case _A :: _B : ¦_x = _a ? _b : _c ;");
    row("initialiser", "c", "int a[]={{1},{2}};b;", "¦int _a [ ] = { { #1 } , { #2 } } ; ¦_b ;");
    row("compound literal", "c", "p=(P){1,2};", "¦_p = ( _P ) { #1 , #2 } ;");
    row("uniform initialiser", "cpp", "V<int> v{1};f(P{2});", "¦_V < int > _v { #1 } ; ¦_f ( _P { #2 } ) ;");
    row("constructor", "cpp", "P():x{1}{f();}", "¦_P ( ) : _x { #1 } { ¦_f ( ) ; ¦}");
    row("lambda", "cpp", "f([&]{g();});", "¦_f ( [ & ] { ¦_g ( ) ; ¦} ¦) ;");
    row("array", "java", "a=new int[]{1,2};", "¦_a = new int [ ] { #1 , #2 } ;");
    row("class", "java", "class A{void f(){}}", "¦class _A { ¦void _f ( ) { ¦} ¦}");
    row("access label", "cpp", "class A{public:int b;};", "¦class _A { ¦public : ¦int _b ; ¦} ¦;");
    row("directive", "c", "# define A(x) (x; \\\n 2\nint y;", "¦# define _A ( _x ) ( _x ; #2 ¦int _y ;");
    row("a named constant", "c", "#define N 9\nint a[N],b,c;", "¦#define _N #9 ¦int _a [ _N ] , _b , _c ;");
    row("a macro's place", "c", "#define ll long long\nll a,b,c;", "¦ll  _a , _b , _c ;");
    row("alias", "cpp", "using L=long;", "¦using _L = long ;");
    row("contextual words", "java", "var record=yield;", "¦_var _record = _yield ;");
    row("C++ words in C", "c", "int new,class;", "¦int _new , _class ;");
    row("numbers", "cpp", "1'000 .5e-3 1.f 0xE+1 0x1p-2", "¦#1'000 #.5e-3 #1.f #0xE + #1 #0x1p-2");
    row("characters", "cpp", R"('abc' L'\'' u8"\\")", R"(¦«'abc'» «L'\''» «u8"\\"»)");
    row("raw string", "cpp", "R\"x(a\n)\")x\" R", "¦«R\"x(a\n)\")x\"» _R");
    row("SQL's escapes", "sql", R"('O\'Brien','C:\','it''s')", R"(¦«'O\'Brien'» , «'C:\'» , «'it''s'»)");
    row("text block", "java", "\"\"\"\n a\"b\"\"\";", "¦«\"\"\"\n a\"b\"\"\"» ;");
    row("non-Latin names", "java", "int счёт=总和;", "¦int _счёт = _总和 ;");
    row("curly quotes as text", "python", "a='don’t';b=\"“x”\"", "¦_a = «'don’t'» ¦_b = «\"“x”\"»");
    row("f-string", "python", "f\"{a['k']:.2f}{{{b!r}\"", "¦«f\"{» _a [ «'k'» ] «:.2f}{{{» _b «!r}\"»");
    row("logical lines", "python", "a=(1,\n2)\nb={1:\n2}\\\n+c", "¦_a = ( #1 , #2 ) ¦_b = { #1 : #2 } + _c");
    row("suite", "python", "if a[1:]: b: int", "¦if _a [ #1 : ] : ¦_b : _int");
    row("yield from", "python", "yield from a", "¦yield from _a");

    row("unclosed string", "java", "s=\"oops;\nt=1;", "¦_s = «\"oops;» _t = #1 ;");
    row("unclosed long string", "python", "'''oops\nt=1", "¦«'''oops» ¦_t = #1");
    row("unclosed raw string", "cpp", "R\"(oops\nt;", "¦«R\"(oops» _t ;");
    row("unclosed comment", "c", "a; /* it's open\nb;", "¦_a ; ¦_b ;");
    row("unclosed comment before code", "c", "a; /* b=1;", "¦_a ; ¦_b = #1 ;");
    row("unclosed comment before a closed one", "c", "a; /* oops\nb;\n/* fine */ c;", "¦_a ; ¦_b ; ¦_c ;");
    row("opener inside a comment", "c", "a; /* see src/*.c */ c;", "¦_a ; ¦_c ;");
    row("unclosed bracket", "c", "{f(a;g(b);h;}i;", "¦{ ¦_f ( _a ; ¦_g ( _b ) ; ¦_h ; ¦} ¦_i ;");
    row("unclosed index", "c", "f(a[1);b;", "¦_f ( _a [ #1 ) ; ¦_b ;");
    row("unclosed header", "c", "if(a{b;}c;", "¦if ( _a { ¦_b ; ¦} ¦_c ;");
    row("stray closers", "c", "a);}b];c;", "¦_a ) ; ¦} ¦_b ] ; ¦_c ;");
    row("unclosed call", "python", "f((1)\nif a: b\nc", "¦_f ( ( #1 ) ¦if _a : ¦_b ¦_c");
    row("unclosed import", "python", "from a import (b\nx=1", "¦_x = #1");
    row("import without semicolon", "java", "import a.B\nclass C{}", "¦class _C { ¦}");
}

void LexerTest::cutsCodeIntoTokensAndStatements() {
    QFETCH(QString, language);
    QFETCH(QByteArray, text);
    QFETCH(QByteArray, other);
    QCOMPARE(pictureOfCode(text.toStdString(), named(language)), QString::fromUtf8(other));
}

void LexerTest::setsCommentsAndImportsAside_data() {
    addPairColumns();
    row("C++", "cpp", "#include<a/b.h> // c \r\nusing namespace std;x;/*d*/",
        "import«#include<a/b.h>» «// c» import«using namespace std;» «/*d*/»");
    row("Java", "java", "package a; import static b.*; class C{}", "import«package a;» import«import static b.*;»");
    row("Python", "python", "#!/bin/python\nfrom a import (b, # c\n d)\nx",
        "«#!/bin/python» import«from a import (b,» «# c» import«d)»");
}

void LexerTest::setsCommentsAndImportsAside() {
    QFETCH(QString, language);
    QFETCH(QByteArray, text);
    QFETCH(QByteArray, other);
    QCOMPARE(pictureOfAside(text.toStdString(), named(language)), QString::fromUtf8(other));
}

void LexerTest::ignoresLayoutAndOddities_data() {
    addPairColumns();
    row("angle brackets", "cpp", "V<V<int>> a;", "V < V < int > >\na ;");
    row("line ends", "python", "a='''x\n  y'''\nb\nc", "a='''x\r\n\ty'''\r\nb\rc");
    row("quotes and semicolons", "python", "a='x'\nb", "a=\"x\"; b;");
    row("NUL bytes", "c", "int total=1;", "int to" + std::string(100'000, '\0') + "tal=1;\0"s);
    row("byte-order marks", "c", "#define A\nint b;", "\ufeff#define A\n\ufeffint b;");
    row("odd spaces", "java", "int sum = f(\"a b\");", "int\u00a0s\u200bu\u00adm\u3000=\u2009f(\"a\u00a0b\");\x1a");
    row("word processor", "java", "f(\"a\",'b',x-1);", "f(“a”,‘b’,x–1);");
    row("mixed quotes", "java", "f(\"a\",x);", "f(\"a”,x);");
    row("full width", "c", "if(a<=1){f(b,c);}", "if（a＜＝１）｛f（b，c）；｝");
    row("prompts", "python", "def f(a,\n b):\n  ...\nf(1>>2)", ">>> def f(a,\n...  b):\n...   ...\n...\n>>> f(1>>2)");
    row("line numbers", "c", "#include <a.h>\nint a=\n2;\n\nf(a);",
        "// Ana\n  8\t#include <a.h>\n  9\tint a=\n 10\t2;\n 11\n 12\tf(a);");
    row("marked line numbers", "python", "a\nb\nc\nd\ne", "1. a\r\n2: b\r\n3) c\r\n5 | d\r\n6e");
    row("a table is no listing", "c", "{1,2,3,4,5}", "{\n1,\n2,\n3,\n4,\n5\n}");
    row("numbers out of order are no listing", "matlab", "[1 9 4 2 7]", "[\n1\n9\n4\n2\n7\n]");
    row("macros for syntax", "c", "if(a){return f(b,c,d,e,g,h,i,j,k,l);}",
        "#define WHEN if\n#define BEGIN {\n#define GIVE return\nWHEN(a)BEGIN GIVE f(b,c,d,e,g,h,i,j,k,l);}");
    row("a file written in macros", "cpp", "for(;;){printf(\"a\",0);}",
        "#define e ee\n#define ee for(;;)\n#define P printf\n#define S \"a\"\n#define Z (0\n#define Z 0\n"
        "#define PLEASE\nPLEASE e{P(S,Z);}");
    row("a macro in itself", "c", "a+1;", "#define a a+1\na;");
    row("import on several lines", "cpp", "using\nnamespace\nstd\n;int a;", "int a;");
}

void LexerTest::ignoresLayoutAndOddities() {
    QFETCH(QString, language);
    QFETCH(QByteArray, text);
    QFETCH(QByteArray, other);
    const LexedText clean = lex(text.toStdString(), named(language));
    QVERIFY(!clean.code.empty());
    QVERIFY(sameButForPlaces(clean.code, lex(other.toStdString(), named(language)).code));
}

void LexerTest::keepsPlacesInTheOriginalText() {
    QCOMPARE(pictureOfCode("\ufeffa\u200b\u200b（\u00a0“b”\u200b，c\u200bd≤e）；", named("c")),
             "¦_a （ «“b”» ， _c\u200bd ≤ _e ） ；");
}

void LexerTest::makesSymbolsFromSpellings() {
    std::vector<Symbol> symbols;
    for (const Token& token : lex("return total <= 12 + \"if\";", named("java")).code) {
        symbols.push_back(token.symbol);
    }
    QCOMPARE(symbols, (std::vector{fixedSymbol("return"), nameSymbol("total"), fixedSymbol("<="), fixedSymbol("12"),
                                   fixedSymbol("+"), fixedSymbol("\"if\""), fixedSymbol(";")}));
}

void LexerTest::keepsItsPromisesOnRandomText() {
    const QByteArrayList pieces =
        QByteArray(
            "a|f|R|r|1|.|e|if|import|use|end| | |\n|\n|\r|\\|\"|\"|'|'|`|\"\"\"|(|)|[|]|{|}|;|:|,|=|/|*|#|$|${|%|@|-|"
            "<|>|<<|/*|*/|//|<!--|<script>|</script>|<?php|?>|```{r}\n|```|[[|]]|“|’|\u200b|…|；|\xe2|\xff")
            .split('|')
        << QByteArray(1, '\0') << "|";
    std::mt19937 random(7);
    for (const Language& language : languages()) {
        for (int round = 0; round < 1500; ++round) {
            std::string text;
            for (auto count = random() % 24; count > 0; --count) {
                text += pieces[static_cast<qsizetype>(random() % pieces.size())].toStdString();
            }
            const QString fault = faultIn(lex(text, language), text);
            QVERIFY2(fault.isEmpty(), fault.toUtf8() + " in " + language.name.data() + ": " +
                                          QByteArray::fromStdString(text).toPercentEncoding(" \"'(){}[]<>$#/*"));
        }
    }
}

void LexerTest::readsCodeAfterManyUnclosedOpeners() {
    for (const char* opener : {"/* a\n", "R\"(a\n", "f(\n", "\"a\n"}) {
        const std::string text = QByteArray(opener).repeated(50'000).toStdString() + "last;";
        const LexedText tokens = lex(text, named("cpp"));
        QCOMPARE(tokens.code[tokens.code.size() - 2].symbol, nameSymbol("last"));
    }
}

void LexerTest::boundsMacros() {
    std::string text = "#define m0 ;\n";
    for (int level = 1; level < 60; ++level) {
        text += QString("#define m%1 m%2 m%2\n").arg(level).arg(level - 1).toStdString();
    }
    QCOMPARE(pictureOfCode(text + "m59", named("c")), "¦_m59");
    QCOMPARE(pictureOfCode("#define A if\n#undef A\nA", named("c")), "¦#undef _A ¦_A");
}

void LexerTest::mapsBytesToLines() {
    const LineIndex lines("ab\r\nc\r\rd\n");
    QCOMPARE(lines.count(), 4U);
    QCOMPARE(lines.lineAt(3), 1U);
    QCOMPARE(lines.lineAt(4), 2U);
    QCOMPARE(lines.lineAt(99), 4U);
    QCOMPARE(lines.bytesOf(1), (ByteRange{0, 2}));
    QCOMPARE(lines.bytesOf(3), (ByteRange{6, 6}));
    QCOMPARE(lines.linesOf({1, 4}), (LineSpan{1, 1}));
    QCOMPARE(lines.linesOf({4, 8}), (LineSpan{2, 4}));
    QCOMPARE(LineIndex("").count(), 1U);
}

QTEST_APPLESS_MAIN(LexerTest)
#include "lexer_test.moc"
