#pragma once

// Telling code that is nobody's from a ring's. A handed-out file or a library is something extra: its holders still
// wrote their answers, and nobody wrote another version of it. A ring's code stands where others wrote their own.
// Where the class alone cannot tell, the source stays open, and the teacher is asked.

#include "analysis/analysis.h"
#include "analysis/sources/marks.h"

#include <map>

namespace kindred {

/// What one submission has of a source.
struct Share {
    std::map<FileId, std::vector<TokenRange>> ranges;
    float tokens = 0;    ///< Of the source, however often they repeat here.
    float unchanged = 0; ///< Those of them that have the source's own names and values.
};

/// A source before it is judged.
struct HeldCode {
    std::map<SubmissionId, Share> shares; ///< Of everyone who has any of it.
    std::vector<SubmissionId> holders;    ///< Those who have half of it, with prior work last.
    std::uint32_t tokens = 0;
    std::uint32_t longest = 0; ///< The tokens of its longest passage.
};

/// The class, as far as the signs need it.
class SignReader {
public:
    /// `own` are the sides with every source masked.
    SignReader(const Cohort& cohort, std::span<const Side> own, std::span<const ClassTask> tasks,
               std::span<const std::vector<Mark>> marks);

    struct Reading {
        SourceSign sign = SourceSign::FewHolders;
        bool isWidelyHeld = false; ///< It is more than an idiom, and four or more have it: a quarter of its task.
    };

    Reading read(const HeldCode& code) const;

private:
    struct Facts;
    struct FileFacts {
        std::size_t own = 0;
        std::uint64_t name = 0; ///< Its hash.
        TaskId task;            ///< One past the last, if it is in none.
    };

    SourceSign signOf(const HeldCode& code, const Facts& facts) const;
    void readHolders(const HeldCode& code, Facts& facts) const;
    void readOthers(const HeldCode& code, Facts& facts) const;

    std::span<const std::vector<Mark>> marks_;
    std::size_t taskCount_;
    std::vector<Mark> usualMarks_{Mark::None};  ///< Those that say nothing in this class.
    std::vector<std::vector<FileFacts>> files_; ///< By student.
};

SourceStatus statusFor(SourceSign sign);

} // namespace kindred
