#pragma once

// A project as the search for clones sees it: the statements of all its files, end to end, and how they nest.

#include "clones/clones.h"
#include "lex/outline.h"
#include "match/prev_encoding.h"

namespace kindred::clones {

/// Statements of one file, by their positions in CodeBase::statements().
using Fragment = Range<struct StatementTag>;

struct Statement {
    static constexpr std::uint32_t none = Outline::none;

    using Role = Outline::Role;
    enum class Part : std::uint8_t {
        Logic,
        Declaration, ///< Many are alike by chance, so it counts only when it is copied word for word.
        Accessor,    ///< In a getter, a setter or the like. It never counts.
        Barrier,     ///< Ignored code, or the end of a file. No clone holds it.
    };

    std::uint32_t token = 0; ///< Its first, in its file.
    std::uint32_t shape = 0; ///< A hash that leaves out names and literals.
    std::uint32_t text = 0;  ///< A hash that leaves out nothing.
    FileId file;
    std::uint32_t partner = none;
    std::uint32_t function = none; ///< The header of the outermost function around it.
    std::uint16_t variety = 0;     ///< Its tokens, less those that say little, as a table's repeated ones do.
    Role role = Role::Plain;
    Part part = Part::Logic;
};

/// A short hash of the tokens from some position on.
using Gram = std::uint16_t;

class CodeBase {
public:
    CodeBase(const FileSet& project, const CloneSettings& settings, const Control& control);

    const CloneSettings& settings() const { return settings_; }
    std::span<const Statement> statements() const { return statements_; }
    const Statement& operator[](std::uint32_t position) const { return statements_[position]; }
    /// Those of at least the least size, nested ones too, in order.
    std::span<const Fragment> functions() const { return functions_; }

    std::uint32_t sizeOf(Fragment fragment) const { return passageOf(fragment).tokens.size(); }
    Passage passageOf(Fragment fragment) const {
        return {statements_[fragment.begin].file, {statements_[fragment.begin].token, statements_[fragment.end].token}};
    }
    /// A hash of its language family.
    std::uint64_t familyOf(Fragment fragment) const { return encoded_[statements_[fragment.begin].file.value].family; }
    std::span<const Token> tokensOf(Fragment fragment) const;
    /// With literals left out.
    std::span<const PrevCode> codesOf(Fragment fragment) const;
    /// Each two neighbouring tokens, without literals, and without names unless they are called.
    std::span<const Gram> pairsOf(Fragment fragment) const;
    /// Each four neighbouring tokens, prev-encoded and without literals.
    std::span<const Gram> quadsOf(Fragment fragment) const;

    /// Equal for fragments that differ only in literals and by a renaming.
    std::uint64_t fingerprintOf(Fragment fragment) const;
    /// Whether it has enough varied logic that a second one of its shape is no accident.
    bool hasSubstance(Fragment fragment) const;
    /// Whether it is worth reporting when it is copied word for word.
    bool hasContent(Fragment fragment) const;

private:
    struct Encoded {
        std::vector<PrevCode> codes;
        std::vector<Gram> pairs;
        std::vector<Gram> quads;
        std::uint64_t family = 0;
    };

    static Encoded encode(std::span<const Token> tokens);
    std::vector<Fragment> addFile(FileId id, std::uint32_t first);

    const FileSet& project_;
    CloneSettings settings_;
    std::vector<Statement> statements_;
    std::vector<Fragment> functions_;
    std::vector<Encoded> encoded_;
};

/// The token without its value or name.
inline Symbol blindSymbol(const Token& token) {
    return isParameter(token.symbol) ? parameterBit : token.shape();
}

/// A passage and its places, the first of which all others are like.
struct Family {
    std::vector<Fragment> members;
    std::vector<float> likeness; ///< Of each member to the first.
};

} // namespace kindred::clones
