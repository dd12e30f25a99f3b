#include "ingest/cohort.h"

#include "lex/lexer.h"

namespace kindred {

FilePtr makeSourceFile(std::string path, std::string utf8, const Language& language) {
    auto file = std::make_shared<SourceFile>(
        SourceFile{.path = std::move(path), .language = &language, .encoding = "UTF-8", .text = std::move(utf8)});
    file->tokens = lex(file->text, language);
    return file;
}

} // namespace kindred
