#include <QTest>

#include "report/clones/clone_words.h"
#include "tests/clones/invented_project.h"

using namespace kindred;
using namespace kindred::test;

namespace {

/// "a.java:5 b.java:4-5", for each edit and the places that lack it.
QString loneEditsSince(const Files& before, const Files& after, bool knowsPlaces = true) {
    CloneBaseline baseline = baselineOf(clonesIn(before));
    if (!knowsPlaces) {
        baseline.classes.reset();
    }
    const Clones now = clonesIn(after);
    QStringList places;
    for (const LoneEdit& edit : changesSince(baseline, now).loneEdits) {
        places << QStringList{"added", "changed", "removed"}[static_cast<int>(edit.kind)]
               << placeWords(now, edit.place).c_str();
        for (const ProjectLines place : edit.lacking) {
            places << placeWords(now, place).c_str();
        }
    }
    return places.join(' ');
}

} // namespace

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

    void theGatePassesALongHeaderThatWasEditedAlike() {
        const auto twice = [](const QString& more) {
            QString parameters = more;
            for (int index = 0; index < 12; ++index) {
                parameters += QString("List<T> p%1, ").arg(index);
            }
            const QString one = method(statements(1, 6)).replace("run(", "run(" + parameters);
            return Files{{"a.java", among(1, one)}, {"b.java", among(2, one)}};
        };
        QCOMPARE(newSince(twice(""), twice("int port, ")), "");
    }

    void theGatePassesWhatKeepsOldCopiesInStep() {
        const QString plain = method(statements(1, 20));
        const QString fixed = method(statements(1, 10) + statements(2, 4) + statements(1, 20).mid(10));
        QCOMPARE(newSince({{"a.java", fixed}, {"b.java", plain}}, {{"a.java", fixed}, {"b.java", fixed}}), "");
        const Files twins{{"a.java", among(1, "")}, {"b.java", among(1, "")}};
        const QString added = method(statements(3, 8));
        QCOMPARE(newSince(twins, {{"a.java", among(1, added)}, {"b.java", among(1, added)}}), "");
        QVERIFY(newSince(twins, {{"a.java", among(1, added + added)}, {"b.java", among(1, "")}}).contains("a.java"));
    }

    void theGatePassesAFewLinesThatWereEditedToFit() {
        const auto around = [](unsigned seed, const QStringList& lines) {
            return method(statements(seed, 20) + lines + statements(seed + 1, 20));
        };
        const QStringList lines{"all.each(rows.size(), Stage.READ, 1);", "x = a[0] + b.c(d, e);", "flush(a + 1);",
                                "out[task.index] = read(in[task.index]);", "y += (int) x * 2;"};
        const Files before{{"a.java", around(10, lines)}, {"b.java", around(20, {})}};
        const Files edited{{"a.java", around(10, lines)},
                           {"b.java", around(20, QStringList(lines).replaceInStrings("flush(a + 1)", "b++"))}};
        QCOMPARE(clonesIn(edited).classes.size(), 1U);
        QCOMPARE(newSince(before, edited), "");
        QCOMPARE(newSince(before, {{"a.java", around(10, lines)}, {"b.java", around(20, lines)}}), "b.java:22-26");
    }

    void theOriginalIsTheClosestOldInstance() {
        const QString one = method(statements(1, 8));
        Files files{{"a.java", one}, {"b.java", renamed(one)}};
        const CloneBaseline baseline = baselineOf(clonesIn(files));
        files["c.java"] = renamed(one);
        const Clones now = clonesIn(files);
        const NewInstance copy = changesSince(baseline, now).additions.at(0).instances.at(0);
        QCOMPARE(placeOf(now, now.classes[0].instances[copy.original]), "b.java:1-10");
    }

    void notesAnEditThatACopyLacks_data() {
        QTest::addColumn<QString>("from");
        QTest::addColumn<QString>("to");
        QTest::addColumn<QString>("notes");
        QTest::newRow("guard") << "use(" << "if (a == 0) return;\nuse(" << "added a.java:6 b.java:5-6";
        QTest::newRow("operator") << "a < 10" << "a <= 10" << "changed a.java:6 b.java:6";
        QTest::newRow("literal") << "a < 10" << "a < 20" << "changed a.java:6 b.java:6";
        QTest::newRow("call") << "use(" << "useSafely(" << "changed a.java:6 b.java:6";
        QTest::newRow("removal") << "use(a < 10, b);\n" << "" << "removed a.java:6 b.java:6";
        QTest::newRow("own name") << "run(" << "walk(" << "";
        QTest::newRow("comment") << "use(" << "/* Why. */ use(" << "";
    }

    void notesAnEditThatACopyLacks() {
        QFETCH(QString, from);
        QFETCH(QString, to);
        QFETCH(QString, notes);
        const QString one = method(statements(1, 4) + QStringList{"use(a < 10, b);"} + statements(2, 4));
        const QString edited = QString(one).replace(from, to);
        for (const QString& sibling : {one, renamed(one)}) {
            const Files before{{"a.java", one}, {"b.java", sibling}};
            const Files after{{"a.java", edited}, {"b.java", sibling}};
            QCOMPARE(loneEditsSince(before, after), notes);
            QCOMPARE(loneEditsSince(before, after, false), notes);
            QCOMPARE(newSince(before, after), "");
        }
        QCOMPARE(loneEditsSince({{"a.java", one}, {"b.java", one}}, {{"a.java", edited}, {"b.java", edited}}), "");
        QCOMPARE(loneEditsSince({{"a.java", one}, {"b.java", edited}}, {{"a.java", edited}, {"b.java", edited}}), "");
    }

    void notesAnEditThatEndsTheCloneButNoRenaming() {
        const QString one = method(statements(1, 4));
        const Files before{{"a.java", one}, {"b.java", one}};
        QCOMPARE(loneEditsSince(before, {{"a.java", renamed(one)}, {"b.java", one}}), "");
        const Files after{{"b.java", one},
                          {"moved.java", method(statements(1, 2) + statements(2, 9) + statements(1, 4).mid(2))}};
        QCOMPARE(pictureOf(clonesIn(after)), QStringList{});
        QCOMPARE(loneEditsSince(before, after), "added moved.java:4-12 b.java:3-4");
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
