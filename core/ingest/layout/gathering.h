#pragma once

// Joins the entries of one student. A platform's key is sure. Across folders of tasks or attempts there is often only
// the name to go by, and that is trusted only while no folder has two students who bear it.

#include "ingest/layout/student.h"

namespace kindred::ingest {

/// One of several folders that hold the same students.
struct Round {
    const Node* around = nullptr; ///< The folder around all of them. Null if the entry is in no round.
    const Node* folder = nullptr;
    std::string task;
    Attempt attempt;
};

struct Sighting {
    Student student;
    Round round;
};

/// Fills in the layout's students.
void gatherStudents(std::vector<Sighting> sightings, Layout& layout);

} // namespace kindred::ingest
