#pragma once

// A command is a file that fills in a Command, with one line below and one in the table in main.cpp.

#include "app/call.h"

namespace kindred {

/// Exit statuses. A command reports a wrong call or unusable input by throwing Error.
enum class Status { Done = 0, Failed = 1, Unusable = 2 };

struct Command {
    std::string_view name;
    std::string_view arguments; ///< As the usage line shows them: "PATH...".
    std::string_view summary;   ///< One line, for the list of commands.
    std::string_view details;   ///< For its own --help, after the options; lines of up to 80 characters.
    std::vector<Option> options;
    Status (*run)(const Call&) = nullptr;
};

Command checkCommand();
Command searchCommand();
Command reportCommand();
Command courseCommand();
Command mergeCommand();
Command forgetCommand();
Command libraryCommand();
Command clonesCommand();

} // namespace kindred
