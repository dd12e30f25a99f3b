#pragma once

#include "report/content/listing.h"
#include "report/document/document.h"
#include "report/hearing.h"

#include <deque>

namespace kindred {

/// One student's part in one assignment.
struct StudentPart {
    StudentPart(QString assignment, Report focused, const Listing& wholeClass, const Control& control);

    SubmissionId student() const { return report.focus.front(); }
    SubmissionId partnerIn(const Pair& pair) const { return pair.a == student() ? pair.b : pair.a; }
    /// Confirmed, or else flagged or to be discussed, and not dismissed.
    bool stands(const Pair& pair) const;

    QString name;
    Report report;
    Listing listing;
    /// With their closest partner: the best of their confirmed pairs, or else of those that stand, or else of all.
    const Pair* closest = nullptr;
};

/// Composes the papers on any students of one casebook, which must outlive it and them. What takes a pass over a class
/// is done once for them all.
class StudentPapers {
public:
    explicit StudentPapers(const Casebook& book) : book_(book) {}

    /// `ownName` makes it the student's own copy, from a casebook in which every name is hidden.
    doc::Document dossier(StudentId student, const Control& control, const std::string& ownName = {});
    doc::Document meetingSheet(StudentId student, const Control& control);

private:
    /// In the order of the assignments.
    std::deque<StudentPart> partsOf(StudentId student, const std::string& ownName, const Control& control);

    const Casebook& book_;
    std::map<AssignmentId, Listing> wholeClasses_;
};

} // namespace kindred
