#include <QTest>

#include "analysis/code/own_code.h"
#include "analysis/starter/starter.h"
#include "tests/report/invented_code.h"

using namespace kindred;
using namespace kindred::test;

namespace {

FilePtr java(std::string path, std::string text) {
    return makeSourceFile(std::move(path), std::move(text), *languageNamed("java"));
}

/// Of one student who hands in the same text under each path.
std::size_t ownTokensOf(const std::string& starter, const std::string& text, std::initializer_list<const char*> paths) {
    Cohort cohort{.submissions = {{.id = "ana"}}};
    cohort.starter = {java("Main.java", starter)};
    for (const char* path : paths) {
        cohort.submissions[0].files.push_back(java(path, text));
    }
    return ownTokenCount(maskStarterCode(cohort, {}).at(0));
}

} // namespace

class StarterTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyRenamedCopyIsMasked() {
        QCOMPARE(ownTokensOf(inventedProgram(1, "given"), inventedProgram(1, "mine"), {"A.java", "B.java", "C.java"}),
                 0U);
    }

    void eachAttemptIsMaskedAsIfItWereAlone() {
        const std::string starter = "class A { int sum(int[] all) { return 0; } }";
        const std::string text = "class A { int sum(int[] all) { int s = 1; for (int x : all) s += x; return s; } }";
        const std::size_t alone = ownTokensOf(starter, text, {"Main.java"});
        QVERIFY(alone > 0 && alone < java("", text)->tokens.code.size());
        QCOMPARE(ownTokensOf(starter, text, {"Main.java", "attempt 1/Main.java"}), 2 * alone);
    }
};

QTEST_GUILESS_MAIN(StarterTest)
#include "starter_test.moc"
