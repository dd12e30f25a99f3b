#include "lex/syntax.h"

#include <algorithm>
#include <limits>
#include <stdexcept>

namespace kindred {

Syntax::Syntax(Rules table) : rules(std::move(table)) {
    classifyBytes();
    addOperators();
    for (const std::string_view keyword : split(rules.keywords)) {
        Word& added = addWord(keyword);
        added.kind = TokenKind::Keyword;
        added.flag = 0;
    }
    assign("- * & ! ~ @ # $ < \\ ` ' % ^ :: ...", Role::Prefix);
    assign(rules.values, Role::Value);
    assign("-> =>", Role::Arrow);
    assign("(", Role::OpenRound);
    assign("[", Role::OpenSquare);
    assign("{", Role::OpenBrace);
    assign(")", Role::CloseRound);
    assign("]", Role::CloseSquare);
    assign("}", Role::CloseBrace);
    assign(";", Role::Semicolon);
    assign(":", Role::Colon);
    assign(rules.postfix, Role::Operand);
    assign(rules.headers, Role::Header);
    assign(rules.bodies, Role::Body);
    assign(rules.labels, Role::Label);
    assign(rules.starters, Role::Starts);
    assign(rules.enders, Role::Ends);
    assign(rules.imports, Role::Import);
    addForms();
}

Syntax::Word& Syntax::addWord(std::string_view spelling) {
    const std::uint64_t hash = hashText(spelling);
    std::uint8_t& slot = wordSlots_[slotOf(hash)];
    if (slot == 0) {
        if (words_.size() > std::numeric_limits<std::uint8_t>::max()) {
            throw std::logic_error("the table of " + std::string(rules.title) + " has over 255 words");
        }
        slot = static_cast<std::uint8_t>(words_.size());
        words_.push_back({.hash = hash});
    }
    return words_[slot];
}

void Syntax::classifyBytes() {
    for (std::size_t value = 1; value < bytes_.size(); ++value) {
        const auto byte = static_cast<char>(value);
        const bool startsName = isLetter(byte) || byte == '_' || !isAscii(byte) || isOneOf(byte, rules.nameStarts);
        if (startsName || isDigit(byte) || isOneOf(byte, rules.nameParts)) {
            nameBytes_[value] = rules.caseBlind ? lowerCase(byte) : byte;
        }
        bytes_[value].symbol = fixedSymbol({&byte, 1});
        if (startsName || isDigit(byte)) {
            bytes_[value].start = startsName ? Start::Name : Start::Digit;
        } else if (value <= ' ' || value == 127) {
            bytes_[value].start = byte == '\n' || byte == '\r' ? Start::LineEnd : Start::Space;
        }
    }
    entry('\0').start = Start::End;
    // A line splice, and a number such as `.5`.
    for (const char byte : {'\\', '.'}) {
        if (entry(byte).start == Start::Operator) {
            entry(byte).start = Start::Special;
        }
    }
}

void Syntax::addOperators() {
    for (const std::string_view spelling : split(rules.operators)) {
        std::vector<Operator>& list = operators_[static_cast<unsigned char>(spelling[0])];
        const auto shorter =
            std::ranges::find_if(list, [&](const Operator& other) { return other.spelling.size() < spelling.size(); });
        list.insert(shorter, {spelling, fixedSymbol(spelling)});
        entry(spelling[1]).continuesOperator = true;
    }
}

void Syntax::addForm(Form form) {
    const char first = form.open[0];
    const auto mark = std::ranges::find_if(form.open, [this](char byte) { return inName(byte) == 0; });
    if (entry(first).start == Start::Name && mark != form.open.end()) {
        entry(*mark).endsPrefix = true;
    } else {
        entry(first).start = Start::Special;
    }
    std::vector<Form>& list = forms_[static_cast<unsigned char>(first)];
    const auto later = std::ranges::find_if(
        list, [&](const Form& other) { return other.hook == nullptr && other.open.size() < form.open.size(); });
    list.insert(later, std::move(form));
}

void Syntax::addForms() {
    for (const Hook& hook : rules.hooks) {
        for (const std::string_view open : split(hook.openers)) {
            addForm({.open = std::string(open), .hook = &hook});
        }
    }
    for (const Comment& comment : rules.comments) {
        addForm({.open = std::string(comment.open), .comment = &comment});
    }
    for (const Quote& quote : rules.quotes) {
        for (const std::string_view prefix : split(quote.prefixes.empty() ? "-" : quote.prefixes)) {
            addForm({.open = std::string(prefix == "-" ? "" : prefix).append(quote.open), .quote = &quote});
        }
    }
}

void Syntax::assign(std::string_view list, Role role) {
    for (const std::string_view spelling : split(list)) {
        if (entry(spelling[0]).start == Start::Name) {
            addWord(spelling).role = role;
            continue;
        }
        if (spelling.size() == 1) {
            entry(spelling[0]).role = role;
        }
        for (Operator& candidate : operators_[static_cast<unsigned char>(spelling[0])]) {
            if (candidate.spelling == spelling) {
                candidate.role = role;
            }
        }
    }
}

} // namespace kindred
