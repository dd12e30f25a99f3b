#pragma once

#include "report/hearing.h"
#include "ui/pages/parts/hand_over.h"

namespace kindred::ui {

/// The papers of a hearing, which are the same for a class and a term. `students` are those that can be chosen, and
/// `selected` the one whom the teacher was looking at.
std::vector<Exportable> papersOf(Casebook book, std::vector<Exportable::Reader> students,
                                 std::optional<StudentId> selected, std::function<void(const QString&)> keepInvitation);

/// A CSV with a row for every student.
Exportable outcomesExport(std::function<void(const std::filesystem::path&)> write);

} // namespace kindred::ui
