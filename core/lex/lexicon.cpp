#include "lex/lexicon.h"

#include "lex/text.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <array>

namespace kindred {
namespace {

struct Synonyms {
    WordClass wordClass;
    std::string_view meaning;
    std::string_view words;       ///< Names are in lower case, without `_`.
    std::string_view family = {}; ///< Empty for all.
};

// Keywords and operators that are not here, such as brackets and modifiers, are left out of the shared form.
constexpr std::array lexicon = std::to_array<Synonyms>({
    {WordClass::Syntax, "if", "if ?"},
    {WordClass::Syntax, "else", "else default"},
    {WordClass::Syntax, "for", "for foreach"},
    {WordClass::Syntax, "while", "while loop until"},
    {WordClass::Syntax, "switch", "switch when match"},
    {WordClass::Syntax, "throw", "throw raise"},
    {WordClass::Syntax, "true", "true True"},
    {WordClass::Syntax, "false", "false False"},
    {WordClass::Syntax, "null", "null nullptr None nil"},
    {WordClass::Syntax, "=", "= :="},
    {WordClass::Syntax, "==", "== ==="},
    {WordClass::Syntax, "!=", "!= !== <>"},
    {WordClass::Syntax, "&&", "&& and"},
    {WordClass::Syntax, "||", "|| or"},
    {WordClass::Syntax, "!", "! not"},
    {WordClass::Syntax, "/", "/ // div"},
    {WordClass::Syntax, "/=", "/= //="},
    {WordClass::Syntax, "%", "% mod"},
    {WordClass::Syntax, "^", "^ xor"},
    {WordClass::Syntax, "<<", "<< shl"},
    {WordClass::Syntax, "pow", "**"},
    {WordClass::Syntax, "==", "=", "pascal"},
    {WordClass::Syntax, "switch", "case", "pascal"},

    {WordClass::Name, "",
     "int integer longint shortint smallint int8 int16 int32 int64 uint uint8 uint32 uint64 qword word cardinal long "
     "i8 i16 i32 i64 i128 u8 u32 u64 usize isize f32 f64 float float32 float64 double real extended char character "
     "bool boolean string ansistring str sizet int64t uint64t biginteger number void intarray longarray doublearray "
     "booleanarray array arrays list arraylist linkedlist mutablelist vector vec deque arraydeque dict dictionary map "
     "hashmap treemap unorderedmap set hashset treeset pair tuple stringbuilder scanner bufferedreader "
     "inputstreamreader stringtokenizer printwriter collections math system console fmt std sys stdin stdout endl self "
     "main args argc argv name range until downto in exception ioexception"},
    {WordClass::Name, "true", "true"},
    {WordClass::Name, "false", "false"},
    {WordClass::Name, "null", "null nil"},
    {WordClass::Name, "print", "cout"},
    {WordClass::Name, "read", "cin"},
    {WordClass::Name, "break", "break"},
    {WordClass::Name, "continue", "continue"},
    {WordClass::Name, "return", "exit"},

    {WordClass::Call, "",
     "out close flush strip trim rstrip split parseint parselong parsedouble parse valueof tostring toint tolong "
     "tochararray unwrap iter collect make new begin end format mutablelistof listof"},
    {WordClass::Call, "print", "print println printf puts putchar write writeln writeline log"},
    {WordClass::Call, "read",
     "input rawinput read readln readline readlines readint scanf scan scanln fscan getline getchar next nextint "
     "nextlong nextdouble nextline nexttoken"},
    {WordClass::Call, "length", "len length size strlen"},
    {WordClass::Call, "[", "get at charat"},
    {WordClass::Call, "add", "add append push pushback emplaceback addlast offer insert"},
    {WordClass::Call, "remove", "remove pop popback popfront popleft poll erase"},
    {WordClass::Call, "contains", "contains containskey includes has"},
    {WordClass::Call, "empty", "empty isempty"},
    {WordClass::Call, "==", "equals"},
    {WordClass::Call, "sort", "sort sorted"},
    {WordClass::Call, "reverse", "reverse reversed rev"},
    {WordClass::Call, "substring", "substring substr slice"},
    {WordClass::Call, "abs", "abs fabs llabs"},
    {WordClass::Call, "min", "min minof fmin"},
    {WordClass::Call, "max", "max maxof fmax"},
    {WordClass::Call, "pow", "pow"},
    {WordClass::Call, "sqrt", "sqrt"},
    {WordClass::Call, "inc", "inc", "pascal"},
    {WordClass::Call, "dec", "dec", "pascal"},
});

/// These mean themselves.
constexpr std::string_view plainSyntax =
    "elif return break continue + - * < <= > >= & | ~ [ ++ -- += -= *= %= &= |= ^=";

constexpr std::array<std::string_view, 9> translatedFamilies{"c",      "java", "csharp", "python", "javascript",
                                                             "kotlin", "go",   "rust",   "pascal"};

class Meanings {
public:
    explicit Meanings(std::string_view family) {
        for (const std::string_view word : split(plainSyntax)) {
            add(word, WordClass::Syntax, word);
        }
        for (const Synonyms& entry : lexicon) {
            for (const std::string_view word :
                 split(entry.family.empty() || entry.family == family ? entry.words : "")) {
                add(word, entry.wordClass, entry.meaning);
            }
        }
    }

    Symbol of(Symbol word, WordClass wordClass) const {
        const WordNumber number = words_.find(keyOf(word, wordClass));
        return number == noWord ? unknownMeaning : meanings_[number];
    }

private:
    static std::uint64_t keyOf(Symbol word, WordClass wordClass) {
        return std::uint64_t{word} << 8 | static_cast<std::uint8_t>(wordClass);
    }

    void add(std::string_view word, WordClass wordClass, std::string_view meaning) {
        const WordNumber number = words_.add(keyOf(fixedSymbol(word), wordClass));
        meanings_.resize(words_.size());
        meanings_[number] = fixedSymbol(meaning);
    }

    Vocabulary<std::uint64_t> words_;
    std::vector<Symbol> meanings_;
};

} // namespace

bool hasSharedForm(std::string_view family) {
    return std::ranges::find(translatedFamilies, family) != translatedFamilies.end();
}

Symbol meaningOf(Symbol word, WordClass wordClass, const Language& language) {
    static const std::vector<Meanings> byFamily(translatedFamilies.begin(), translatedFamilies.end());
    return byFamily[std::ranges::find(translatedFamilies, language.family) - translatedFamilies.begin()].of(word,
                                                                                                            wordClass);
}

Symbol plainName(std::string_view spelling) {
    std::uint64_t hash = emptyTextHash;
    for (const char byte : spelling) {
        hash = byte == '_' ? hash : hashStep(hash, lowerCase(byte));
    }
    return static_cast<Symbol>(hash >> 33);
}

} // namespace kindred
