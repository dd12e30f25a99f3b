#include "app/window.h"

#include "base/error.h"

#ifdef KINDRED_WINDOW
#include "ui/launch.h"
#endif

#include <array>
#include <cstdio>
#include <cstdlib>

namespace kindred {

namespace {

constexpr const char* withoutWindow = "Use `kindred check PATH` to work without one; `kindred --help` says more.";

#ifdef KINDRED_WINDOW
bool mayHaveDisplay() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_DARWIN)
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

/// Qt aborts when the display that the environment names cannot be reached.
void exitOnMissingDisplay(QtMsgType type, const QMessageLogContext& context, const QString& message) {
    if (type == QtFatalMsg && message.contains("platform plugin")) {
        std::fprintf(stderr, "kindred: the display cannot be reached, so there is no window. %s\n", withoutWindow);
        std::_Exit(2);
    }
    std::fprintf(stderr, "%s\n", qUtf8Printable(qFormatLogMessage(type, context, message)));
}
#endif

} // namespace

int openWindow(const Call& call, [[maybe_unused]] char* program) {
    for (const std::string& word : call.words()) {
        std::error_code ignored;
        if (!std::filesystem::exists(call.pathFrom(word), ignored)) {
            throw Error(word + ": no such file, folder or command. See --help.");
        }
    }
#ifdef KINDRED_WINDOW
    if (!mayHaveDisplay()) {
        throw Error(std::string("there is no display for the window. ") + withoutWindow);
    }
    qInstallMessageHandler(exitOnMissingDisplay);
    int count = 1;
    std::array<char*, 2> arguments{program, nullptr};
    return runWindow(count, arguments.data(), {.paths = call.paths(), .demo = call.has("demo")});
#else
    throw Error(std::string("this build has no window. ") + withoutWindow);
#endif
}

} // namespace kindred
