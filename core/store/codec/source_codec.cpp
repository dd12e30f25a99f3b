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
void writeTokens(Writer& writer, const std::vector<Token>& tokens, CodeSymbols symbols) {
    FormNumbers numbers;
    std::uint32_t end = 0;
    writer.list(tokens, [&](const Token& token) {
        const std::uint64_t form = formOf(token, symbols);
        const std::uint64_t number = numbers.find(form);
        const std::uint32_t gap = token.offset - end;
        writer.number(number << 2 | std::min(gap, 3U));
        if (number == 0) {
            writer.number(form);
        }
        if (gap >= 3) {
            writer.number(gap);
        }
        end = token.bytes().end;
    });
}

std::vector<Token> readTokens(Reader& reader, std::size_t textSize) {
    std::vector<Token> tokens(reader.count());
    std::vector<Token> forms;
    std::uint64_t end = 0;
    for (Token& token : tokens) {
        const std::uint64_t head = reader.number();
        const std::uint64_t number = head >> 2;
        require(number <= forms.size());
        token = number == 0 ? forms.emplace_back(tokenOf(reader.number())) : forms[number - 1];
        end += (head & 3) == 3 ? reader.upTo() : head & 3;
        token.offset = static_cast<std::uint32_t>(end);
        end += token.length;
    }
    require(end <= textSize);
    return tokens;
}

/// A language that a later version added is shown as plain text. Its stored tokens still compare.
const Language* storedLanguage(std::string_view name) {
    const Language* language = languageNamed(name);
    language = language != nullptr ? language : languageNamed("text");
    require(language != nullptr);
    return language;
}

} // namespace

void writeFile(Writer& writer, const SourceFile& file, CodeSymbols symbols) {
    writer.text(file.path);
    writer.text(file.origin);
    writer.text(file.language->name);
    writer.text(file.encoding);
    writer.text(file.sha256);
    writer.flag(file.superseded);
    writer.text(file.text);
    writer.list(file.cells, [&](const Cell& cell) {
        writer.number(cell.number);
        writer.range(cell.bytes);
    });
    writer.number(static_cast<std::uint64_t>(file.cellUnit));
    writeTokens(writer, file.tokens.code, symbols);
    writeTokens(writer, file.tokens.aside, CodeSymbols::Included);
}

FilePtr readFile(Reader& reader, const SymbolSource& apart) {
    auto file = std::make_shared<SourceFile>();
    file->path = reader.text();
    file->origin = reader.text();
    file->language = storedLanguage(reader.view());
    file->encoding = reader.text();
    file->sha256 = reader.text();
    file->superseded = reader.flag();
    file->text = reader.text();
    file->cells = reader.list([&] { return Cell{reader.upTo(), reader.range<ByteRange>(file->text.size())}; });
    if (reader.since(Version::Two)) {
        file->cellUnit = reader.choice(CellUnit::Paragraph);
    }
    file->tokens.code = readTokens(reader, file->text.size());
    file->tokens.aside = readTokens(reader, file->text.size());
    if (apart) {
        apart(file->tokens.code);
    }
    return file;
}

void writeSubmission(Writer& writer, const Submission& submission, CodeSymbols symbols) {
    writer.text(submission.id);
    writer.text(submission.name);
    writer.texts(submission.aliases);
    writer.flag(submission.prior);
    writer.flag(submission.handedIn.has_value());
    if (submission.handedIn) {
        writer.number(static_cast<std::uint64_t>(submission.handedIn->time_since_epoch().count()));
    }
    writer.list(submission.files, [&](const FilePtr& file) { writeFile(writer, *file, symbols); });
    writer.flag(submission.reference);
    writer.text(submission.section);
}

Submission readSubmission(Reader& reader, const SymbolSource& apart) {
    Submission submission{
        .id = reader.text(), .name = reader.text(), .aliases = reader.texts(), .prior = reader.flag()};
    if (reader.flag()) {
        submission.handedIn =
            std::chrono::sys_seconds(std::chrono::seconds(static_cast<std::int64_t>(reader.number())));
    }
    submission.files = reader.list([&] { return readFile(reader, apart); });
    require(!submission.files.empty());
    if (reader.since(Version::Two)) {
        submission.reference = reader.flag();
        submission.section = reader.text();
    }
    return submission;
}

std::vector<std::size_t> batchEnds(std::span<const Submission> submissions, std::size_t textBytes) {
    std::vector<std::size_t> ends;
    std::size_t size = 0;
    for (std::size_t index = 0; index < submissions.size(); ++index) {
        for (const FilePtr& file : submissions[index].files) {
            size += file->text.size();
        }
        if (size >= textBytes || index + 1 == submissions.size()) {
            ends.push_back(index + 1);
            size = 0;
        }
    }
    return ends;
}

} // namespace kindred::store
