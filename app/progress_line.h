#pragma once

#include "base/control.h"

#include <chrono>

namespace kindred {

/// One line on standard error that is redrawn as work goes on. A quick run never shows it.
class ProgressLine {
public:
    ~ProgressLine() { clear(); }

    /// Whether standard error is a terminal.
    static bool isWanted();

    void show(Progress progress);
    void clear();

private:
    using Clock = std::chrono::steady_clock;

    Clock::time_point nextDraw_ = Clock::now() + std::chrono::milliseconds(200);
    std::size_t width_ = 0;
};

} // namespace kindred
