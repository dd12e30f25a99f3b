#include "app/command.h"
#include "app/help.h"
#include "app/window.h"
#include "base/error.h"
#include "base/platform.h"
#include "base/version.h"
#include "report/render/text.h"

#include <QGuiApplication>
#include <QLoggingCategory>

#include <algorithm>
#include <array>
#include <clocale>
#include <cstdio>
#include <cwchar>

namespace kindred {

namespace {

std::vector<Command> commands() {
    return {
        checkCommand(),  reportCommand(), courseCommand(),  mergeCommand(),
        forgetCommand(), searchCommand(), libraryCommand(), clonesCommand(),
    };
}

/// File names and messages are UTF-8 even under cron, or in a container with no locale.
void useUtf8() {
    std::mbstate_t state{};
    wchar_t letter = 0;
    if (std::setlocale(LC_ALL, "") == nullptr || std::mbrtowc(&letter, "\xE2\x82\xAC", 3, &state) != 3) {
        qputenv("LC_ALL", "C.UTF-8");
        if (std::setlocale(LC_ALL, "") == nullptr) {
            std::setlocale(LC_ALL, ".UTF-8"); // Its name on Windows.
        }
    }
}

Status runCommand(const Command& command, std::span<char*> arguments) {
    const Call call(command.options, arguments.subspan(2));
    if (call.has(helpOption.name)) {
        call.print(commandHelp(command));
        return Status::Done;
    }
    int count = 1; // Qt is not to act on the arguments.
    if (call.has("pdf") || call.has("confirmed") || call.has("dossiers") || call.has("meeting")) {
        // Fonts need a QGuiApplication, which is slow to start. Only X11 and Wayland can lack a display.
#if defined(Q_OS_UNIX) && !defined(Q_OS_DARWIN)
        qputenv("QT_QPA_PLATFORM", "offscreen");
        qunsetenv("QT_QPA_PLATFORMTHEME");
        QGuiApplication::setDesktopSettingsAware(false);
#endif
        QLoggingCategory::setFilterRules("*.warning=false"); // They are about a desktop session, which is not needed.
        const QGuiApplication application(count, arguments.data());
        return command.run(call);
    }
    const QCoreApplication application(count, arguments.data());
    return command.run(call);
}

int run(std::span<char*> arguments) {
    const std::vector<Command> all = commands();
    const std::string_view first = arguments.size() > 1 ? arguments[1] : "";
    if (const auto command = std::ranges::find(all, first, &Command::name); command != all.end()) {
        return static_cast<int>(runCommand(*command, arguments));
    }
    constexpr std::array options{Option{"demo"}, Option{"version"}};
    const Call call(options, arguments.subspan(1));
    if (call.has(helpOption.name)) {
        call.print(programHelp(all));
    } else if (call.has("version")) {
        call.print("kindred " + std::string(version()) + '\n');
    } else {
        return openWindow(call, arguments[0]);
    }
    return static_cast<int>(Status::Done);
}

} // namespace

} // namespace kindred

int main(int argc, char** argv) {
    try {
        kindred::prepareAllocator();
        kindred::useUtf8();
        kindred::prepareStandardStreams();
        return kindred::run({argv, static_cast<std::size_t>(argc)});
    } catch (const std::bad_alloc&) {
        std::fputs("kindred: there is not enough memory for this input\n", stderr);
    } catch (const std::exception& error) {
        kindred::reportFailure("kindred: " + kindred::printable(error.what()));
    }
    return static_cast<int>(kindred::Status::Unusable);
}
