#pragma once

// Small things that give a copy away: a mistake, a comment, a message, an odd number, a name or a misspelling that
// almost nobody else has. They convince a reader more than a score does, since no task forces them. The class is the
// judge of what is rare. The cost is one hash for each such detail.

#include "analysis/analysis.h"

#include <span>
#include <string>

namespace kindred {

/// A detail that two students share and almost nobody else has.
struct Telltale {
    enum class Kind { Comment, String, Number, Name, Misspelling, Mistake };
    struct Place {
        FileId file;
        ByteRange bytes;
    };

    Kind kind = Kind::Comment;
    std::string text;          ///< As side a has it.
    std::uint32_t holders = 0; ///< Submissions that have it, these two included.
    Place a;
    Place b;
    bool hasClass = true;      ///< False if nobody else was compared, so that it is not known to be rare.
    std::string_view mistake;  ///< What is wrong with the statement, if it is one: "a condition that can never hold".
    std::string otherSpelling; ///< Of a name that side b writes in another style.
};

/// A detail that most of a group has, and nobody outside it.
struct GroupTelltale {
    Telltale::Kind kind = Telltale::Kind::Comment;
    std::string text;
    std::vector<SubmissionId> holders; ///< In the order of the members.
    Telltale::Place place;             ///< In the first holder.
    std::string_view mistake;
};

/// Counts who has each comment, literal and name. Building takes one pass over the class; queries are thread-safe.
class TelltaleIndex {
public:
    explicit TelltaleIndex(const Analysis& analysis, const Control& control = {});

    /// The most telling first, and 12 at most.
    std::vector<Telltale> sharedBy(SubmissionId a, SubmissionId b) const;
    /// The same for a group. Of a large one, it reads the members' files again.
    std::vector<GroupTelltale> sharedIn(std::span<const SubmissionId> members) const;

private:
    struct Counts;
    std::shared_ptr<const Counts> counts_;
};

} // namespace kindred
