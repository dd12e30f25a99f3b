// What a program includes is part of it, so `#include "rain.inc"` must not take code out of the comparison, nor a
// header hide the macros that disguise it. Files are matched by their last name alone, since the compiler's search
// path is not known. A student with one file costs nothing.

#include "ingest/load/includes.h"

#include "ingest/text/strings.h"
#include "lex/lexer.h"

#include <algorithm>
#include <unordered_map>

namespace kindred::ingest {
namespace {

/// Calls `visit` with the last part of each word of the file's imports that may be a file's name.
void forEachIncluded(const SourceFile& file, const std::function<void(std::string_view)>& visit) {
    // JavaScript imports its data and its pictures, and Java's and Python's imports name no files.
    if (isListed(file.language->family, " javascript java python html ")) {
        return;
    }
    for (const Token& token : file.tokens.aside) {
        const std::string_view spelling = token.spelling(file.text);
        if (token.kind != TokenKind::Import && !spelling.starts_with("{$")) { // Pascal's `{$I rain.inc}`
            continue;
        }
        const std::size_t open = spelling.find_first_of("\"'<");
        const auto words =
            open != std::string_view::npos ? split(spelling.substr(open), "\"'<>/\\);") : split(spelling, " /}");
        if (!words.empty()) {
            visit(words.back());
        }
    }
}

/// Returns whether any file became pending.
bool wakeIncluded(Bundle& bundle) {
    const auto isC = [](const Slot& slot) { return slot.isRead() && slot.file.language->family == "c"; };
    const bool hasC = std::ranges::any_of(bundle.slots, isC);
    std::unordered_multimap<std::string_view, Slot*> unread;
    for (Slot& slot : bundle.slots) {
        // To C's preprocessor, a file with another language's ending is C all the same.
        if (!slot.included && (slot.isSpare() || (hasC && slot.isRead() && !isC(slot)))) {
            unread.emplace(slot.node->name, &slot);
        }
    }
    const std::size_t before = unread.size();
    for (const Slot& includer : bundle.slots) {
        if (unread.empty() || !includer.isOwnCode()) {
            continue;
        }
        forEachIncluded(includer.file, [&](std::string_view name) {
            for (auto found = unread.find(name);
                 found != unread.end() && found->second != &includer && (isC(includer) || !found->second->isRead());
                 found = unread.find(name)) {
                found->second->readAgain(includer.file.language, false);
                found->second->included = true;
                unread.erase(found);
            }
        });
    }
    return unread.size() < before;
}

/// The lexer sets aside the definitions that it writes out.
bool definesSyntax(const Slot& slot) {
    return slot.isOwnCode() && slot.file.language->family == "c" &&
           std::ranges::any_of(slot.file.tokens.aside, [&](const Token& token) {
               return token.kind == TokenKind::Import && token.spelling(slot.file.text).starts_with("#define");
           });
}

/// Lexes the file behind its headers, as a compiler sees it, and keeps its own tokens.
void lexBehind(const std::string& headers, SourceFile& file) {
    file.tokens = lex(headers + file.text, *file.language);
    for (std::vector<Token>* list : {&file.tokens.code, &file.tokens.aside}) {
        std::erase_if(*list, [&](const Token& token) { return token.offset < headers.size(); });
        for (Token& token : *list) {
            token.offset -= static_cast<std::uint32_t>(headers.size());
        }
    }
}

void applyHeaderMacros(Bundle& bundle) {
    constexpr std::size_t mostBytes = 64 << 10; // They are lexed again for each file, and a library's can be huge.
    std::unordered_map<std::string_view, std::string_view> withMacros;
    for (const Slot& slot : bundle.slots) {
        if (bundle.slots.size() > 1 && definesSyntax(slot)) {
            withMacros.emplace(slot.node->name, slot.file.text);
        }
    }
    for (Slot& slot : bundle.slots) {
        if (withMacros.empty() || !slot.isOwnCode() || slot.file.language->family != "c") {
            continue;
        }
        std::string headers;
        forEachIncluded(slot.file, [&](std::string_view name) {
            if (const auto found = withMacros.find(name);
                found != withMacros.end() && headers.size() + found->second.size() < mostBytes) {
                headers.append(found->second).append("\n\n");
            }
        });
        if (!headers.empty()) {
            lexBehind(headers, slot.file);
        }
    }
}

} // namespace

void followIncludes(const Loader& loader, std::span<Bundle> students, const Control& control) {
    constexpr int deepestInclude = 8;
    const Control quiet{.stop = control.stop, .threads = control.threads};
    for (int depth = 0; depth < deepestInclude; ++depth) {
        bool woke = false;
        for (Bundle& student : students) {
            woke = wakeIncluded(student) || woke;
        }
        if (!woke) {
            break;
        }
        loader.load(students);
    }
    parallelFor(students.size(), quiet, Stage::Reading, [&](Task task) { applyHeaderMacros(students[task.index]); });
}

} // namespace kindred::ingest
