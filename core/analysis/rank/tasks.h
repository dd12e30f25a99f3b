#pragma once

// The tasks of an assignment, from the names that the class repeats. A file belongs to the outermost folder or file
// name on its path that a tenth of the class has, and that most of them have other code beside. So `task2/main.c`
// and `Task_2.c` are one task, and a folder that wraps everything is none. A task is something that students
// answered, so neither is a package, a class that the rest of a program uses, a library or a handed-out file.

#include "analysis/analysis.h"

#include <span>

namespace kindred {

/// In the order that a person would list them. None unless there are two or more. A file that is nothing but
/// masked code is in no task.
std::vector<ClassTask> tasksIn(std::span<const Side> sides, std::size_t classSize, const Control& control = {});

} // namespace kindred
