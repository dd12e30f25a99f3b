#include "app/help.h"

namespace kindred {

namespace {

constexpr std::size_t lineWidth = 80;

/// The term, then the text from column `indent`, broken at spaces.
std::string entry(const std::string& term, std::string_view text, std::size_t indent) {
    std::string lines;
    std::string line = "  " + term + "  ";
    line.resize(std::max(indent, line.size()), ' ');
    while (line.size() + text.size() > lineWidth) {
        const std::size_t space = text.rfind(' ', lineWidth - line.size());
        if (space == std::string_view::npos) {
            break;
        }
        lines.append(line).append(text.substr(0, space)) += '\n';
        text.remove_prefix(space + 1);
        line.assign(indent, ' ');
    }
    return lines.append(line).append(text) + '\n';
}

} // namespace

std::string programHelp(std::span<const Command> commands) {
    std::string text = "Kindred finds shared code in students' work, and clones in a code base.\n\n"
                       "Usage: kindred [PATH... | CASE.kindred]    open the window\n"
                       "       kindred --demo                      open it on the built-in class\n"
                       "       kindred COMMAND [ARGUMENT...]       work without a window\n\n"
                       "Commands:\n";
    for (const Command& command : commands) {
        text += entry(std::string(command.name), command.summary, 12);
    }
    return text + "\nOptions:\n"
                  "  --help     Show this help. `kindred COMMAND --help` shows a command's own.\n"
                  "  --version  Show the version.\n\n"
                  "Examples:\n"
                  "  kindred check --demo\n"
                  "  kindred check submissions.zip --starter template/ --html report.html\n\n"
                  "Exit status: 0 done; 1 search found nothing, or clones went over a limit;\n"
                  "2 a wrong call or unusable input.\n";
}

std::string commandHelp(const Command& command) {
    std::string text = "Usage: kindred ";
    text.append(command.name).append(" ").append(command.arguments).append(" [OPTION...]\n\n");
    text.append(command.summary).append("\n\nOptions:\n");
    std::vector<Option> options = command.options;
    options.push_back(helpOption);
    for (const Option& option : options) {
        std::string term = "--" + std::string(option.name);
        if (!option.value.empty()) {
            term.append(" ").append(option.value);
        }
        text += entry(term, option.help, 27);
    }
    return command.details.empty() ? text : text.append("\n").append(command.details);
}

} // namespace kindred
