#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <stop_token>

namespace kindred {

enum class Stage { Reading, Indexing, Ranking, Aligning, Searching, Writing };

struct Progress {
    Stage stage = Stage::Reading;
    std::size_t done = 0;
    std::size_t total = 0;
};

/// How a caller steers a long call. The result never depends on it.
struct Control {
    std::stop_token stop;
    std::function<void(Progress)> progress; ///< Called on the thread that made the long call.
    unsigned threads = 0;                   ///< 0 means one for each core.

    /// Throws Cancelled once a stop has been requested.
    void checkpoint() const;
    unsigned workerCount() const;
};

struct Task {
    std::size_t index = 0;
    unsigned worker = 0; ///< Below Control::workerCount(), for scratch memory that a thread reuses.
};

/// Runs tasks 0 to count - 1 on the control's threads, the caller's among them, and reports progress as `stage`.
/// Throws Cancelled after a stop, or else the first exception of a task.
void parallelFor(std::size_t count, const Control& control, Stage stage, const std::function<void(Task)>& work);

/// Runs different jobs side by side, so that what one must do on a single thread leaves no other thread idle. Each is
/// given the control without its progress, which is for the caller's thread alone.
void runTogether(const Control& control, Stage stage, std::initializer_list<std::function<void(const Control&)>> jobs);

} // namespace kindred
