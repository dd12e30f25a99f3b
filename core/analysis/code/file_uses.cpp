#include "analysis/code/file_uses.h"

#include <algorithm>
#include <map>
#include <set>

namespace kindred {
namespace {

using FilesByName = std::map<std::string_view, std::vector<FileId>>;

bool isNameByte(char byte) {
    return static_cast<unsigned char>((byte | ' ') - 'a') < 26 || static_cast<unsigned char>(byte - '0') < 10 ||
           byte == '_' || byte == '-' || static_cast<unsigned char>(byte) >= 0x80;
}

/// The names of files that the text has as whole words. With `needsEnding`, a dot and more must follow.
void addNamesIn(std::string_view text, bool needsEnding, const FilesByName& files, std::set<std::string_view>& names) {
    for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
        end = std::find_if_not(text.begin() + begin, text.end(), isNameByte) - text.begin();
        const bool hasEnding = end + 1 < text.size() && text[end] == '.' && isNameByte(text[end + 1]);
        if (const std::string_view word = text.substr(begin, end - begin);
            (hasEnding || !needsEnding) && files.contains(word)) {
            names.insert(word);
        }
    }
}

std::set<std::string_view> namesUsedIn(const SourceFile& file, const FilesByName& files) {
    std::set<std::string_view> names;
    for (const Token& token : file.tokens.aside) {
        if (token.kind == TokenKind::Import) {
            addNamesIn(token.spelling(file.text), false, files, names);
        }
    }
    for (const Token& token : file.tokens.code) {
        const std::string_view text = token.spelling(file.text);
        const bool isClass = token.kind == TokenKind::Identifier && text.front() >= 'A' && text.front() <= 'Z';
        if (isClass || token.kind == TokenKind::String) {
            addNamesIn(text, !isClass, files, names);
        }
    }
    return names;
}

} // namespace

std::vector<FileUse> usesAmong(const Side& side, std::span<const FileId> files) {
    FilesByName byName;
    for (const FileId id : files) {
        std::string_view name = side[id.value].file->path;
        name.remove_prefix(name.rfind('/') + 1);
        byName[name.substr(0, name.find('.'))].push_back(id);
    }
    std::vector<FileUse> uses;
    for (const FileId id : files.first(files.size() < 2 ? 0 : files.size())) {
        for (const std::string_view name : namesUsedIn(*side[id.value].file, byName)) {
            uses.push_back({id, byName[name]});
        }
    }
    return uses;
}

} // namespace kindred
