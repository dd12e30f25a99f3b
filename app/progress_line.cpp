#include "app/progress_line.h"

#include "base/platform.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <string>

namespace kindred {

bool ProgressLine::isWanted() {
    return isTerminal(stderr);
}

void ProgressLine::show(Progress progress) {
    if (Clock::now() < nextDraw_) {
        return;
    }
    nextDraw_ = Clock::now() + std::chrono::milliseconds(80);
    constexpr std::array stages{"Reading  ", "Indexing ", "Ranking  ", "Aligning ", "Searching", "Writing  "};
    constexpr std::size_t barWidth = 30;
    const std::size_t percent =
        progress.total == 0 ? 0 : std::min(progress.done, progress.total) * 100 / progress.total;
    std::string bar(percent * barWidth / 100, '#');
    bar.resize(barWidth, '.');
    std::string line = stages.at(static_cast<std::size_t>(progress.stage));
    line += " [" + bar + "] " + std::to_string(percent) + "%  ";
    width_ = std::max(width_, line.size());
    std::fputs(('\r' + line).c_str(), stderr);
}

void ProgressLine::clear() {
    if (width_ > 0) {
        std::fputs(('\r' + std::string(width_, ' ') + '\r').c_str(), stderr);
        width_ = 0;
    }
}

} // namespace kindred
