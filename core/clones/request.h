#pragma once

// What to search and how. The command line's options and the lines of a project's settings file are one table, so a
// baseline, the gate and the window cannot read them differently.

#include "clones/clones.h"

#include <optional>

namespace kindred {

constexpr std::string_view cloneSettingsName = ".kindred-clones";

struct CloneRequest {
    FilesRequest files;
    CloneSettings settings;
    std::optional<double> failOver; ///< In per cent.
};

/// `name` is an option's, without the dashes. Returns whether it is a setting. Throws Error, with a message that starts
/// with the name, for a wrong value.
bool applySetting(CloneRequest& request, std::string_view name, const std::string& value);

/// The settings file in this folder, or else in one above it within its repository.
std::optional<std::filesystem::path> settingsFileFor(const std::filesystem::path& path);

/// Applies each `name = value` in the file. Throws Error with the file's name and the line.
void readSettings(CloneRequest& request, const std::filesystem::path& file);

/// Sixteen hexadecimal digits.
std::string fingerprintText(std::uint64_t fingerprint);

/// The line of a settings file that accepts this class.
std::string acceptanceLine(const CloneClass& each, const std::string& reason);

/// What a settings file holds, if it exists, and then that line. Throws Error with the file's name.
std::string settingsAccepting(const std::filesystem::path& file, const CloneClass& each, const std::string& reason);

/// A settings file for all but the request's paths.
std::string settingsText(const CloneRequest& request);

} // namespace kindred
