#pragma once

// Rewrites text with pseudonyms in place of names. It also hides addresses, home folders, long numbers in comments,
// and what follows a label such as "Author:", since the names in the code need not be those that the platform gave.
// Tokens are edited where they stand and not lexed again, so that every match still points at the same code.

#include "ingest/cohort.h"
#include "report/anonymise/name_finder.h"

#include <QRegularExpression>

namespace kindred {

class Redactor {
public:
    /// `numbers` holds each person's "07", or nothing for one who keeps their name. `salt` varies the tags of hidden
    /// text.
    Redactor(const NameFinder& finder, std::vector<std::string> numbers, std::uint64_t salt);

    std::string prose(std::string_view text, std::span<const PersonId> authors) const;
    std::string path(std::string_view text, std::span<const PersonId> authors) const;
    /// The same text gets the same tag, so that what two students share still looks shared, and nothing else does.
    std::string tagFor(std::string_view hidden) const;
    /// Its tokens keep their number, and those that were equal still are.
    SourceFile file(const SourceFile& original, std::span<const PersonId> authors) const;

private:
    struct Edit {
        ByteRange bytes;
        std::string text;
    };
    using Edits = std::vector<Edit>;

    static std::string applied(std::string_view text, const Edits& edits);
    Edits nameEdits(std::string_view text, Setting setting, std::span<const PersonId> authors) const;
    Edits proseEdits(std::string_view text, std::span<const PersonId> authors, bool comment) const;
    /// None crosses the edge of a token.
    Edits codeEdits(const SourceFile& file, std::span<const PersonId> authors) const;
    /// Hides what the pattern's first group takes, except for what `edits` already replace there.
    void hide(std::string_view text, const QRegularExpression& pattern, Edits& edits) const;

    const NameFinder& finder_;
    std::vector<std::string> numbers_;
    std::uint64_t salt_;
    QRegularExpression address_;
    QRegularExpression homeFolder_;
    QRegularExpression labelled_;
    QRegularExpression longNumber_;
};

} // namespace kindred
