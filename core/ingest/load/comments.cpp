#include "ingest/load/comments.h"

#include "base/lists.h"
#include "ingest/text/strings.h"
#include "lex/buried_code.h"

#include <unordered_map>

namespace kindred::ingest {
namespace {

/// Starter code has comments with examples in them, and those who did the work have them too.
std::unordered_set<Symbol> commentsAndStringsOfSeveral(std::span<const Bundle> students, const Census& census) {
    std::unordered_map<Symbol, const Bundle*> firstOwner;
    std::unordered_set<Symbol> shared;
    for (const Bundle& student : students) {
        for (const Slot& slot : census.isLittle(student.ownTokens()) ? std::span<const Slot>() : student.slots) {
            for (const std::vector<Token>* list : {&slot.file.tokens.code, &slot.file.tokens.aside}) {
                for (const Token& token : *list) {
                    if ((token.kind == TokenKind::Comment || token.kind == TokenKind::String) &&
                        firstOwner.try_emplace(token.symbol, &student).first->second != &student) {
                        shared.insert(token.symbol);
                    }
                }
            }
        }
    }
    return shared;
}

/// The tokens of each slot with its buried code. None unless that is most of the student's code, and enough.
std::vector<LexedText> tokensWithBuriedCode(const Bundle& student, const std::unordered_set<Symbol>& passedOver,
                                            const Census& census) {
    const std::size_t own = student.ownTokens();
    const auto isEnough = [&](std::size_t tokens) { return tokens >= 3 * own && !census.isLittle(tokens); };
    const std::size_t bytes =
        sumOf(student.slots, [](const Slot& slot) { return slot.isOwnCode() ? slot.file.text.size() : 0; });
    std::vector<LexedText> all;
    std::size_t count = 0;
    for (const Slot& slot : isEnough(bytes / 2) ? student.slots : std::span<const Slot>()) {
        all.push_back(slot.isOwnCode()
                          ? withBuriedCode(slot.file.text, slot.file.tokens, *slot.file.language, passedOver)
                          : LexedText());
        count += all.back().code.size();
    }
    return isEnough(count) ? all : std::vector<LexedText>();
}

} // namespace

void tryCommentsAndStrings(std::span<Bundle> students, const Census& census, const Control& control) {
    std::optional<std::unordered_set<Symbol>> shared;
    for (Bundle& student : students) {
        control.checkpoint();
        if (!census.isLittle(student.ownTokens()) || tokensWithBuriedCode(student, {}, census).empty()) {
            continue;
        }
        if (!shared) {
            shared = commentsAndStringsOfSeveral(students, census);
        }
        std::vector<LexedText> all = tokensWithBuriedCode(student, *shared, census);
        for (std::size_t at = 0; at < all.size(); ++at) {
            if (Slot& slot = student.slots[at]; all[at].code.size() > slot.file.tokens.code.size()) {
                slot.file.tokens = std::move(all[at]);
                slot.warning =
                    tr("the code in its comments and strings was compared, since there is little other code");
            }
        }
    }
}

} // namespace kindred::ingest
