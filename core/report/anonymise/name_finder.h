#pragma once

// Finds students' names in text, however they are joined, ordered, capitalised or spelt: "Ana Ruiz", "RUIZ_ANA",
// "anaRuíz", "A. Ruiz", "Ana", "anaruizlab". A name that is also an everyday word, such as Max, counts only in its
// bearer's own words.

#include "report/anonymise/name_words.h"

#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace kindred {

using PersonId = Id<struct PersonTag>; ///< A position in the finder's list of people.

struct Person {
    std::string name;
    std::vector<std::string> handles; ///< Ids, logins, numbers, addresses and team members.
};

enum class Setting : std::uint8_t {
    Code,  ///< An identifier or a number.
    Prose, ///< A comment, a string or a note.
    Path,
};

struct Mention {
    ByteRange bytes;
    std::vector<PersonId> people; ///< More than one when the name could be any of theirs.
};

class NameFinder {
public:
    explicit NameFinder(std::span<const Person> people);

    /// How the author writes their own name in this text, where the platform gave it run together, as "ruizana".
    std::vector<std::string> ownNamesIn(std::string_view text, PersonId author) const;
    void addName(std::string_view name, PersonId person);

    /// The one-word names that this text holds and its author does not bear, and the short forms that it uses as
    /// plain words. See markEveryday().
    std::set<std::string> othersWordsIn(std::string_view text, PersonId author) const;
    /// For a word that too many students use for it to mean a classmate.
    void markEveryday(const std::string& word);
    bool isShortForm(const std::string& word) const;

    /// In order, longest first where they overlap. Safe to call from several threads.
    std::vector<Mention> find(std::string_view text, Setting setting, std::span<const PersonId> authors) const;

private:
    struct Key {
        std::vector<PersonId> bearers;
        bool spansWords = false;
        bool everyday = false;
        bool shortForm = true; ///< Only a guess: "alex" for Alexander, "ruiz" for the login "ruizana".

        std::vector<PersonId> bearersAmong(std::span<const PersonId> authors) const;
    };
    using Word = NameWord;

    void add(const std::string& key, PersonId person, bool spansWords);
    Key& keyOf(const std::string& key, PersonId bearer);
    void addShortForms(const std::string& word, PersonId person, bool endsToo);
    void addPhrase(const std::vector<Word>& words, PersonId person);
    void addJoinedForms(const std::vector<Word>& words, PersonId person);
    void findWithin(const Word& word, std::span<const PersonId> authors, std::vector<Mention>& mentions) const;
    static bool looksLikeName(const std::vector<Word>& words, std::size_t index);
    static bool isInitialAndName(const Word& a, const Word& b);
    static bool counts(const std::string& spelling, const Key& key, bool nameLike, Setting setting, bool byBearer);

    std::map<std::string, Key, std::less<>> keys_; ///< In lower case, without accents or separators.
};

} // namespace kindred
