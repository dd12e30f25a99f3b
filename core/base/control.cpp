#include "base/control.h"

#include "base/error.h"
#include "base/platform.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace kindred {

void Control::checkpoint() const {
    if (stop.stop_requested()) {
        throw Cancelled();
    }
}

unsigned Control::workerCount() const {
    constexpr unsigned mostWorkers = 256;
    static const unsigned cores = std::max(1U, std::thread::hardware_concurrency());
    return std::min(threads == 0 ? cores : threads, mostWorkers);
}

void parallelFor(std::size_t count, const Control& control, Stage stage, const std::function<void(Task)>& work) {
    std::atomic<std::size_t> next = 0;
    std::exception_ptr failure;
    std::mutex failureMutex;
    const std::size_t reportEvery = count / 100 + 1;

    const auto run = [&](unsigned worker) {
        try {
            std::size_t nextReport = 0;
            for (std::size_t index = next++; index < count; index = next++) {
                control.checkpoint();
                if (worker == 0 && control.progress && index >= nextReport) {
                    control.progress({stage, index, count});
                    nextReport = index + reportEvery;
                }
                work({index, worker});
            }
        } catch (...) {
            const std::scoped_lock lock(failureMutex);
            failure = failure ? failure : std::current_exception();
            next = count;
        }
    };
    {
        std::vector<Thread> others;
        for (unsigned worker = 1; worker < std::min<std::size_t>(control.workerCount(), count); ++worker) {
            others.emplace_back([&run, worker] { run(worker); });
        }
        run(0);
    }
    control.checkpoint();
    if (failure) {
        std::rethrow_exception(failure);
    }
}

void runTogether(const Control& control, Stage stage, std::initializer_list<std::function<void(const Control&)>> jobs) {
    const Control quiet{.stop = control.stop, .threads = control.threads};
    parallelFor(jobs.size(), control, stage, [&](Task task) { jobs.begin()[task.index](quiet); });
}

} // namespace kindred
