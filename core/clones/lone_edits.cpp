#include "clones/lone_edits.h"

#include "analysis/align/match_detail.h"
#include "base/lists.h"
#include "clones/code_base.h"
#include "clones/diff.h"
#include "lex/word_set.h"

#include <algorithm>
#include <map>

namespace kindred::clones {
namespace {

using Gaps = std::vector<Gap<Positions>>;

template <class Hash>
std::vector<std::uint32_t> hashesIn(const std::vector<Hash>& all, Stretch stretch) {
    return {all.begin() + stretch.statements.begin, all.begin() + stretch.statements.end};
}

/// What side b has for a part of side a. None if a gap is within it.
std::optional<Positions> acrossGaps(const Gaps& gaps, Positions part) {
    Gap<Positions> passed;
    for (const Gap<Positions> gap : gaps) {
        if (gap.a.overlaps(part)) {
            return std::nullopt;
        }
        passed = gap.a.end <= part.begin ? gap : passed;
    }
    return Positions{passed.b.end + part.begin - passed.a.end, passed.b.end + part.end - passed.a.end};
}

/// An old instance, and the edits that made it what it is. Positions count from its start.
struct Copy {
    Stretch now;
    std::vector<std::uint32_t> oldTexts;
    std::vector<std::uint32_t> oldShapes;
    std::vector<std::uint32_t> shapes;
    Gaps edits;

    Stretch stretchOf(Positions part) const {
        return {now.file, {now.statements.begin + part.begin, now.statements.begin + part.end}};
    }
};

struct Lack {
    Stretch edit;
    LoneEdit::Kind kind = LoneEdit::Kind::Changed;
    Stretch sibling;
    friend auto operator<=>(const Lack&, const Lack&) = default;
};

class EditFinder {
public:
    EditFinder(const CloneBaseline& baseline, const Lineage& lineage) : baseline_(baseline), lineage_(lineage) {}

    std::vector<Lack> lacksIn(const Family& family) const {
        constexpr std::size_t mostSiblings = 100; // Keeps the time linear.
        std::vector<Copy> copies;
        for (const auto [before, now] : family.members) {
            const HashedFile& old = baseline_.files[before.file.value];
            const HashedFile& file = lineage_.files[now.file.value].hashed;
            if (old.shapes.empty()) {
                return {};
            }
            copies.push_back(
                {now, hashesIn(old.texts, before), hashesIn(old.shapes, before), hashesIn(file.shapes, now)});
            copies.back().edits = diff(copies.back().oldTexts, hashesIn(file.texts, now));
        }
        std::vector<Lack> lacks;
        for (const Copy& copy : copies) {
            for (const Copy& sibling :
                 std::span(copies).first(copy.edits.empty() ? 0 : std::min(copies.size(), mostSiblings))) {
                if (&sibling != &copy) {
                    addLacks(copy, sibling, lacks);
                }
            }
        }
        return lacks;
    }

private:
    void addLacks(const Copy& copy, const Copy& sibling, std::vector<Lack>& lacks) const {
        using enum LoneEdit::Kind;
        const Gaps apart = diff(copy.oldShapes, sibling.oldShapes);
        if (!wereClose(copy, sibling, apart)) {
            return;
        }
        for (const Gap<Positions> edit : copy.edits) {
            // What was added is placed by the statements on both sides of it.
            const auto size = static_cast<std::uint32_t>(copy.oldShapes.size());
            const Positions old =
                edit.a.empty() ? Positions{std::max(edit.a.begin, 1U) - 1, std::min(edit.a.end + 1, size)} : edit.a;
            const std::optional<Positions> there = acrossGaps(apart, old);
            const std::optional<Positions> still = there ? acrossGaps(sibling.edits, *there) : std::nullopt;
            if (still && !hasNearby(sibling, *there, std::span(copy.shapes).subspan(edit.b.begin, edit.b.size())) &&
                mattersTo(copy, edit, sibling.stretchOf(*still))) {
                lacks.push_back({copy.stretchOf(edit.b),
                                 edit.a.empty()   ? Added
                                 : edit.b.empty() ? Removed
                                                  : Changed,
                                 sibling.stretchOf(*still)});
            }
        }
    }

    /// A few lines that had only their shapes in common were never kept in step.
    bool wereClose(const Copy& copy, const Copy& sibling, const Gaps& apart) const {
        const auto shareOutside = [&](const Gaps& gaps) {
            float share = 1;
            for (const Gap<Positions> gap : gaps) {
                share -= static_cast<float>(gap.b.size()) / static_cast<float>(sibling.oldTexts.size());
            }
            return share;
        };
        constexpr float ofShape = 0.6F;
        constexpr float enough = 0.8F; // Of the shortest clone.
        const std::vector<std::uint32_t>& firsts = lineage_.files[sibling.now.file.value].firstTokens;
        const auto tokens =
            static_cast<float>(firsts[sibling.now.statements.end] - firsts[sibling.now.statements.begin]);
        const float share =
            shareOutside(apart) * ofShape + shareOutside(diff(copy.oldTexts, sibling.oldTexts)) * (1 - ofShape);
        return tokens * share >= enough * static_cast<float>(lineage_.clones.settings.minTokens);
    }

    /// Whether the sibling got statements of these shapes too, a little earlier or later.
    static bool hasNearby(const Copy& sibling, Positions place, std::span<const std::uint32_t> shapes) {
        constexpr std::uint32_t reach = 3;
        return !shapes.empty() && std::ranges::any_of(sibling.edits, [&](Gap<Positions> edit) {
            return edit.a.end + reach >= place.begin && edit.a.begin <= place.end + reach &&
                   !std::ranges::search(std::span(sibling.shapes).subspan(edit.b.begin, edit.b.size()), shapes).empty();
        });
    }

    /// An edit that keeps the shapes may only rename, or change what always differed between the two.
    bool mattersTo(const Copy& copy, Gap<Positions> edit, Stretch sibling) const {
        if (!std::ranges::equal(std::span(copy.oldShapes).subspan(edit.a.begin, edit.a.size()),
                                std::span(copy.shapes).subspan(edit.b.begin, edit.b.size()))) {
            return true;
        }
        for (std::uint32_t step = 0; step < edit.a.size(); ++step) {
            if (changesWhatWasShared(copy.now, copy.now.statements.begin + edit.b.begin + step,
                                     copy.oldTexts[edit.a.begin + step],
                                     lineage_.tokensOf(sibling.file, sibling.statements.begin + step))) {
                return true;
            }
        }
        return false;
    }

    /// Only the hash of the old statement is known. So each token in turn is replaced by the sibling's, to see whether
    /// that gives the hash back. Failing that, the old statement may have been the sibling's throughout.
    bool changesWhatWasShared(Stretch copy, std::uint32_t statement, std::uint32_t oldText,
                              std::span<const Token> theirs) const {
        constexpr std::size_t longestTried = 200;
        const std::span<const Token> own = lineage_.tokensOf(copy.file, statement);
        const bool wasTheirs = textHashOf(theirs) == oldText;
        for (std::size_t index = 0; index < own.size() && own.size() == theirs.size(); ++index) {
            if (own[index].symbol == theirs[index].symbol || (!wasTheirs && own.size() > longestTried)) {
                continue;
            }
            if (!wasTheirs) {
                std::vector<Token> undone(own.begin(), own.end());
                undone[index] = theirs[index];
                if (textHashOf(undone) != oldText) {
                    continue;
                }
            }
            if (!isRenaming(copy, statement, index, theirs[index].symbol)) {
                return true;
            }
        }
        return false;
    }

    /// Whether a function got another name, or a variable did in all its uses.
    bool isRenaming(Stretch copy, std::uint32_t statement, std::size_t index, Symbol old) const {
        const std::span<const Token> own = lineage_.tokensOf(copy.file, statement);
        if (!isParameter(old) || lineage_.files[copy.file.value].startsFunction[statement]) {
            return isParameter(old);
        }
        if (isContent(own, index) || (index > 0 && WordSet(".", "->", "::").has(own[index - 1]))) {
            return false;
        }
        for (std::uint32_t each = copy.statements.begin; each < copy.statements.end; ++each) {
            if (std::ranges::count(lineage_.tokensOf(copy.file, each), old, &Token::symbol) > 0) {
                return false;
            }
        }
        return true;
    }

    const CloneBaseline& baseline_;
    const Lineage& lineage_;
};

} // namespace

std::vector<LoneEdit> findLoneEdits(const CloneBaseline& baseline, const Lineage& lineage, const Control& control) {
    const EditFinder finder(baseline, lineage);
    const auto lacksIn = [&](const Family& family) {
        return family.isTest ? std::vector<Lack>() : finder.lacksIn(family);
    };
    // Classes may overlap.
    const std::vector<Lack> lacks =
        distinct(flattened(mappedInParallel(lineage.families, control, Stage::Aligning, lacksIn)));
    std::map<FileId, LineIndex> lines;
    const auto linesOf = [&](Stretch stretch) {
        // What was removed is shown by the statement after it, or else by the last.
        const std::vector<std::uint32_t>& firsts = lineage.files[stretch.file.value].firstTokens;
        const std::uint32_t begin = std::min(firsts[stretch.statements.begin], firsts.back() - 1);
        const SourceFile& file = *lineage.clones.project.files[stretch.file.value];
        const ByteRange bytes = bytesOf(file, {begin, std::max(firsts[stretch.statements.end], begin + 1)});
        return ProjectLines{stretch.file, lines.try_emplace(stretch.file, file.text).first->second.linesOf(bytes)};
    };
    std::vector<LoneEdit> edits;
    for (const Lack& lack : lacks) {
        if (const ProjectLines place = linesOf(lack.edit); edits.empty() || edits.back().place != place) {
            edits.push_back({lack.kind, place});
        }
        edits.back().lacking.push_back(linesOf(lack.sibling));
    }
    return edits;
}

} // namespace kindred::clones
