#pragma once

// Small mistakes that a program survives, and that a copy therefore keeps. No task asks for one, so two students who
// have the same one in the same place, where few others do, seldom made it apart. They are found on tokens, with no
// grammar, and each rule keeps to what is certain there, since reports quote them.

#include "analysis/code/name_roles.h"

namespace kindred {

struct Oddity {
    std::string_view what; ///< "a condition that can never hold".
    ByteRange bytes;       ///< Its statement.
    /// The same for the same oddity in the same surroundings, under any renaming.
    std::uint64_t key = 0;
};

/// `code` is some or all of the file's, in order. Linear time.
std::vector<Oddity> odditiesIn(const SourceFile& file, std::span<const Token> code, const NameRoles& roles);

} // namespace kindred
