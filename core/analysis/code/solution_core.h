#pragma once

// The core of a solution is what is left without its frame: how input is read, how output is written, and how the work
// is cut into functions. A copier changes those first, and honest students take them from the same lectures. So
//
//   n = Integer.parseInt(in.readLine());   scanf("%d", &n);   cin >> n;       all become   n = <read>;
//   a print, by whatever means                                                begins with  <print>;
//
// function headers are dropped, and a function that is called once stands where it is called.

#include "analysis/code/name_roles.h"

namespace kindred {

/// `code` is some or all of the file's, in order. `readers` are the student's own functions that read input, sorted.
/// Tokens that the file lacks have no place in it. Linear time.
std::vector<Token> coreOf(const SourceFile& file, std::span<const Token> code, const NameRoles& roles,
                          std::span<const Symbol> readers);

} // namespace kindred
