#include "analysis/code/class_grams.h"

#include "analysis/code/own_code.h"
#include "match/mpm.h"

namespace kindred {
namespace {

constexpr std::uint32_t gapAfterFile = 256;

std::vector<PrevCode> spellingsOf(std::span<const Token> tokens) {
    std::vector<PrevCode> codes(tokens.size());
    std::ranges::transform(tokens, codes.begin(), [](const Token& token) { return token.symbol & ~parameterBit; });
    return codes;
}

} // namespace

ClassGrams::ClassGrams(Form form, std::span<const Side> sides, const CodedFiles& coded, const Control& control)
    : form_(form), starts_(sides.size()) {
    const Mpm* const shapes = form == Form::Shape ? &coded.mpm(control) : nullptr;
    std::vector<std::size_t> firstFiles(1);
    for (const Side& side : sides) {
        firstFiles.push_back(firstFiles.back() + side.size());
    }
    std::vector<std::vector<TextGram>> texts(sides.size());
    parallelFor(sides.size(), control, Stage::Indexing, [&](Task task) {
        const Side& side = sides[task.index];
        GramSampler sampler({length(), oneIn}, ownTokenCount(side));
        std::uint32_t start = 0;
        for (std::size_t file = 0; file < side.size(); ++file) {
            const SourceFile& source = *side[file].file;
            const std::vector<PrevCode> spelt =
                form == Form::Spelling ? spellingsOf(source.tokens.code) : std::vector<PrevCode>();
            const Mpm::Window codes = shapes == nullptr ? spelt : shapes->text(firstFiles[task.index] + file);
            const auto family = static_cast<GramKey>(hashText(source.language->family) >> 32);
            for (const TokenRange range : ownRanges(side[file])) {
                sampler.add(codes.subspan(range.begin, range.size()), start + range.begin, family);
            }
            starts_[task.index].push_back(start);
            start += static_cast<std::uint32_t>(codes.size()) + gapAfterFile;
        }
        texts[task.index] = std::move(sampler).take();
    });
    index_ = GramIndex(std::move(texts), control);
}

ClassGrams ClassGrams::within(std::span<const Side> sides, const Control& control) const {
    std::vector<std::vector<TextGram>> texts(sides.size());
    parallelFor(sides.size(), control, Stage::Indexing, [&](Task task) {
        const std::vector<std::uint32_t>& starts = starts_[task.index];
        std::size_t file = 0;
        for (const TextGram gram : index_.sharedGramsOf(task.index)) {
            while (file + 1 < starts.size() && starts[file + 1] <= gram.position) {
                ++file;
            }
            const std::uint32_t token = gram.position - starts[file];
            if (maskedIn(sides[task.index][file], {token, token + length()}) == 0) {
                texts[task.index].push_back({index_.keyOf(gram.word), gram.position});
            }
        }
    });
    ClassGrams narrow(form_, starts_);
    narrow.index_ = GramIndex(std::move(texts), control);
    return narrow;
}

FileId ClassGrams::fileAt(SubmissionId submission, std::uint32_t position) const {
    const std::vector<std::uint32_t>& starts = starts_[submission.value];
    return FileId(std::ranges::upper_bound(starts, position) - starts.begin() - 1);
}

Passage ClassGrams::passageOf(SubmissionId submission, std::uint32_t first, std::uint32_t last,
                              const Side& side) const {
    const FileId file = fileAt(submission, first);
    const std::uint32_t start = starts_[submission.value][file.value];
    return {file, inWholeStatements({first - start, last - start + length()}, side[file.value].file->tokens.code)};
}

} // namespace kindred
