#include "base/control.h"
#include "base/error.h"
#include "base/hash.h"

#include <QTest>

#include <atomic>
#include <thread>

using namespace kindred;

class ControlTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void runsEachTaskOnceAndReportsOnTheCallersThread() {
        std::vector<int> runs(1000);
        std::atomic<int> reportsElsewhere = 0;
        const auto report = [&, caller = std::this_thread::get_id()](Progress) {
            reportsElsewhere += std::this_thread::get_id() == caller ? 0 : 1;
        };
        parallelFor(runs.size(), {.progress = report, .threads = 4}, Stage::Reading,
                    [&](Task task) { ++runs[task.index]; });
        QCOMPARE(runs, std::vector(1000, 1));
        QCOMPARE(reportsElsewhere.load(), 0);
    }

    void passesOnTheFailureOfATask() {
        const auto failLate = [](Task task) {
            if (task.index == 70) {
                throw Error("no room");
            }
        };
        QVERIFY_THROWS_EXCEPTION(Error, parallelFor(100, {.threads = 3}, Stage::Writing, failLate));
    }

    void startsNoTaskAfterAStop() {
        std::stop_source stop;
        int runs = 0;
        const auto stopAtOnce = [&](Task) {
            ++runs;
            stop.request_stop();
        };
        const Control control{.stop = stop.get_token(), .threads = 1};
        QVERIFY_THROWS_EXCEPTION(Cancelled, parallelFor(100, control, Stage::Reading, stopAtOnce));
        QCOMPARE(runs, 1);
    }

    void jobsThatRunTogetherKeepTheStopAndLoseTheProgress() {
        std::stop_source stop;
        std::atomic<int> steerable = 0;
        const auto job = [&](const Control& inner) {
            steerable += inner.stop == stop.get_token() && inner.threads == 2 && !inner.progress ? 1 : 0;
        };
        runTogether({.stop = stop.get_token(), .progress = [](Progress) {}, .threads = 2}, Stage::Indexing,
                    {job, job, job});
        QCOMPARE(steerable.load(), 3);
    }

    void theHashInStoredTokensStaysFixed() { QCOMPARE(hashText("while"), 0xb11be9a370584d9cULL); }
};

QTEST_GUILESS_MAIN(ControlTest)
#include "control_test.moc"
