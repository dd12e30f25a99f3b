#pragma once

#include "app/command.h"

namespace kindred {

std::string programHelp(std::span<const Command> commands);
std::string commandHelp(const Command& command);

} // namespace kindred
