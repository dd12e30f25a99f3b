#include "lex/lexer.h"
#include "lex/outline.h"

#include <QTest>

using namespace kindred;

class OutlineTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void namesFunctions_data() {
        QTest::addColumn<QString>("code");
        QTest::addColumn<QString>("names");
        QTest::newRow("c") << "struct P { int x; };\nPURE(1) struct P* find(int a) { if (a) { f(); } }" << "find";
        QTest::newRow("cpp") << "template <class T> A<T>::A(int a) : b(a) { g(); }\n"
                                "std::map<int, std::function<void(int)>> A::all() const { g(); }\n"
                                "bool operator==(A a, A b) { g(); }"
                             << "A all -";
        QTest::newRow("java") << "class A { @a.B(1) @Test <T> List<T> run(T t) { t.each(x -> { g(); }); } }\n"
                                 "enum E { B { void f() { g(); } }, C { void h() { g(); } } }"
                              << "run - f h";
        QTest::newRow("python") << "class A(B):\n  @x(1)\n  def f(self):\n    def g():\n      pass\n"
                                   "for i in r(3):\n  h(i)\n"
                                << "f g -";
        QTest::newRow("go") << "func (r *T) Get(a int) (b int) {\n g()\n}\nfunc Map[A any](a A) {\n g()\n}\n"
                            << "Get Map";
        QTest::newRow("rust") << "impl A { pub fn get<T: B>(&self) -> T { match a { B(c) => { g(); } } } }" << "get -";
        QTest::newRow("javascript") << "const f = (a) => { g(); };\nfunction h() { g(); }\nit('x', () => { g(); });"
                                    << "f h -";
        QTest::newRow("kotlin") << "fun f() {\n outer@ for (a in b) {\n g()\n }\n}\n" << "f";
        QTest::newRow("typescript") << "function f() { outer: for (const a of b(c)) { g(); } }" << "f";
        QTest::newRow("ruby") << "def self.run\n  g 1\nend\n" << "run";
    }

    void namesFunctions() {
        QFETCH(QString, code);
        QFETCH(QString, names);
        const std::string text = code.toStdString();
        const Language& language = *languageNamed(QTest::currentDataTag());
        const std::vector<Token> tokens = lex(text, language).code;
        QStringList found;
        for (const Outline::Function& function : outline(text, tokens, language).functions) {
            found << (function.name ? QString::fromStdString(std::string(tokens[*function.name].spelling(text))) : "-");
        }
        QCOMPARE(found.join(' '), names);
    }

    void givesEachFunctionItsTokens() {
        const std::string_view text = "int a; void f() { g(); } int b;";
        const std::vector<Token> tokens = lex(text, *languageNamed("c")).code;
        const Outline found = outline(text, tokens, *languageNamed("c"));
        QCOMPARE(found.functions.size(), 1U);
        QCOMPARE(tokens[found.functions[0].tokens.begin].spelling(text), "void");
        QCOMPARE(tokens[found.functions[0].tokens.end - 1].spelling(text), "}");
        QVERIFY(outline("", {}, *languageNamed("c")).functions.empty());
    }
};

QTEST_APPLESS_MAIN(OutlineTest)
#include "outline_test.moc"
