#pragma once

// Two students can be alike because one copied the other, or because both have something that is neither's own.
// A source is a body of code, in one file or several, with the students who hold it. Sources are found before any pair
// is ranked, and those that are nobody's are set aside, as starter code is.

#include "analysis/alignment.h"

namespace kindred {

using SourceId = Id<struct SourceTag>; ///< A position in Analysis::sources.

/// Case files and libraries store these numbers.
enum class SourceStatus : std::uint8_t {
    SetAside = 0, ///< It is nobody's, and does not count. What students changed in it is still theirs.
    Open = 1,     ///< Only the teacher can know. The flags that rest on it stand.
    Counts = 2,   ///< The teacher did not allow it. Every holder is flagged.
};

/// What Kindred saw in a source. Case files store these numbers.
enum class SourceSign : std::uint8_t {
    // These set it aside.
    ToolOutput,     ///< It has the name that a tool gives its files.
    Published,      ///< It has a licence or a generator's header, says where it is from, or lies among libraries.
    WholeClass,     ///< Nearly everyone has it unchanged. It may have leaked all the same.
    NoOtherVersion, ///< Whoever has such a file has this text.
    BesideOwnWork,  ///< Many have it unchanged, and each wrote a whole answer beside it.
    // These leave it open.
    StarterFolder,  ///< It is in a submission that is called `starter`, `template` or the like.
    AllTheirWork,   ///< Its holders wrote next to nothing else.
    OthersWroteOwn, ///< Those who lack it wrote their own version of this part.
    Disguised,      ///< Its holders have it under different names.
    FewHolders,     ///< Too few have it to tell it from a ring.
    Short,          ///< It is a few lines amid other code, and may be the usual way to write them.
};

/// The teacher's word on a source. It knows the source by its code, so it holds after late work, and in another year.
struct SourceAnswer {
    std::string id;
    SourceStatus status = SourceStatus::Open; ///< Open is "leave it", and brings back what Kindred set aside.
    std::vector<std::uint32_t> sample;        ///< As in Source. If it is empty, the id alone says which is meant.
    friend bool operator==(const SourceAnswer&, const SourceAnswer&) = default;
};

struct Source {
    std::string id; ///< The same in every run on the same files.
    SourceStatus status = SourceStatus::Open;
    SourceSign sign = SourceSign::FewHolders;
    bool answered = false;             ///< The status is the teacher's.
    std::vector<SubmissionId> holders; ///< The students who have half of it or more, in order.
    std::uint32_t unchanged = 0;       ///< How many of them have it with its own names.
    std::uint32_t tokens = 0;          ///< However often they repeat in `places`.
    std::uint32_t flags = 0;           ///< The flagged pairs that rest on it more than on anything else.
    SubmissionId example;
    std::vector<Passage> places;       ///< In the example, the longest first. Never empty.
    std::vector<std::uint32_t> sample; ///< Hashes of small parts of it, sorted.

    bool isQuestion() const { return status == SourceStatus::Open && !answered; }
    SourceAnswer answer(SourceStatus chosen) const { return {id, chosen, sample}; }
    friend bool operator==(const Source&, const Source&) = default;
};

} // namespace kindred
