#pragma once

// What the commands that compare a class have in common.

#include "app/call.h"
#include "workflow/opening.h"

namespace kindred {

constexpr Option setAsideOption{"set-aside", "ID", "This source was handed out, or is public. May be repeated."};
constexpr Option countsOption{"counts", "ID", "This source was not allowed: flag all who have it. May be repeated."};

constexpr Option referenceOption{"reference", "PATH",
                                 "Answers that are nobody's: a model solution, one from the web, a chat bot's. "
                                 "Each is labelled with its file's or folder's name. May be repeated."};

/// Those that say what is read, and how it is compared.
std::vector<Option> checkingOptions();

/// From the call's paths and those options.
Origin originOf(const Call& call);

/// The settings, with what the call changes in them.
Settings settingsOf(const Call& call, Settings settings);

/// The file that --save names.
std::optional<std::filesystem::path> savePathOf(const Call& call);

} // namespace kindred
