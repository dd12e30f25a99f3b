#include "match/hash_filter.h"

#include <QTest>

#include <algorithm>
#include <random>

using namespace kindred;

class HashFilterTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void passesAllThatItHasAndFewOthers() {
        for (const unsigned count : {0U, 1U, 63U, 64U, 5000U}) {
            std::mt19937 random(count);
            std::vector<std::uint32_t> hashes(count);
            std::ranges::generate(hashes, std::ref(random));
            HashFilter filter(count);
            std::ranges::for_each(hashes, [&filter](std::uint32_t hash) { filter.add(hash); });
            const auto passes = [&filter](std::uint32_t hash) { return filter.mayHave(hash); };
            QVERIFY(std::ranges::all_of(hashes, passes));
            hashes.resize(10'000);
            std::ranges::generate(hashes, std::ref(random));
            QVERIFY(std::ranges::count_if(hashes, passes) < 10'000 / 25);
        }
    }
};

QTEST_APPLESS_MAIN(HashFilterTest)
#include "hash_filter_test.moc"
