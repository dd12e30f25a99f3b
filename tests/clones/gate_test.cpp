#include <QTest>

#include "tests/clones/invented_project.h"

using namespace kindred;
using namespace kindred::test;

class GateTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void knowsOldClonesWhereverTheyMove() {
        const QString one = method(statements(1, 8));
        const QString two = method(statements(2, 8));
        const Files before{{"a.java", among(1, one + two)}, {"b.java", among(2, one + two)}};
        const Files apart{{"x.java", among(3, one)}, {"y.java", among(4, two)}, {"z.java", two + among(5, one)}};
        QCOMPARE(newSince(before, apart), "");
        QCOMPARE(newSince(before, {{"a.java", among(1, renamed(one + two))}, {"b.java", among(2, renamed(one + two))}}),
                 "");
        Files more = before;
        more["c.java"] = among(3, one + two);
        QCOMPARE(newSince(before, more), "c.java:12-31");
        QCOMPARE(newSince(more, before), "");
        more["c.java"] = method(statements(3, 6)).repeated(2);
        QCOMPARE(newSince(before, more), "c.java:1-8 c.java:9-16");
    }

    void oldCodeIsNotNewWhenItIsFirstListed() {
        const QString one = method(statements(1, 8));
        const Files files{{"a.java", among(1, one)}, {"b.java", among(2, one)}};
        const CloneSettings listingNothing{.minTokens = 10'000};
        QCOMPARE(newSince(files, files, listingNothing), "");
        QCOMPARE(newSince({{"a.java", among(1, one)}, {"b.java", among(2, "")}}, files), "b.java:12-21");
    }

    void theGateNamesTheCopyAndNotItsOriginal() {
        const QString one = method(statements(1, 20));
        const QString other = method(statements(2, 8));
        const Files before{{"a.java", among(1, other + one)}};
        QCOMPARE(newSince(before, {{"a.java", among(1, one + other + one)}}), "a.java:12-33");
        QCOMPARE(newSince(before, {{"a.java", among(1, other + one)}, {"0.java", renamed(one)}}), "0.java:1-22");
        // A copy that only lengthens an old clone.
        QCOMPARE(newSince({{"a.java", among(1, one + other)}, {"b.java", among(2, one)}},
                          {{"a.java", among(1, one + other)}, {"b.java", among(2, one + other)}}),
                 "b.java:12-43");
    }

    void theGatePassesOldBlocksThatWereEditedAlike() {
        const auto twice = [](const QStringList& body) {
            return Files{{"a.java", among(1, method(body))}, {"b.java", among(2, method(body))}};
        };
        QCOMPARE(newSince(twice(statements(1, 8)), twice(statements(1, 8) + statements(2, 4))), "");
        QCOMPARE(newSince(twice(statements(1, 8)), twice(statements(1, 2) + statements(2, 6))), "");
        QCOMPARE(pictureOf(clonesIn(twice(statements(1, 1)))), QStringList{});
        QCOMPARE(newSince(twice(statements(1, 1)), twice(statements(1, 3))), "");
    }

    void theGateStopsANewSlipInAnOldClone() {
        const QString original = method(statements(1, 6) + QStringList{"x = x * a;", "print(x);", "use(x);"});
        const Files before{{"a.java", original}, {"b.java", original}};
        const Files after{{"a.java", original},
                          {"b.java", QString(original).replace("x = x", "y = y").replace("use(x)", "use(y)")}};
        QCOMPARE(newSince(before, after), "slip:9");
        QCOMPARE(newSince(after, after), "");
        QCOMPARE(newSince(after, after, {.minTokens = 10'000}), "");
    }

    void theGateFindsEachOfManyEqualFilesThatMoved() {
        Files before;
        Files after;
        for (int index = 0; index < 300; ++index) {
            before[QString("old/%1.java").arg(index)] = after[QString("new/%1.java").arg(index)] =
                method(statements(1, 8));
        }
        QCOMPARE(newSince(before, after), "");
        after["new/z.java"] = method(statements(1, 8));
        QCOMPARE(newSince(before, after).count(".java"), 1);
    }
};

QTEST_GUILESS_MAIN(GateTest)
#include "gate_test.moc"
