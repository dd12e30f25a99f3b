#include "report/anonymise/name_finder.h"

#include "base/lists.h"
#include "lex/language.h"
#include "report/anonymise/spellings.h"

#include <QStringList>

#include <algorithm>
#include <array>

namespace kindred {

namespace {

constexpr std::uint32_t widestSeparator = 3;
/// Fewer letters are too often part of some other word, or two small words by chance.
constexpr std::size_t shortestTelling = 5;

/// Words of programs and file names that turn up in ids, and names that are such words.
constexpr std::array everydayWords{
    "max",  "min",   "long",  "short",   "mark",  "will", "page", "main",       "test",     "sum",
    "val",  "len",   "lin",   "sin",     "tan",   "can",  "may",  "the",        "and",      "del",
    "van",  "von",   "der",   "bin",     "src",   "lab",  "file", "code",       "task",     "team",
    "late", "final", "copy",  "student", "group", "user", "data", "submission", "solution", "assignment",
    "java", "new",   "old",   "one",     "two",   "do",   "an",   "he",         "in",       "to",
    "so",   "no",    "price", "read",    "day",   "row",  "key",  "project",    "homework", "exercise"};

bool isNumber(std::string_view word) {
    return word.find_first_not_of("0123456789") == std::string_view::npos;
}

std::string_view withoutEnding(std::string_view handle) {
    constexpr std::array containers{"zip", "tar", "gz", "tgz", "7z", "rar", "txt", "ipynb"};
    for (std::size_t dot = handle.rfind('.'); dot != std::string_view::npos && dot > 0; dot = handle.rfind('.')) {
        const std::string_view ending = handle.substr(dot + 1);
        if (languageNamed(ending) == nullptr && std::ranges::find(containers, ending) == containers.end()) {
            break;
        }
        handle = handle.substr(0, dot);
    }
    return handle;
}

} // namespace

NameFinder::NameFinder(std::span<const Person> people) {
    // Part of a handle names its bearer only if few others have it too: "anaruiz" in "lab-3-anaruiz".
    std::map<std::string, std::set<PersonId>> parts;
    std::vector<std::pair<PersonId, std::vector<Word>>> phrases;
    for (std::size_t index = 0; index < people.size(); ++index) {
        if (people[index].name.find(' ') == std::string::npos) {
            for (const Word& word : nameWordsIn(withoutEnding(people[index].name))) {
                addShortForms(word.folded, PersonId(index), true);
            }
        }
        std::vector<std::string> handles = spellingsOf(people[index].name);
        for (const std::string& handle : people[index].handles) {
            std::ranges::move(spellingsOf(handle), std::back_inserter(handles));
        }
        for (const std::string& handle : handles) {
            const std::string_view stem = withoutEnding(std::string_view(handle).substr(0, handle.find('@')));
            const std::vector<Word> words = nameWordsIn(stem);
            if (stem.size() < 3 && isNumber(stem)) {
                continue; // A platform's number 1 gives nobody away, and is in "attempt 1".
            }
            addPhrase(words, PersonId(index));
            for (const Word& word : words) {
                if (word.folded.size() >= (isNumber(word.folded) ? 5 : 3) && !word.alone) {
                    parts[word.folded].emplace(index);
                }
            }
            addName(stem, PersonId(index));
            phrases.emplace_back(index, words);
        }
    }
    const std::size_t few = std::max<std::size_t>(1, people.size() / 4);
    for (auto& [person, words] : phrases) {
        // What most handles have, such as "assignsubmission", is no part of a name.
        std::erase_if(words, [&](const Word& word) { return parts[word.folded].size() > 2 * few; });
        addJoinedForms(words, person);
    }
    for (const auto& [part, bearers] : parts) {
        for (const PersonId person : bearers) {
            if (bearers.size() <= few) {
                add(part, person, part.size() >= 6);
            }
        }
    }
}

NameFinder::Key& NameFinder::keyOf(const std::string& key, PersonId bearer) {
    Key& entry = keys_[key];
    entry.everyday = entry.everyday || std::ranges::find(everydayWords, key) != everydayWords.end();
    const auto place = std::ranges::lower_bound(entry.bearers, bearer);
    if (place == entry.bearers.end() || *place != bearer) {
        entry.bearers.insert(place, bearer);
    }
    return entry;
}

void NameFinder::add(const std::string& key, PersonId person, bool spansWords) {
    if (!key.empty()) {
        Key& entry = keyOf(key, person);
        entry.spansWords = entry.spansWords || spansWords;
        entry.shortForm = false;
    }
}

/// The word's beginnings and, of a login that runs two names together, its ends.
void NameFinder::addShortForms(const std::string& word, PersonId person, bool endsToo) {
    constexpr std::size_t shortest = 3;
    if (isNumber(word) || standsAlone(word)) {
        return;
    }
    for (std::size_t length = shortest; length < word.size(); ++length) {
        keyOf(word.substr(0, length), person);
        if (endsToo) {
            keyOf(word.substr(word.size() - length), person);
        }
    }
}

void NameFinder::addPhrase(const std::vector<Word>& words, PersonId person) {
    std::string phrase;
    for (const Word& word : words) {
        phrase += word.folded;
    }
    add(phrase, person, words.size() > 1 || phrase.size() >= 6);
}

/// The words of "Marco De Luca" run together in any order, and with initials: "deluca", "delucamarco", "mdeluca".
void NameFinder::addJoinedForms(const std::vector<Word>& words, PersonId person) {
    constexpr std::size_t mostWords = 6;
    struct Stretch {
        std::size_t begin = 0;
        std::size_t end = 0;
        std::string spelling;
    };
    std::vector<Stretch> runs;
    const std::size_t count = std::min(words.size(), mostWords);
    for (std::size_t begin = 0; begin < count; ++begin) {
        std::string spelling;
        for (std::size_t last = begin; last < count && !isNumber(words[last].folded); ++last) {
            runs.push_back({begin, last + 1, spelling += words[last].folded});
        }
    }
    const auto addIfTelling = [&](const std::string& key, bool spansWords) {
        add(key.size() >= shortestTelling ? key : std::string(), person, spansWords);
    };
    for (const Stretch& run : runs) {
        addIfTelling(run.end > run.begin + 1 ? run.spelling : std::string(), true);
        for (const Stretch& other : runs) {
            if (other.end <= run.begin || run.end <= other.begin) {
                const std::string initial = initialOf(other.spelling);
                addIfTelling(run.spelling + other.spelling, true);
                addIfTelling(initial + run.spelling, false);
                addIfTelling(run.spelling + initial, false);
            }
        }
    }
}

/// What is written as a person's name has its parts and their usual orders as keys, however many others share them.
void NameFinder::addName(std::string_view name, PersonId person) {
    std::vector<std::string> parts;
    for (const QString& part : QString::fromStdString(std::string(name)).split(u' ', Qt::SkipEmptyParts)) {
        const std::vector<Word> words = nameWordsIn(part.toStdString());
        std::string folded;
        for (const Word& word : words) {
            if (isNumber(word.folded)) {
                return;
            }
            folded += word.folded;
        }
        if (!folded.empty()) {
            parts.push_back(folded);
        }
    }
    if (parts.size() < 2) {
        return;
    }
    for (const std::string& part : parts) {
        if (initialOf(part) != part) {
            add(part, person, part.size() >= 5);
        }
    }
    const std::string& first = parts.front();
    const std::string& last = parts.back();
    addShortForms(name.find(',') == std::string_view::npos ? first : last, person, false);
    add(first + last, person, true);
    add(last + first, person, true);
    if (last.size() >= 4) {
        add(first + initialOf(last), person, false);
    }
    addJoinedForms(nameWordsIn(name), person);
}

std::vector<std::string> NameFinder::ownNamesIn(std::string_view text, PersonId author) const {
    const auto isOwn = [&](const std::string& spelling) {
        const auto found = keys_.find(spelling);
        return found != keys_.end() && found->second.spansWords &&
               std::ranges::binary_search(found->second.bearers, author);
    };
    const std::vector<Word> words = nameWordsIn(text);
    std::vector<std::string> names;
    for (std::size_t second = 1; second < words.size(); ++second) {
        const Word& a = words[second - 1];
        const Word& b = words[second];
        if (a.capital && b.capital && text.substr(a.bytes.end, b.bytes.begin - a.bytes.end) == " " &&
            (isOwn(a.folded + b.folded) || isOwn(b.folded + a.folded))) {
            names.push_back(a.folded + ' ' + b.folded);
        }
    }
    return names;
}

std::set<std::string> NameFinder::othersWordsIn(std::string_view text, PersonId author) const {
    std::set<std::string> found;
    const std::vector<Word> all = nameWordsIn(text);
    for (std::size_t index = 0; index < all.size(); ++index) {
        const auto entry = keys_.find(all[index].folded);
        if (entry != keys_.end() && entry->second.shortForm && !looksLikeName(all, index) &&
            !std::ranges::binary_search(entry->second.bearers, author)) {
            found.insert(entry->first);
        }
    }
    for (const Mention& mention : find(text, Setting::Path, {})) {
        const std::vector<Word> words = nameWordsIn(text.substr(mention.bytes.begin, mention.bytes.size()));
        if (words.size() == 1 && std::ranges::find(mention.people, author) == mention.people.end()) {
            found.insert(words.front().folded);
        }
    }
    return found;
}

void NameFinder::markEveryday(const std::string& word) {
    if (const auto found = keys_.find(word); found != keys_.end()) {
        found->second.everyday = true;
    }
}

bool NameFinder::isShortForm(const std::string& word) const {
    const auto found = keys_.find(word);
    return found != keys_.end() && found->second.shortForm;
}

/// With a capital, and not part of a longer word such as "findMax".
bool NameFinder::looksLikeName(const std::vector<Word>& words, std::size_t index) {
    const ByteRange bytes = words[index].bytes;
    return words[index].capital && (index == 0 || words[index - 1].bytes.end < bytes.begin) &&
           (index + 1 == words.size() || bytes.end < words[index + 1].bytes.begin);
}

/// "A. Ruiz" or "Ana R".
bool NameFinder::isInitialAndName(const Word& a, const Word& b) {
    const auto isInitial = [](const Word& word) { return initialOf(word.folded) == word.folded; };
    return a.capital && b.capital && isInitial(a) != isInitial(b);
}

bool NameFinder::counts(const std::string& spelling, const Key& key, bool nameLike, Setting setting, bool byBearer) {
    if (key.shortForm) {
        return !key.everyday && (setting == Setting::Path ? byBearer : setting == Setting::Prose && nameLike);
    }
    const bool hasDigit = spelling.find_first_of("0123456789") != std::string::npos;
    const bool brief = spelling.size() < (hasDigit ? 4 : 3);
    if (!brief && !key.everyday) {
        return true;
    }
    if (setting == Setting::Path) {
        return byBearer;
    }
    if (setting == Setting::Code || isNumber(spelling)) {
        return false;
    }
    return byBearer ? nameLike || !key.everyday : nameLike && !key.everyday;
}

std::vector<PersonId> NameFinder::Key::bearersAmong(std::span<const PersonId> authors) const {
    return filtered(authors, [&](PersonId author) { return std::ranges::binary_search(bearers, author); });
}

/// Nothing marks the edges of the name in "delucalab" or "thanksokafor". Someone else's must be a letter longer than
/// the author's own to count, as "stone" is in "milestone".
void NameFinder::findWithin(const Word& word, std::span<const PersonId> authors, std::vector<Mention>& mentions) const {
    const std::string_view letters = word.folded;
    for (std::size_t at = 0; at + shortestTelling <= letters.size() && !isNumber(letters); ++at) {
        const std::string_view start = letters.substr(at, shortestTelling);
        Mention longest;
        std::size_t length = 0;
        for (auto entry = keys_.lower_bound(start); entry != keys_.end() && entry->first.starts_with(start); ++entry) {
            const auto& [spelling, key] = *entry;
            if (!key.spansWords || key.everyday || !letters.substr(at).starts_with(spelling)) {
                continue;
            }
            if (const std::vector<PersonId> own = key.bearersAmong(authors);
                !own.empty() || spelling.size() > shortestTelling) {
                longest.people = own.empty() ? key.bearers : own;
                length = spelling.size();
            }
        }
        if (length == 0) {
            continue;
        }
        // With accents, the folded letters are not where the written ones are.
        const auto begin = static_cast<std::uint32_t>(word.bytes.begin + at);
        longest.bytes = word.isAscii ? ByteRange{begin, static_cast<std::uint32_t>(begin + length)} : word.bytes;
        mentions.push_back(std::move(longest));
        at = word.isAscii ? at + length - 1 : letters.size();
    }
}

std::vector<Mention> NameFinder::find(std::string_view text, Setting setting, std::span<const PersonId> authors) const {
    const std::vector<Word> words = nameWordsIn(text);
    std::vector<Mention> mentions;
    for (std::size_t first = 0, next = 1; first < words.size(); first = next++) {
        std::string spelling;
        Mention longest;
        for (std::size_t last = first; last < words.size(); ++last) {
            if (last > first) {
                const std::uint32_t gap = words[last].bytes.begin - words[last - 1].bytes.end;
                if (gap > widestSeparator ||
                    text.substr(words[last - 1].bytes.end, gap).find_first_of("\r\n") != std::string_view::npos) {
                    break;
                }
            }
            spelling += words[last].folded;
            const auto entry = keys_.lower_bound(spelling);
            if (entry == keys_.end() || !entry->first.starts_with(spelling)) {
                break;
            }
            const Key& key = entry->second;
            const bool withInitial = setting == Setting::Prose && last == first + 1 && !key.shortForm &&
                                     isInitialAndName(words[first], words[last]);
            if (entry->first != spelling || (last > first && !key.spansWords && !withInitial)) {
                continue;
            }
            const std::vector<PersonId> own = key.bearersAmong(authors);
            if (counts(spelling, key, looksLikeName(words, first), setting, !own.empty())) {
                longest = {{words[first].bytes.begin, words[last].bytes.end}, own.empty() ? key.bearers : own};
                next = last + 1;
            }
        }
        if (!longest.people.empty()) {
            mentions.push_back(std::move(longest));
        } else if (words[first].folded.size() > shortestTelling) {
            findWithin(words[first], authors, mentions);
        }
    }
    return mentions;
}

} // namespace kindred
