#pragma once

// What each name is to a submission, judged from its neighbouring tokens alone, so that it holds in any language
// and in broken code. No judgement depends on how a name of the student's own is spelt.

#include "analysis/alignment.h"
#include "match/vocabulary.h"

#include <algorithm>

namespace kindred {

struct NameRole {
    std::uint32_t uses = 0;
    std::uint32_t writes = 0;
    std::uint32_t declarations = 0;
    Symbol value = 0; ///< The shape of the literal that was last assigned to it, if any.
    bool own = false; ///< Some use may declare it. Other names belong to a library, and cannot be renamed.

    /// A name for a literal: given a value once, and never changed.
    bool isConstant() const { return writes == 1 && declarations <= 1 && value != 0; }
    bool isDeclared() const { return own && declarations + writes > 0; }
    bool isNeverRead() const { return uses == writes || uses == 1; }
    /// Read once for each time that it is given a value.
    bool isTemporary() const { return uses == 2 * std::max(writes, 1U); }
};

class NameRoles {
public:
    explicit NameRoles(const Side& side);

    /// The name must occur in the side.
    const NameRole& operator[](Symbol name) const { return roles_[ids_.find(name)]; }
    /// With no uses if the side lacks the name.
    NameRole find(Symbol name) const { return ids_.find(name) == noWord ? NameRole{} : roles_[ids_.find(name)]; }

private:
    void read(const SourceFile& file);

    Vocabulary<Symbol> ids_;
    std::vector<NameRole> roles_;
};

} // namespace kindred
