#pragma once

// A project as the search for clones sees it: the statements of all its files, end to end, and how they nest.
// A statement stands for about eight tokens, so searching statements is that much quicker, and clones get tidy borders.
// It takes 32 bytes for each statement.

#include "clones/clones.h"
#include "lex/outline.h"
#include "lex/word_set.h"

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
    std::uint32_t partner = none;  ///< As in Outline.
    std::uint32_t blockEnd = none; ///< Just past the innermost body around it, or else the end of its file.
    std::uint32_t function = none; ///< The header of the outermost function around it.
    std::uint8_t variety = 0;      ///< Its tokens, less those that say little, as a table's repeated ones do.
    Role role = Role::Plain;
    Part part = Part::Logic;
    bool startsFunction : 1 = false;
    bool isTest : 1 = false;
};

/// Statement::shape or Statement::text.
using StatementKey = std::uint32_t Statement::*;

struct Function {
    Fragment statements;
    ByteRange name; ///< Empty if it has none.
    /// Equal for functions that differ only by a renaming of their variables. 0 if it is not worth comparing whole.
    std::uint64_t hash = 0;
};

class CodeBase {
public:
    CodeBase(const FileSet& project, const CloneSettings& settings, const Control& control);

    const CloneSettings& settings() const { return settings_; }
    std::span<const Statement> statements() const { return statements_; }
    std::span<const Statement> statementsIn(Fragment fragment) const {
        return statements().subspan(fragment.begin, fragment.size());
    }
    const Statement& operator[](std::uint32_t position) const { return statements_[position]; }
    std::size_t fileCount() const { return files_.size(); }
    /// With the barrier that ends them.
    Fragment statementsOf(FileId file) const { return {firsts_[file.value], firsts_[file.value + 1]}; }
    /// In order, inner ones too.
    std::span<const Function> functions() const { return functions_; }

    std::uint32_t sizeOf(Fragment fragment) const {
        return statements_[fragment.end].token - statements_[fragment.begin].token;
    }
    std::uint32_t sizeAt(std::uint32_t position) const { return sizeOf({position, position + 1}); }
    Passage passageOf(Fragment fragment) const {
        return {statements_[fragment.begin].file, {statements_[fragment.begin].token, statements_[fragment.end].token}};
    }
    /// The statements that hold any of its tokens.
    Fragment fragmentAround(Passage passage) const;
    const SourceFile& fileOf(Fragment fragment) const {
        return *project_.files[statements_[fragment.begin].file.value];
    }
    /// A hash of the family of its language.
    std::uint64_t languageOf(Fragment fragment) const {
        return files_[statements_[fragment.begin].file.value].language;
    }
    std::span<const Token> tokensOf(Fragment fragment) const {
        const Statement& first = statements_[fragment.begin];
        return {files_[first.file.value].tokens + first.token, sizeOf(fragment)};
    }

    bool hasBarrier(Fragment fragment) const {
        return std::ranges::count(statementsIn(fragment), Statement::Part::Barrier, &Statement::part) > 0;
    }
    /// Whether it has the tokens and the lines that the settings ask for.
    bool isLongEnough(Passage passage) const;
    /// Whether it has enough varied logic that a second one of its shape is no accident.
    bool hasVariedLogic(Fragment fragment) const;
    /// Whether it has enough varied text to be worth reporting when it is copied word for word.
    bool hasVariedText(Fragment fragment) const;

private:
    /// What comparisons ask of a file. Reaching it through the SourceFile would cost each two more cache misses.
    struct File {
        const Token* tokens = nullptr;
        std::uint64_t language = 0;
    };

    std::vector<Function> addFile(FileId id, std::uint32_t first);
    void addStatements(FileId id, std::uint32_t first, const Outline& nesting);
    void markFunction(Fragment function, const Outline::Function& found);

    const FileSet& project_;
    CloneSettings settings_;
    std::vector<Statement> statements_;
    std::vector<std::uint32_t> firsts_; ///< The first statement of each file, and the number of statements.
    std::vector<Function> functions_;
    std::vector<File> files_;
};

/// The token without its value or name.
inline Symbol blindSymbol(const Token& token) {
    return std::min(token.shape(), parameterBit);
}

/// 1 for an opening bracket, -1 for a closing one, and else 0.
inline int bracketStep(const Token& token) {
    constexpr WordSet openers("(", "[", "{");
    constexpr WordSet closers(")", "]", "}");
    return int{openers.has(token)} - int{closers.has(token)};
}

/// Whether a token says what the code is about, where a variable's name does not: a literal, or a name that is called.
inline bool isContent(std::span<const Token> tokens, std::size_t index) {
    return isParameter(tokens[index].symbol) ? index + 1 < tokens.size() && tokens[index + 1].symbol == fixedSymbol("(")
                                             : tokens[index].shape() != tokens[index].symbol;
}

/// A future instance.
struct Member {
    Fragment fragment;
    float similarity = 1; ///< To the first of its cluster.
    float evidence = 0;   ///< Of copying: the tokens that it shares, of which common ones count only in part.
};

/// A future class.
using Cluster = std::vector<Member>;

} // namespace kindred::clones
