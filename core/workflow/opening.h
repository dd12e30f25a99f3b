#pragma once

// From what the teacher names to a class that has been compared. The window and the commands both come through here,
// so a case that one of them saved is read again in the same way by the other. Every call runs on any thread.

#include "base/error.h"
#include "store/case_file.h"

namespace kindred {

/// The results of a class, with where it came from.
struct CheckedClass {
    Origin origin;
    AnalysisPtr analysis;
};

/// The files were read, but no two submissions can be compared. The cohort's notices say why.
class NothingToCompare : public Error {
public:
    NothingToCompare(const Error& cause, Origin source, CohortPtr read)
        : Error(cause), origin(std::move(source)), cohort(std::move(read)) {}

    Origin origin;
    CohortPtr cohort;
};

/// All that the origin names, read from disk.
Cohort readOrigin(const Origin& origin, const Control& control = {});

/// The cohort and its origin with more sources, whose `request.paths` are late work. They are read in the class's own
/// language and encoding, unless `more` names others.
Cohort addSources(Cohort cohort, Origin& origin, const Origin& more, const Control& control = {});

/// Throws NothingToCompare.
CheckedClass checkCohort(Origin origin, Cohort cohort, const Settings& settings, const Control& control = {});

/// Reads and compares. Throws NothingToCompare, or Error for a path that cannot be read.
CheckedClass checkClass(const Origin& origin, const Settings& settings = {}, const Control& control = {});

struct OpenedClass {
    CheckedClass checked;
    Review review;
    std::filesystem::path file; ///< The case or draft that it came from. Empty if it was read from its sources.
    bool resultsStored = false; ///< Not so of a draft that was cut off, whose class has been read again.
};

/// As loadCase(), but it refuses a draft that has no results.
Case loadCheckedCase(const std::filesystem::path& file, const Control& control = {});

/// A saved case keeps the scores that it was saved with.
OpenedClass openCase(const std::filesystem::path& file, const Control& control = {});

/// Opens the case if the origin's only path is one, and else checks the class.
OpenedClass openClass(const Origin& origin, const Settings& settings = {}, const Control& control = {});

} // namespace kindred
