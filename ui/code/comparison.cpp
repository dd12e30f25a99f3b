#include "ui/code/comparison.h"

#include "report/content/side_by_side.h"

#include <algorithm>

namespace kindred::ui {

Comparison::Comparison(Side a, Side b, AlignmentPtr alignment)
    : a_(std::move(a)), b_(std::move(b)), alignment_(std::move(alignment)) {
    byFile_.a.resize(a_.size());
    byFile_.b.resize(b_.size());
    std::map<const SourceFile*, LinedFile> lined;
    const auto withLines = [&lined](const SourceFile& file) -> const LinedFile& {
        return lined.try_emplace(&file, file).first->second;
    };
    for (const Match& each : alignment_->matches) {
        const MatchId id(details_.size());
        details_.push_back(describe(each, fileOf(Hand::Left, id), fileOf(Hand::Right, id)));
        const auto page = layOut(each, withLines(fileOf(Hand::Left, id)), withLines(fileOf(Hand::Right, id)));
        layouts_.push_back({page.a.lines, page.b.lines});
        for (const auto row : page.rows) {
            if (row.a != 0 && row.b != 0) {
                layouts_.back().level.push_back({row.a, row.b});
            }
        }
        byFile_.a[each.a.file.value].push_back(id);
        byFile_.b[each.b.file.value].push_back(id);
    }
    for (std::vector<MatchId>& ids : byFile_.b) {
        std::ranges::sort(ids, {}, [this](MatchId id) { return detail(id).b.bytes; });
    }
}

const SourceFile& Comparison::fileOf(Hand hand, MatchId id) const {
    return *side(hand)[on(hand, match(id)).file.value].file;
}

std::string_view Comparison::spelling(Hand hand, MatchId id, const NameLink& link) const {
    const ByteRange bytes = on(hand, link);
    return std::string_view(fileOf(hand, id).text).substr(bytes.begin, bytes.size());
}

const std::vector<MatchId>& Comparison::matchesIn(Hand hand, FileId file) const {
    return on(hand, byFile_)[file.value];
}

std::optional<MatchId> Comparison::matchAt(Hand hand, FileId file, std::uint32_t offset) const {
    const std::vector<MatchId>& ids = matchesIn(hand, file);
    const auto found =
        std::ranges::lower_bound(ids, offset, {}, [&](MatchId id) { return on(hand, detail(id)).bytes.end; });
    if (found == ids.end() || on(hand, detail(*found)).bytes.begin > offset) {
        return std::nullopt;
    }
    return *found;
}

std::optional<NameLink> Comparison::nameAt(Hand hand, MatchId id, std::uint32_t offset) const {
    const std::vector<NameLink>& names = detail(id).names;
    const auto found =
        std::ranges::find_if(names, [&](const NameLink& link) { return on(hand, link).contains(offset); });
    return found == names.end() ? std::nullopt : std::optional(*found);
}

NameUses Comparison::usesOf(MatchId id, const NameLink& link) const {
    const std::string_view left = spelling(Hand::Left, id, link);
    const std::string_view right = spelling(Hand::Right, id, link);
    NameUses uses;
    for (const NameLink& other : detail(id).names) {
        if (spelling(Hand::Left, id, other) == left && spelling(Hand::Right, id, other) == right) {
            uses.a.push_back(other.a);
            uses.b.push_back(other.b);
        }
    }
    return uses;
}

NameLink Comparison::counterpart(Hand hand, MatchId id, std::uint32_t offset) const {
    const std::vector<Token>& tokens = fileOf(hand, id).tokens.code;
    const auto wanted = static_cast<std::uint32_t>(
        std::ranges::lower_bound(tokens, offset + 1, {}, [](const Token& token) { return token.bytes().end; }) -
        tokens.begin());
    const auto distance = [&](const Run& run) {
        const std::uint64_t first = on(hand, run);
        return first + run.length <= wanted ? tokens.size() + wanted - first
                                            : first - std::min<std::uint64_t>(first, wanted);
    };
    const std::vector<Run>& runs = match(id).runs;
    const auto run = std::ranges::min_element(runs, {}, distance);
    if (run == runs.end()) {
        return {detail(id).a.bytes, detail(id).b.bytes};
    }
    const std::uint32_t first = on(hand, *run);
    const std::uint32_t step = std::clamp(wanted, first, first + run->length - 1) - first;
    return {fileOf(Hand::Left, id).tokens.code[run->a + step].bytes(),
            fileOf(Hand::Right, id).tokens.code[run->b + step].bytes()};
}

void addMarks(CodeMarks& marks, const MatchDetail& detail, Hand hand, Highlight look) {
    const PassageDetail& passage = on(hand, detail);
    look.bytes = passage.bytes;
    marks.highlights.push_back(look);
    marks.differences.insert(marks.differences.end(), passage.differences.begin(), passage.differences.end());
    for (const NameLink& link : detail.names) {
        if (link.renamed) {
            marks.renamed.push_back(on(hand, link));
        }
    }
}

std::vector<FileId> filesToList(const Side& side) {
    const auto counts = [](const MaskedFile& each) {
        return each.masked.size() != 1 || each.masked.front().size() < each.file->tokens.code.size();
    };
    const bool anyCounts = std::ranges::any_of(side, counts);
    std::vector<FileId> files;
    for (std::size_t index = 0; index < side.size(); ++index) {
        if (!anyCounts || counts(side[index])) {
            files.emplace_back(index);
        }
    }
    return files;
}

ComparisonPtr comparisonOf(const Analysis& analysis, const Pair& pair, const Control& control) {
    return std::make_shared<const Comparison>(analysis.sides[pair.a.value], analysis.sides[pair.b.value],
                                              alignmentOf(analysis, pair, control));
}

std::set<MatchId> dismissedIn(const Alignment& alignment, const Cohort& cohort, const Pair& pair,
                              const PairReview& review) {
    std::set<MatchId> dismissed;
    for (std::size_t index = 0; index < alignment.matches.size(); ++index) {
        if (review.isDismissed(cohort, pair, alignment.matches[index])) {
            dismissed.emplace(index);
        }
    }
    return dismissed;
}

} // namespace kindred::ui
