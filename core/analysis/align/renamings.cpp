#include "analysis/align/renamings.h"

#include "analysis/align/match_detail.h"
#include "analysis/code/name_roles.h"
#include "analysis/code/own_code.h"
#include "analysis/code/spellings.h"
#include "lex/lexicon.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <array>
#include <map>

namespace kindred {
namespace {

class Counts {
public:
    /// Returns the new count.
    std::uint32_t add(std::uint64_t key) {
        const WordNumber number = keys_.add(key);
        return ++(number < counts_.size() ? counts_[number] : counts_.emplace_back());
    }

    std::uint32_t operator[](std::uint64_t key) const {
        const WordNumber number = keys_.find(key);
        return number == noWord ? 0 : counts_[number];
    }

private:
    Vocabulary<std::uint64_t> keys_{32}; ///< Most matches have few names.
    std::vector<std::uint32_t> counts_;
};

struct NamePair {
    Symbol a = 0;
    Symbol b = 0;
    Run firstUse;

    std::uint64_t key() const { return std::uint64_t{a} << 32 | b; }
};

/// How often names stand opposite each other, in some matches.
struct Tally {
    Counts met;
    Counts pairs;
    Counts namesA;
    Counts namesB;
    std::vector<NamePair> differing;

    void add(const Match& match, const Side& a, const Side& b) {
        const std::vector<Token>& codeA = a[match.a.file.value].file->tokens.code;
        const std::vector<Token>& codeB = b[match.b.file.value].file->tokens.code;
        for (const Run run : match.runs) {
            for (std::uint32_t at = run.a; at < run.a + run.length; ++at) {
                const NamePair pair{codeA[at].symbol, codeB[run.b + at - run.a].symbol, {at, run.b + at - run.a}};
                // The member `.size` keeps its name whatever becomes of a variable `size`.
                if (!isParameter(pair.a) ||
                    (pair.a == pair.b && at > 0 && spelt::selectsMember(codeA[at - 1].symbol))) {
                    continue;
                }
                namesA.add(pair.a);
                namesB.add(pair.b);
                if (pair.a == pair.b) {
                    continue;
                }
                if (met.add(pair.key()) == 1) {
                    differing.push_back(pair);
                }
                // Where a run breaks off in mid-statement, the two names are not used alike.
                const auto breaksOff = [&](std::uint32_t edge) {
                    return edge < codeA.size() && !codeA[edge].startsStatement;
                };
                if ((at != run.a || !breaksOff(at)) && (at + 1 != run.a + run.length || !breaksOff(at + 1))) {
                    pairs.add(pair.key());
                }
            }
        }
    }
};

struct RolesByTask {
    const TaskedSide& side;
    std::map<std::uint32_t, NameRoles> known;

    /// Of the names in this file's task, starter code included.
    const NameRoles& around(FileId file) {
        const std::uint32_t task = side.tasks[file.value];
        if (!known.contains(task)) {
            Side files;
            for (std::size_t index = 0; index < side.files.size(); ++index) {
                if (side.tasks[index] == task && ownTokenCount({&side.files[index], 1}) > 0) {
                    files.push_back({side.files[index].file, {}});
                }
            }
            known.emplace(task, files);
        }
        return known.at(task);
    }
};

/// One library function or type in place of another is an edit, and no renaming.
bool isLibraryName(const SourceFile& file, std::uint32_t token, const NameRole& role) {
    // In these a definition looks like a call or a member, so the neighbours of a name do not tell.
    constexpr std::array<std::string_view, 3> untelling{"css", "lex", "prolog"};
    const Language& language = *file.language;
    if (role.isDeclared() || std::ranges::count(untelling, language.family) > 0) {
        return false;
    }
    if (!role.own || !hasSharedForm(language.family) || token + 1 == file.tokens.code.size()) {
        return !role.own;
    }
    // A type that the student never defined, as in `Deque<Long> a`.
    const std::string_view name = file.tokens.code[token].spelling(file.text);
    const Token& next = file.tokens.code[token + 1];
    const bool isCamelCase = name.size() > 2 && name[0] >= 'A' && name[0] <= 'Z' && name[1] >= 'a' && name[1] <= 'z';
    return (next.symbol == spelt::less || (isParameter(next.symbol) && !next.startsStatement)) &&
           (isCamelCase || meaningOf(plainName(name), WordClass::Name, language) == noMeaning);
}

/// Judges the matches between one task of side a and one of side b.
class Judge {
public:
    Judge(std::span<Match* const> matches, RolesByTask& a, RolesByTask& b)
        : a_(a.side.files), b_(b.side.files), rolesA_(a.around(matches[0]->a.file)),
          rolesB_(b.around(matches[0]->b.file)) {
        for (const Match* match : matches) {
            whole_.add(*match, a_, b_);
            sharedA_[match->a.file] += match->sharedTokens();
            sharedB_[match->b.file] += match->sharedTokens();
        }
    }

    void settle(Match& match) const {
        Tally here;
        here.add(match, a_, b_);
        const bool isMostlyMatched = 2 * sharedA_.at(match.a.file) >= ownTokenCount({&a_[match.a.file.value], 1}) ||
                                     2 * sharedB_.at(match.b.file) >= ownTokenCount({&b_[match.b.file.value], 1});
        for (const NamePair pair : here.differing) {
            if (!bearsOut(pair, match, here, isMostlyMatched)) {
                match.unrenamed.push_back(pair.firstUse.a);
            }
        }
        match.kind = kindOf(match, a_, b_);
    }

private:
    bool bearsOut(NamePair pair, const Match& match, const Tally& here, bool isMostlyMatched) const {
        const NameRole x = rolesA_.find(pair.a);
        const NameRole y = rolesB_.find(pair.b);
        const std::uint32_t together = whole_.pairs[pair.key()];
        const std::uint32_t uses = std::max(x.uses, y.uses);
        const int alsoOpposite = (rolesB_.find(pair.a).uses > 0 ? 1 : 0) + (rolesA_.find(pair.b).uses > 0 ? 1 : 0);
        if (isLibraryName(*a_[match.a.file.value].file, pair.firstUse.a, x) ||
            isLibraryName(*b_[match.b.file.value].file, pair.firstUse.b, y)) {
            return false;
        }
        // Both students have both names. Only an exchange that is kept up throughout is a renaming.
        if (alsoOpposite == 2) {
            return together >= 4 && 4 * together >= 3 * uses;
        }
        // One use shows little, unless much of a file is copied and the two names are used about as often.
        if (together == 1) {
            return isMostlyMatched && alsoOpposite == 0 && (uses <= 2 || x.uses == y.uses) &&
                   std::max(whole_.namesA[pair.a], whole_.namesB[pair.b]) == 1;
        }
        // Where one student has both names, two uses are as likely to be two different variables.
        const bool holdsThroughout = 2 * together > std::max(whole_.namesA[pair.a], whole_.namesB[pair.b]) &&
                                     (alsoOpposite == 0 ? 4 * together >= uses : 2 * together > uses);
        // A local variable: `i` may become `row` in one function and `index` in the next.
        const std::uint32_t inMatch = here.pairs[pair.key()];
        const bool holdsInMatch = inMatch >= 3 &&
                                  4 * inMatch >= 3 * std::max(here.namesA[pair.a], here.namesB[pair.b]) &&
                                  2 * together >= std::min(x.uses, y.uses);
        return holdsThroughout || holdsInMatch;
    }

    const Side& a_;
    const Side& b_;
    const NameRoles& rolesA_;
    const NameRoles& rolesB_;
    Tally whole_;
    std::map<FileId, std::size_t> sharedA_; ///< Matched tokens.
    std::map<FileId, std::size_t> sharedB_;
};

} // namespace

MatchKind kindOf(const Match& match, const Side& a, const Side& b) {
    if (match.kind == MatchKind::Exact) {
        return match.kind;
    }
    const bool isRenamed =
        match.runs.size() == 1 && match.unrenamed.empty() &&
        describe(match, *a[match.a.file.value].file, *b[match.b.file.value].file).a.differences.empty();
    return isRenamed ? MatchKind::Renamed : MatchKind::Edited;
}

void settleRenamings(std::span<Match> matches, const TaskedSide& a, const TaskedSide& b, const Control& control) {
    std::map<std::array<std::uint32_t, 2>, std::vector<Match*>> byTasks;
    for (Match& match : matches) {
        byTasks[{a.tasks[match.a.file.value], b.tasks[match.b.file.value]}].push_back(&match);
    }
    RolesByTask rolesA{a};
    RolesByTask rolesB{b};
    const auto isExact = [](const Match* match) { return match->kind == MatchKind::Exact; };
    for (const auto& [tasks, some] : byTasks) {
        if (!std::ranges::all_of(some, isExact)) {
            control.checkpoint();
            const Judge judge(some, rolesA, rolesB);
            for (Match* match : some) {
                control.checkpoint();
                judge.settle(*match);
            }
        }
    }
}

} // namespace kindred
