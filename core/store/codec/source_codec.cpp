#include "store/codec/source_codec.h"

#include "base/hash.h"

#include <bit>
#include <utility>

namespace kindred::store {

namespace {

/// All of a token but its place. A file has few distinct ones, so each is spelled out once and then numbered.
std::uint64_t formOf(const Token& token, CodeSymbols symbols) {
    return std::uint64_t{symbols == CodeSymbols::Included ? token.symbol : 0} << 32 | std::uint64_t{token.length} << 8 |
           static_cast<std::uint64_t>(token.kind) << 1 | (token.startsStatement ? 1 : 0);
}

Token tokenOf(std::uint64_t form) {
    const auto kind = static_cast<TokenKind>((form & 0xFF) >> 1);
    require(kind <= TokenKind::Import);
    Token token{.symbol = static_cast<Symbol>(form >> 32)};
    token.length = (form >> 8) & 0xFF'FFFF;
    token.kind = kind;
    token.startsStatement = (form & 1) != 0;
    return token;
}

/// Numbers forms from 1 as they come. Open addressing, as this is asked once for every token of a class.
class FormNumbers {
public:
    /// 0 for a form that is new, and has now been given the next number.
    std::uint32_t find(std::uint64_t form) {
        Slot& slot = slotOf(form);
        if (slot.number != 0) {
            return slot.number;
        }
        slot = {form, ++count_};
        if (std::size_t{count_} * 2 > slots_.size()) {
            for (const Slot& old : std::exchange(slots_, std::vector<Slot>(slots_.size() * 4))) {
                if (old.number != 0) {
                    slotOf(old.form) = old;
                }
            }
        }
        return 0;
    }

private:
    struct Slot {
        std::uint64_t form = 0;
        std::uint32_t number = 0;
    };

    Slot& slotOf(std::uint64_t form) {
        std::size_t index = combine(0, form) >> (64 - std::countr_zero(slots_.size()));
        while (slots_[index].number != 0 && slots_[index].form != form) {
            index = (index + 1) & (slots_.size() - 1);
        }
        return slots_[index];
    }

    std::vector<Slot> slots_ = std::vector<Slot>(512);
    std::uint32_t count_ = 0;
};

// Each token is one number: its form's number, then in two bits the gap before it, where 3 means that the gap follows.
// Tokens are most of a file, so each direction has a loop of its own.
void writeTokens(Codec& codec, const std::vector<Token>& tokens, CodeSymbols symbols) {
    FormNumbers numbers;
    std::uint32_t end = 0;
    codec.count(tokens.size());
    for (const Token& token : tokens) {
        const std::uint64_t form = formOf(token, symbols);
        const std::uint64_t number = numbers.find(form);
        const std::uint32_t gap = token.offset - end;
        codec.number(number << 2 | std::min(gap, 3U));
        if (number == 0) {
            codec.number(form);
        }
        if (gap >= 3) {
            codec.number(gap);
        }
        end = token.bytes().end;
    }
}

std::vector<Token> readTokens(Codec& codec, std::size_t textSize) {
    std::vector<Token> tokens(codec.count(0));
    std::vector<Token> forms;
    std::uint64_t end = 0;
    for (Token& token : tokens) {
        const std::uint64_t head = codec.number();
        const std::uint64_t number = head >> 2;
        require(number <= forms.size());
        token = number == 0 ? forms.emplace_back(tokenOf(codec.number())) : forms[number - 1];
        end += (head & 3) == 3 ? std::min<std::uint64_t>(codec.number(), UINT32_MAX) : head & 3;
        token.offset = static_cast<std::uint32_t>(end);
        end += token.length;
    }
    require(end <= textSize);
    return tokens;
}

/// A language that a later version added is shown as plain text. Its stored tokens still compare.
void languageField(Codec& codec, const Language*& language) {
    if (codec.reading()) {
        const Language* named = languageNamed(codec.view());
        language = named != nullptr ? named : languageNamed("text");
    } else {
        codec.view(language->name);
    }
}

} // namespace

void fields(Codec& codec, FilePtr& pointer, CodeSymbols symbols) {
    SourceFile& file = codec.shared(pointer);
    codec(file.path, file.origin);
    languageField(codec, file.language);
    codec(file.encoding, file.sha256, file.superseded, file.text);
    codec.list(file.cells, [&](Cell& cell) {
        codec(cell.number);
        codec.range(cell.bytes, file.text.size());
    });
    if (codec.since(Version::Two)) {
        codec.choice(file.cellUnit, CellUnit::Paragraph);
    }
    if (codec.reading()) {
        file.tokens = {readTokens(codec, file.text.size()), readTokens(codec, file.text.size())};
    } else {
        writeTokens(codec, file.tokens.code, symbols);
        writeTokens(codec, file.tokens.aside, CodeSymbols::Included);
    }
}

void fields(Codec& codec, Submission& submission, CodeSymbols symbols) {
    codec(submission.id, submission.name, submission.aliases, submission.prior, submission.handedIn);
    codec.list(submission.files, [&](FilePtr& file) { fields(codec, file, symbols); });
    codec.check(!submission.files.empty());
    codec.since(Version::Two, submission.reference, submission.section);
}

} // namespace kindred::store
