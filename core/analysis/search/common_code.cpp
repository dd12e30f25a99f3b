#include "analysis/search/common_code.h"

#include "analysis/align/match_detail.h"

namespace kindred {

FilePtr asStarterFile(const Cohort& cohort, const CommonPassage& common) {
    const SourceFile& source = *cohort[common.example].files[common.passage.file.value];
    // The tokens are cut out and not lexed again: a passage may start where its language cannot, as inside PHP's tags.
    // Comments are blanked, since they may name the student whose copy this is.
    const ByteRange bytes = bytesOf(source, common.passage.tokens);
    SourceFile file{.path = "common code " + std::to_string(cohort.starter.size() + 1),
                    .language = source.language,
                    .encoding = "UTF-8",
                    .text = source.text.substr(bytes.begin, bytes.size())};
    for (Token token :
         std::span(source.tokens.code).subspan(common.passage.tokens.begin, common.passage.tokens.size())) {
        token.offset -= bytes.begin;
        file.tokens.code.push_back(token);
    }
    for (const Token& aside : source.tokens.aside) {
        if (bytes.contains(aside.offset)) {
            file.text.replace(aside.offset - bytes.begin, aside.length, aside.length, ' ');
        }
    }
    return std::make_shared<const SourceFile>(std::move(file));
}

} // namespace kindred
