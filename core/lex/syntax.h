#pragma once

#include "lex/rules.h"
#include "lex/text.h"

#include <array>
#include <span>
#include <string>

namespace kindred {

constexpr Symbol symbolOfHash(std::uint64_t hash) {
    return static_cast<Symbol>(hash >> 33);
}

/// A language's rules, turned into tables that are indexed by bytes and hashes.
struct Syntax {
    /// What a token that begins with some byte is.
    enum class Start : std::uint8_t { End, Space, LineEnd, Name, Digit, Operator, Special };

    struct Byte {
        Symbol symbol = 0; ///< As an operator of its own, like `role`.
        Role role = Role::Infix;
        Start start = Start::Operator;
        bool endsPrefix = false;        ///< After a short name, it may show that the name begins a Form.
        bool continuesOperator = false; ///< It is the second byte of some operator.
    };

    struct Word {
        std::uint64_t hash = 0;
        Symbol flag = parameterBit;
        TokenKind kind = TokenKind::Identifier;
        Role role = Role::Operand;
    };

    struct Operator {
        std::string_view spelling;
        Symbol symbol = 0;
        Role role = Role::Infix;
    };

    /// Something that begins with `open`. Exactly one of the pointers is set.
    struct Form {
        std::string open;
        const Hook* hook = nullptr;
        const Comment* comment = nullptr;
        const Quote* quote = nullptr;
    };

    explicit Syntax(Rules table);
    Syntax(const Syntax&) = delete;
    Syntax& operator=(const Syntax&) = delete;

    const Byte& operator[](char byte) const { return bytes_[static_cast<unsigned char>(byte)]; }
    /// The byte as it counts in a name, or 0 if names cannot hold it.
    char inName(char byte) const { return nameBytes_[static_cast<unsigned char>(byte)]; }
    /// Those that begin with `byte`: hooks first, then the longest first.
    std::span<const Form> forms(char byte) const { return forms_[static_cast<unsigned char>(byte) & 127U]; }
    /// Those of several bytes that begin with `byte`, the longest first.
    std::span<const Operator> operators(char byte) const { return operators_[static_cast<unsigned char>(byte) & 127U]; }
    /// The entry of a keyword or of a name with a role, or else that of any other name.
    const Word& word(std::uint64_t hash) const { return words_[wordSlots_[slotOf(hash)]]; }

    const Rules rules;

private:
    static constexpr unsigned slotBits = 12;

    std::size_t slotOf(std::uint64_t hash) const {
        std::size_t slot = hash >> (64 - slotBits);
        while (wordSlots_[slot] != 0 && words_[wordSlots_[slot]].hash != hash) {
            slot = (slot + 1) % wordSlots_.size();
        }
        return slot;
    }
    Byte& entry(char byte) { return bytes_[static_cast<unsigned char>(byte)]; }
    Word& addWord(std::string_view spelling);
    void classifyBytes();
    void addOperators();
    void addForm(Form form);
    void addForms();
    void assign(std::string_view list, Role role);

    std::array<Byte, 256> bytes_{};
    std::array<char, 256> nameBytes_{};
    std::array<std::uint8_t, std::size_t{1} << slotBits> wordSlots_{};
    std::vector<Word> words_{Word{}};
    std::array<std::vector<Form>, 128> forms_;
    std::array<std::vector<Operator>, 128> operators_;
};

} // namespace kindred
