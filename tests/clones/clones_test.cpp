#include <QTest>

#include "analysis/align/match_detail.h"
#include "base/error.h"
#include "clones/diff.h"
#include "clones/folders.h"
#include "clones/repeats.h"
#include "clones/similarity.h"
#include "clones/test_code.h"
#include "report/clones/common_code.h"
#include "tests/clones/invented_project.h"

#include <random>
#include <set>

using namespace kindred;
using namespace kindred::test;

namespace {

/// No statement is twice in a file, so that no repeat overlaps itself.
Files numberedStatements(std::mt19937& random) {
    Files files;
    for (const char* path : {"a.c", "b.c", "c.c", "d.c"}) {
        for (int number = 0; number < 12; ++number) {
            files[path] += random() % 4 == 0 ? "" : QString("%1;").arg(number);
        }
    }
    return files;
}

} // namespace

class CloneTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void findsEachKindOfFunction() {
        const QStringList body = statements(1, 8);
        QStringList edited = body;
        edited[2] = "print(a);";
        edited.insert(6, "b++;");
        const auto against = [&](const QString& copy, const CloneSettings& settings = {}) {
            return pictureOf(clonesIn({{"a.java", among(1, method(body))}, {"b.java", among(2, copy)}}, settings));
        };
        QCOMPARE(against(method(body)), QStringList{"exact a.java:12-21 b.java:12-21"});
        QCOMPARE(against(renamed(method(body))), QStringList{"renamed a.java:12-21 b.java:12-21"});
        QCOMPARE(against(renamed(method(edited))), QStringList{"edited a.java:12-21 b.java:12-22"});
        QCOMPARE(against(method(edited), {.minTokens = 100, .similarity = 1}), QStringList{});
        QCOMPARE(against(method(body), {.minTokens = 1000}), QStringList{});
        QCOMPARE(against(method(statements(2, 8))), QStringList{});
    }

    void findsAPassageWithinFunctionsAcrossAnEdit() {
        QStringList passage = statements(1, 6);
        const QString a = method(statements(2, 20) + passage + statements(3, 20));
        passage.insert(3, "print(a);");
        const QString b = method(statements(4, 10) + passage + statements(5, 20));
        QCOMPARE(pictureOf(clonesIn({{"a.java", a + b}})), QStringList{"edited a.java:22-27 a.java:60-66"});
    }

    void findsPythonFunctionsByIndentation() {
        const QString function = "def mean(rows, floor):\n    total = 0\n    for row in rows:\n        if row.mark > "
                                 "floor and not row.late:\n"
                                 "            total += row.mark * weight(row)\n    print(f'{total} in all')\n"
                                 "    return total / max(1, len(rows))\n";
        const QString other =
            QString(function).replace("total", "acc").replace("    print", "    assert acc\n    print");
        QCOMPARE(pictureOf(clonesIn({{"a.py", "x = 1\n" + function + "run(x)\n"}, {"b.py", other}})),
                 QStringList{"edited a.py:2-8 b.py:1-8"});
    }

    void listsACopiedFileOnceEvenWhenEdited() {
        const auto file = [](const QStringList& middle) {
            return among(1, method(statements(1, 8)) + method(middle) + method(statements(3, 8)));
        };
        QStringList middle = statements(2, 8);
        const QString original = file(middle);
        const Clones same = clonesIn({{"a.java", original}, {"b.java", original}});
        QCOMPARE(pictureOf(same), QStringList{"exact a.java:1-52 b.java:1-52"});
        QCOMPARE(same.duplicatedPercent(), 100.0);
        middle[4] = "print(a);";
        QCOMPARE(pictureOf(clonesIn({{"a.java", original}, {"b.java", file(middle)}})),
                 QStringList{"edited a.java:1-52 b.java:1-52"});
    }

    void listsAPassageInAThousandPlacesOnce() {
        Files files;
        for (unsigned index = 0; index < 1000; ++index) {
            files[QString("%1.java").arg(index)] =
                method(statements(10 + index, 5) + statements(1, 6) + statements(2000 + index, 5));
        }
        const Clones clones = clonesIn(files);
        QCOMPARE(clones.classes.at(0).instances.size(), 1000U);
        // Among half a million pairs, a few share the lines around it by chance.
        QVERIFY(clones.classes.size() <= 3);
        const Clones tandem = clonesIn({{"a.java", method(statements(1, 6)).repeated(1000)}});
        QCOMPARE(tandem.classes.size(), 1U);
        QCOMPARE(tandem.classes[0].instances.size(), 1000U);
    }

    void neverChainsClasses() {
        Files files;
        const QStringList lines = statements(1, 30);
        for (int step = 0; step < 10; ++step) {
            files[QString("%1.java").arg(step)] = method(lines.mid(step * 2, 10));
        }
        const Clones clones = clonesIn(files);
        QVERIFY(clones.classes.size() > 2);
        for (const CloneClass& each : clones.classes) {
            for (const CloneInstance& instance : each.instances) {
                QVERIFY(instance.similarity >= 0.7F);
                const int apart =
                    std::abs(static_cast<int>(instance.passage.file.value - each.instances[0].passage.file.value));
                QVERIFY(apart < 5);
            }
        }
    }

    void passesOverBoilerplate() {
        Files files;
        for (int file = 0; file < 5; ++file) {
            QString text = "/* A licence. */\n" + QString("import a.b.C;\n").repeated(40) +
                           QString("class A%1 {\nint[] table = {").arg(file);
            QString members;
            QString cases;
            for (int index = 0; index < 40; ++index) {
                text += QString("%1, ").arg(index * (file + 2));
                members += QString("%1 get%2() { return f%2; }\nvoid set%2(%1 v) { this.f%2 = v; }\n")
                               .arg(QStringList{"int", "long", "String", "List<T>"}[index % 4])
                               .arg(index);
                cases += QString("case %1: put(\"%2\", %1); break;\n").arg(index).arg(file);
            }
            files[QString("%1.java").arg(file)] =
                text + "};\n" + members + "void f() { switch (x) {\n" + cases + "} }\n}\n";
        }
        QCOMPARE(pictureOf(clonesIn(files)), QStringList{});
    }

    void reportsATableOnlyIfItsValuesWereCopied() {
        QString table = "int table[] = {";
        for (int index = 0; index < 60; ++index) {
            table += QString("%1, ").arg(index * index);
        }
        QCOMPARE(pictureOf(clonesIn({{"a.c", table + "};"}, {"b.c", table + "};"}})),
                 QStringList{"exact a.c:1-1 b.c:1-1"});
    }

    void honoursIgnoreComments() {
        const QString copy = method(statements(1, 8));
        const QString start = "// kindred:ignore-start\n";
        const QString ignored = start + copy + "/* kindred:ignore-end */\n";
        QCOMPARE(pictureOf(clonesIn({{"a.java", copy}, {"b.java", ignored}, {"c.java", start + copy}})), QStringList{});
        const Clones clones = clonesIn({{"a.java", copy}, {"b.java", ignored + copy}});
        QCOMPARE(pictureOf(clones), QStringList{"exact a.java:1-10 b.java:13-22"});
        QCOMPARE(clones.duplicatedPercent(), 100.0);
    }

    void showsTheNameThatWasNotRenamed() {
        const QString original = method(statements(1, 6) + QStringList{"x = x * a;", "print(x);", "use(x);"});
        const QString copy = QString(original).replace("x = x", "y = y").replace("use(x)", "use(y)");
        for (const auto& [first, second] : {std::pair{original, copy}, std::pair{copy, original}}) {
            const Clones clones = clonesIn({{"a.java", first}, {"b.java", second}});
            QCOMPARE(clones.classes.at(0).slips.size(), 1U);
            const RenamingSlip& slip = clones.classes[0].slips[0];
            QCOMPARE(slip.from + slip.to + slip.found, "xyx");
            QCOMPARE(slip.line, 9U);
            QCOMPARE(slip.renamedUses, 3U);
            QCOMPARE(clones.fileOf(clones.classes[0].instances[slip.instance]).text, copy.toStdString());
        }
        const QString both = "use(x);\nswap(y);";
        QVERIFY(clonesIn({{"a.java", QString(original).replace("use(x);", both)},
                          {"b.java", QString(copy).replace("use(y);", "use(y);\nswap(x);")}})
                    .classes.at(0)
                    .slips.empty());
        const QString oneEdit = QString(original).replace("print(x)", "print(y)");
        QVERIFY(clonesIn({{"a.java", original}, {"b.java", oneEdit}}).classes.at(0).slips.empty());
    }

    void tellsACopiedTestFromTestsOfOneFramework() {
        const auto test = [](int number, int data) {
            return QString(
                       "it('case %1', async () => {\nconst res = await shop.request('/path/%2')\n"
                       "expect(res.status).toBe(%2)\nexpect(res.headers.get('X-%2')).toBe('value %2')\n"
                       "expect(await res.text()).not.toContain('error %2')\nexpect(calls.length + 1).toBe(%2)\n})\n")
                .arg(number)
                .arg(data);
        };
        QString tests;
        for (int number = 0; number < 40; ++number) {
            tests += test(number, number);
        }
        QCOMPARE(pictureOf(clonesIn({{"shop.test.js", tests}})), QStringList{});
        const Files copied{{"shop.test.js", tests}, {"more.test.js", test(99, 7)}};
        QCOMPARE(pictureOf(clonesIn(copied)), QStringList{"edited more.test.js:1-7 shop.test.js:50-56"});
        QCOMPARE(newSince({{"shop.test.js", tests}}, copied), "more.test.js:1-7");
    }

    void knowsTestsByTheirPaths() {
        for (const char* path : {"tests/a.c", "src/test/java/A.java", "a_test.go", "test_a.py", "HTTPServerTest.java",
                                 "a.spec.ts", "a/__tests__/b.js", "Shop.Tests/A.cs", "conftest.py", "a_spec.rb",
                                 "mocks/a.go", "mock_store.go", "a/__mocks__/b.js", "StoreMock.java"}) {
            QVERIFY2(clones::isTestPath(path), path);
        }
        for (const char* path :
             {"latest.c", "contest/a.py", "Attest.java", "testament/a.c", "ModuleSpec.java", "hammock.c"}) {
            QVERIFY2(!clones::isTestPath(path), path);
        }
    }

    void listsInlineTestsLastAndCountsThemApart_data() {
        QTest::addColumn<QString>("start");
        QTest::addColumn<QString>("end");
        QTest::newRow("a.rs") << "#[cfg(test)]\nmod tests {\n" << "}\n";
        QTest::newRow("a.c") << "#ifdef SHOP_TEST\n#if A\n#endif\n" << "#endif\n";
    }

    void listsInlineTestsLastAndCountsThemApart() {
        QFETCH(QString, start);
        QFETCH(QString, end);
        const Files files{{QTest::currentDataTag(), start + method(statements(1, 12)).repeated(2) + end +
                                                        method(statements(2, 6)).repeated(2) +
                                                        method(statements(3, 12))}};
        const Clones clones = clonesIn(files);
        QCOMPARE(clones.classes.size(), 2U);
        QVERIFY(!clones.classes[0].isTest && clones.classes[1].isTest);
        QCOMPARE(clones.functionOf(clones.classes[0].instances[1]), "run");
        QVERIFY(clones.inTests.percent() > 90 && clones.outsideTests.percent() < 60);
        const Clones without = clonesIn(files, {.noTests = true});
        QCOMPARE(without.classes.size(), 1U);
        QCOMPARE(without.duplicatedPercent(), clones.outsideTests.percent());
    }

    void anInstanceStaysInItsBlock() {
        const auto around = [](unsigned seed, int shared) {
            return method(QStringList{"if (a) {"} + statements(seed, 20) + statements(1, shared) + QStringList{"}"} +
                          statements(2, 1) + statements(seed + 1, 20));
        };
        QCOMPARE(pictureOf(clonesIn({{"a.java", around(10, 6)}, {"b.java", around(20, 6)}})),
                 QStringList{"exact a.java:23-28 b.java:23-28"});
    }

    void anInstanceIsWholeElementsOfAList() {
        const auto body = [](unsigned seed, int count) {
            return statements(seed, count).join('\n').remove("assert").remove("(int)");
        };
        const auto object = [&](unsigned seed) {
            return "export default {\nfirst() {\n" + body(seed, 12) + "\n},\nrun(a) {\n" + body(1, 6) +
                   "\n},\nlast() {\n" + body(seed + 1, 12) + "\n},\n}\n";
        };
        QCOMPARE(pictureOf(clonesIn({{"a.js", object(10)}, {"b.js", object(20)}})),
                 QStringList{"exact a.js:16-23 b.js:16-23"});
        const auto list = [&](unsigned seed) {
            const QString element = "{\nname: 'x',\nrun() {\n%1\n},\n},\n";
            return "const all = [\n" + element.arg(body(seed, 12)) + element.arg(body(1, 6)) +
                   element.arg(body(seed + 1, 12)) + "]\n";
        };
        QCOMPARE(pictureOf(clonesIn({{"a.js", list(10)}, {"b.js", list(20)}})),
                 QStringList{"exact a.js:19-29 b.js:19-29"});
    }

    void theCommonFunctionHasAParameterForEachDifference() {
        const QString rest = statements(1, 8).join('\n');
        const Clones clones = clonesIn(
            {{"a.java", "void f() {\nlog(\"in\", rows, 1);\nsave(rows, size + 1);\n" + rest + "\n}"},
             {"b.java", "void g() {\nlog(\"out\", cells, 1);\nsave(cells, max(size, 2));\nflush();\n" + rest + "\n}"}});
        const CommonCode code = commonCodeOf(clones, clones.classes.at(0));
        QCOMPARE(QString::fromStdString(code.sketch->text).mid(11),
                 "log(‹1›, ‹2›, 1);\nsave(‹2›, ‹3›);\n‹4›\n" + rest + "\n}");
        QStringList values;
        for (const doc::Table::Line& line : code.values.lines) {
            values << line.entries.at(1).text + " or " + line.entries.at(2).text;
        }
        QCOMPARE(values, (QStringList{"\"in\" or \"out\"", "rows or cells", "size + 1 or max(size, 2)",
                                      "(nothing) or flush();"}));
    }

    void theCommonFunctionGivesEachCopyBack() {
        std::mt19937 random(7);
        for (unsigned round = 0; round < 100; ++round) {
            Files files;
            for (const char* path : {"a.java", "b.java", "c.java", "d.java"}) {
                QStringList lines = statements(round, 30);
                lines[static_cast<qsizetype>(random() % 30)] = statements(random(), 1)[0];
                lines[static_cast<qsizetype>(random() % 30)].replace(random() % 2 == 0 ? ")" : "a", ", x)");
                lines.insert(static_cast<qsizetype>(random() % 31), random() % 2 == 0 ? "" : "if (a) { f(); }");
                files[path] = method(lines);
            }
            const Clones clones = clonesIn(files);
            const CloneClass& each = clones.classes.at(0);
            const CommonFunction common = commonFunctionOf(clones, each);
            for (const CommonFunction::Copy& copy : common.copies) {
                std::vector<Token> rebuilt;
                const auto append = [&](std::uint32_t instance, TokenRange tokens) {
                    const auto first = clones.fileOf(each.instances[instance]).tokens.code.begin();
                    rebuilt.insert(rebuilt.end(), first + tokens.begin, first + tokens.end);
                };
                TokenRange rest = each.instances[0].passage.tokens;
                for (const CommonFunction::Hole hole : common.holes) {
                    append(0, {std::exchange(rest.begin, hole.tokens.end), hole.tokens.begin});
                    append(copy.instance, copy.values.at(hole.parameter));
                }
                append(0, rest);
                QVERIFY(std::ranges::equal(rebuilt, clones.tokensOf(each.instances[copy.instance]), {}, &Token::symbol,
                                           &Token::symbol));
            }
        }
    }

    void aClassWithTwentyDifferencesSinks() {
        const auto varied = [](int offset) {
            QStringList lines = statements(1, 20);
            for (int index = 0; index < lines.size(); ++index) {
                lines[index].replace(';', QString(" + %1;").arg(index + offset));
            }
            return method(lines);
        };
        const QString brief = method(statements(2, 6));
        QCOMPARE(
            pictureOf(clonesIn({{"a.java", varied(10)}, {"b.java", varied(50)}, {"c.java", brief}, {"d.java", brief}})),
            (QStringList{"exact c.java:1-8 d.java:1-8", "edited a.java:1-22 b.java:1-22"}));
    }

    void anExactSearchCountsOnlyTheRepetitions() {
        const QString one = method(statements(1, 8));
        const Files files{{"a.java", one}, {"b.java", one}, {"c.java", renamed(one)}, {"d.java", one}};
        const Clones clones = clonesIn(files, {.exact = true});
        QCOMPARE(pictureOf(clones), QStringList{"exact a.java:1-10 b.java:1-10 d.java:1-10"});
        QCOMPARE(clones.duplicatedPercent(), 50.0);
        // Within one statement, too.
        const QString sum = statements(1, 4).join(" + ").remove(';');
        QCOMPARE(pictureOf(clonesIn({{"a.c", "f(\n" + sum + "\n);"}, {"b.c", "x[\n" + sum + "\n];"}}, {.exact = true})),
                 QStringList{"exact a.c:2-2 b.c:2-2"});
        QCOMPARE(clonesIn(files, {.minLines = 10}).classes.size(), 1U);
        QCOMPARE(clonesIn(files, {.minLines = 11}).classes.size(), 0U);
    }

    void alignsTwoInstancesOfOneFile() {
        const QString copy = method(statements(1, 8));
        const Clones clones = clonesIn({{"a.java", among(1, copy + renamed(copy))}});
        const std::vector<CloneInstance>& instances = clones.classes.at(0).instances;
        const InstancePair pair = alignInstances(clones, instances[0], instances[1]);
        QCOMPARE(pair.alignment.matches.size(), 1U);
        QCOMPARE(pair.alignment.matches[0].kind, MatchKind::Renamed);
        QCOMPARE(pair.alignment.matches[0].b.tokens, instances[1].passage.tokens);
        QCOMPARE(describe(pair.alignment.matches[0], *pair.a[0].file, *pair.b[0].file).renames.at(0).to, "my_a");
    }

    void addsUpFolders() {
        const QString copy = method(statements(1, 8));
        const Folder root =
            foldersOf(clonesIn({{"src/main/a.java", copy}, {"src/main/b.java", copy}, {"c.java", "int c;"}}));
        QCOMPARE(root.children.size(), 2U);
        QCOMPARE(root.children[0].name, "src/main");
        QCOMPARE(root.children[0].share(), 1.0F);
        QCOMPARE(root.children[0].children.at(1).path, "src/main/b.java");
        QCOMPARE(root.tokens - root.duplicated, 3U);
    }

    void givesOneResultOnAnyThreads() {
        Files files;
        for (unsigned index = 0; index < 300; ++index) {
            files[QString("%1.java").arg(index)] =
                method(statements(index % 7, 5) + statements(index % 11 + 20, 3) + statements(index + 50, 1));
        }
        const Clones alone = findClones(projectOf(files), {}, {.threads = 1});
        QVERIFY(alone.classes.size() >= 7);
        QVERIFY(alone.classes == findClones(projectOf(files), {}, {.threads = 5}).classes);
        QVERIFY_THROWS_EXCEPTION(Error, findClones({}));
    }

    void subsequencesAndDiffsAgreeWithTheTable() {
        std::mt19937 random(3);
        for (int round = 0; round < 200; ++round) {
            std::vector<clones::Gram> a(random() % 400);
            std::vector<clones::Gram> b(random() % 200);
            for (auto* text : {&a, &b}) {
                std::ranges::generate(*text, [&] { return random() % (2 + round % 9); });
            }
            std::vector<std::size_t> row(b.size() + 1);
            for (const clones::Gram gram : a) {
                const std::vector<std::size_t> above = row;
                for (std::size_t column = 0; column < b.size(); ++column) {
                    row[column + 1] = gram == b[column] ? above[column] + 1 : std::max(above[column + 1], row[column]);
                }
            }
            clones::BitParallelLcs subsequences;
            subsequences.setPattern(a);
            QVERIFY(subsequences.setText(b) >= row.back());
            QCOMPARE(subsequences.longest(), row.back());
            std::size_t common = a.size();
            for (const auto gap : clones::diff(std::vector<std::uint32_t>(a.begin(), a.end()),
                                               std::vector<std::uint32_t>(b.begin(), b.end()))) {
                common -= gap.a.size();
            }
            QCOMPARE(common, row.back());
        }
    }

    void repeatsAgreeWithComparingAllPlaces() {
        std::mt19937 random(5);
        for (int round = 0; round < 200; ++round) {
            const FileSet project = projectOf(numberedStatements(random));
            const clones::CodeBase code(project, {}, {});
            const auto agree = [&](std::uint32_t a, std::uint32_t b) {
                return a != clones::Statement::none && code[a].part != clones::Statement::Part::Barrier &&
                       code[a].text == code[b].text;
            };
            using Found = std::set<std::array<std::uint32_t, 3>>;
            Found expected;
            for (std::uint32_t b = 0; b < code.statements().size(); ++b) {
                for (std::uint32_t a = 0; a < b; ++a) {
                    std::uint32_t length = 0;
                    while (agree(a + length, b + length)) {
                        ++length;
                    }
                    if (length >= 2 && !agree(a - 1, b - 1)) {
                        expected.insert({a, b, length});
                    }
                }
            }
            Found found;
            const clones::Repeats repeats = findRepeats(code, &clones::Statement::text, 4, {.threads = 1});
            std::vector<clones::Repeat> all;
            for (const clones::RepeatShard& shard : repeats) {
                all.insert(all.end(), shard.all.begin(), shard.all.end());
            }
            for (const clones::Repeat& repeat : all) {
                for (const std::uint32_t a : repeat.starts) {
                    for (const std::uint32_t b : repeat.starts) {
                        if (a < b && !agree(a - 1, b - 1) && !agree(a + repeat.length, b + repeat.length)) {
                            found.insert({a, b, repeat.length});
                        }
                    }
                }
            }
            QCOMPARE(found, expected);
        }
    }
};

QTEST_GUILESS_MAIN(CloneTest)
#include "clones_test.moc"
