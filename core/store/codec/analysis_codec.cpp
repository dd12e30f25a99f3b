// An Analysis as parts of a few hundred kilobytes. Each is packed alone, which costs a little in size and lets all
// threads read a large case. Submissions are read before what points into them, so every position can be checked.

#include "analysis/align/renamings.h"
#include "analysis/code/own_code.h"
#include "base/lists.h"
#include "store/codec/case_codec.h"
#include "store/codec/old_warnings.h"
#include "store/codec/source_codec.h"

#include <algorithm>
#include <utility>

namespace kindred::store {

void fields(Codec& codec, Notice& notice) {
    codec(notice.path, notice.reason, notice.student, notice.wholeStudent);
    codec.choice(notice.kind, Notice::Kind::Excluded);
    if (codec.since(Version::Three)) {
        codec.choice(notice.topic, Notice::Topic::UnclearLayout);
    }
}

void fields(Codec& codec, FileCoverage& coverage) {
    codec(coverage.own);
    codec.upTo(coverage.shared, coverage.own);
}

void fields(Codec& codec, SourceAnswer& answer) {
    codec(answer.id, answer.sample);
    codec.choice(answer.status, SourceStatus::Counts);
}

void fields(Codec& codec, Settings& settings) {
    codec(settings.minTokens, settings.keptPairs, settings.findCommonCode, settings.flagLine);
    codec.since(Version::Three, settings.sourceAnswers);
}

void fields(Codec& codec, ClassFigures& figures) {
    codec(figures.comparedPairs, figures.scoringPairs);
    codec.share(figures.medianScore);
    codec(figures.automaticFlagLine);
    std::ranges::for_each(figures.histogram, std::ref(codec));
    codec.since(Version::Two, figures.strongLine, figures.borderlineLine);
}

/// Without its submissions.
void fields(Codec& codec, Cohort& cohort) {
    codec(cohort.title, cohort.layout, cohort.levelExamples, cohort.starter, cohort.skipped, cohort.warnings);
    if (!codec.since(Version::Three)) {
        restoreTopics(cohort.warnings);
    }
}

// The types below hold positions, so each comes with what those point into.

void fields(Codec& codec, Passage& passage, const Submission& submission) {
    codec.id(passage.file, submission.files.size());
    codec.range(passage.tokens, submission.files[passage.file.value]->tokens.code.size());
    codec.check(!passage.tokens.empty());
}

void fields(Codec& codec, Match& match, const Submission& a, const Submission& b) {
    codec.choice(match.kind, MatchKind::Translated);
    fields(codec, match.a, a);
    fields(codec, match.b, b);
    codec.list(match.runs, [&](Run& run) {
        codec.upTo(run.length, std::min(match.a.tokens.size(), match.b.tokens.size()));
        codec.upTo(run.a, match.a.tokens.size() - run.length, match.a.tokens.begin);
        codec.upTo(run.b, match.b.tokens.size() - run.length, match.b.tokens.begin);
    });
    if (codec.since(Version::Two)) {
        codec.list(match.unrenamed, [&](std::uint32_t& token) { codec.upTo(token, match.a.tokens.end); });
    }
}

void fields(Codec& codec, Alignment& alignment, const Pair& pair, const Analysis& analysis) {
    const Submission& a = (*analysis.cohort)[pair.a];
    const Submission& b = (*analysis.cohort)[pair.b];
    codec.list(alignment.matches, [&](Match& match) { fields(codec, match, a, b); });
    codec(alignment.filesA, alignment.filesB);
    codec.check(alignment.filesA.size() == a.files.size() && alignment.filesB.size() == b.files.size());
    codec.share(alignment.coverageA);
    codec.share(alignment.coverageB);
    codec(alignment.longestMatch);
    if (!codec.since(Version::Two)) {
        settleRenamings(alignment.matches, TaskedSide(analysis.sides[pair.a.value]),
                        TaskedSide(analysis.sides[pair.b.value]));
    }
}

void fields(Codec& codec, Pair& pair, const Analysis& analysis) {
    enum Flag : std::uint32_t { Substantial = 1, Flagged = 2, Aligned = 4 };
    std::uint32_t flags =
        pair.substantial * Substantial | pair.flagged * Flagged | (pair.alignment != nullptr) * Aligned;
    codec.id(pair.b, analysis.sides.size());
    codec.id(pair.a, pair.b.value);
    codec.share(pair.score);
    codec(pair.rareTokens);
    codec.upTo(flags, Substantial | Flagged | Aligned);
    if (codec.reading()) {
        pair.substantial = (flags & Substantial) != 0;
        pair.flagged = (flags & Flagged) != 0;
    }
    if ((flags & Aligned) != 0) {
        fields(codec, codec.shared(pair.alignment), pair, analysis);
    }
    if (codec.since(Version::Two)) {
        codec.list(pair.tasks, [&](TaskScore& task) {
            codec.id(task.task, analysis.tasks.size());
            codec.share(task.score);
        });
    }
}

void fields(Codec& codec, Side& side, const Submission& submission) {
    if (codec.reading()) {
        side = unmasked(submission.files);
    }
    for (MaskedFile& file : side) {
        std::uint32_t end = 0;
        codec.list(file.masked, [&](TokenRange& masked) {
            codec.range(masked, file.file->tokens.code.size());
            codec.check(std::exchange(end, masked.end) <= masked.begin);
        });
    }
}

void fields(Codec& codec, ClassTask& task, const Cohort& cohort) {
    auto submission = cohort.submissions.begin();
    codec(task.name);
    codec.list(task.files, [&](std::vector<FileId>& files) {
        codec.check(submission != cohort.submissions.end());
        codec.ids(files, submission++->files.size());
    });
    codec.check(submission == cohort.submissions.end());
}

void fields(Codec& codec, Group& group, const Analysis& analysis) {
    codec.ids(group.members, analysis.sides.size());
    codec.ids(group.pairs, analysis.pairs.size());
    codec.check(group.members.size() >= 2 && !group.pairs.empty() && std::ranges::is_sorted(group.members));
    for (const PairId id : group.pairs) {
        codec.check(std::ranges::binary_search(group.members, analysis[id].a) &&
                    std::ranges::binary_search(group.members, analysis[id].b));
    }
}

void fields(Codec& codec, CommonPassage& common, const Cohort& cohort) {
    codec.id(common.example, cohort.submissions.size());
    fields(codec, common.passage, cohort[common.example]);
    codec.ids(common.holders, cohort.submissions.size());
}

void fields(Codec& codec, Source& source, const Cohort& cohort) {
    codec(source.id, source.answered, source.unchanged, source.tokens, source.flags, source.sample);
    codec.choice(source.status, SourceStatus::Counts);
    codec.choice(source.sign, SourceSign::Short);
    codec.ids(source.holders, cohort.submissions.size());
    codec.id(source.example, cohort.submissions.size());
    codec.list(source.places, [&](Passage& place) { fields(codec, place, cohort[source.example]); });
    codec.check(!source.places.empty());
}

namespace {

constexpr std::size_t textPerPart = 256 << 10;
constexpr std::size_t pairsPerPart = 16'384;

/// The first part. The submissions and the pairs have parts of their own, which `readSubmissions` and `readPairs` take
/// in before anything points into them.
void headFields(Codec& codec, Analysis& analysis, const std::function<void(Cohort&)>& readSubmissions,
                const std::function<void()>& readPairs) {
    Cohort& cohort = codec.shared(analysis.cohort);
    codec(cohort);
    readSubmissions(cohort);
    if (codec.since(Version::Two)) {
        codec.list(analysis.tasks, [&](ClassTask& task) { fields(codec, task, cohort); });
    }
    readPairs();
    codec(analysis.settings, analysis.figures);
    codec.list(analysis.groups, [&](Group& group) { fields(codec, group, analysis); });
    codec.list(analysis.commonCode, [&](CommonPassage& common) { fields(codec, common, cohort); });
    if (codec.since(Version::Three)) {
        codec.list(analysis.sources, [&](Source& source) { fields(codec, source, cohort); });
    }
}

/// The fields of the item at this position of a long list.
using ItemFields = std::function<void(Codec&, std::size_t)>;

ItemFields submissionFields(Cohort& cohort, Analysis& analysis) {
    return [&](Codec& codec, std::size_t at) {
        codec(cohort.submissions[at]);
        fields(codec, analysis.sides[at], cohort.submissions[at]);
    };
}

ItemFields pairFields(Analysis& analysis) {
    return [&](Codec& codec, std::size_t at) { fields(codec, analysis.pairs[at], analysis); };
}

/// Cuts a list into parts of about this weight, and packs each on its own thread.
template <class Item>
std::vector<std::string> writeParts(const std::vector<Item>& items, auto weightOf, std::size_t weightPerPart,
                                    const ItemFields& itemFields, const Control& control) {
    std::vector<std::size_t> bounds{0};
    for (std::size_t at = 0, weight = 0; at < items.size(); ++at) {
        weight += weightOf(items[at]);
        if (weight >= weightPerPart || at + 1 == items.size()) {
            bounds.push_back(at + 1);
            weight = 0;
        }
    }
    std::vector<std::string> parts(bounds.size() - 1);
    parallelFor(parts.size(), control, Stage::Writing, [&](Task task) {
        Codec codec;
        codec.count(bounds[task.index + 1] - bounds[task.index]);
        for (std::size_t at = bounds[task.index]; at < bounds[task.index + 1]; ++at) {
            itemFields(codec, at);
        }
        parts[task.index] = packed(codec.bytes());
    });
    return parts;
}

/// `makeRoom` is told the number of items before any is read.
void readParts(std::span<const std::string_view> parts, Version version,
               const std::function<void(std::size_t)>& makeRoom, const ItemFields& itemFields, const Control& control) {
    std::vector<std::string> bytes = mappedInParallel(parts, control, Stage::Reading, unpacked);
    std::vector<std::size_t> firsts{0};
    for (const std::string& part : bytes) {
        firsts.push_back(firsts.back() + Codec(part, version).count(0));
    }
    makeRoom(firsts.back());
    parallelFor(parts.size(), control, Stage::Reading, [&](Task task) {
        const std::string part = std::move(bytes[task.index]);
        Codec codec(part, version);
        for (std::size_t at = 0, size = codec.count(0); at < size; ++at) {
            itemFields(codec, firsts[task.index] + at);
        }
        require(codec.atEnd());
    });
}

std::size_t textSizeOf(const Submission& submission) {
    return sumOf(submission.files, [](const FilePtr& file) { return file->text.size(); });
}

} // namespace

std::vector<std::string> encodeAnalysis(const Analysis& analysis, const Control& control) {
    std::vector<std::string> parts =
        writeParts(analysis.cohort->submissions, textSizeOf, textPerPart,
                   submissionFields(toWrite(*analysis.cohort), toWrite(analysis)), control);
    std::vector<std::string> pairParts =
        writeParts(analysis.pairs, [](const Pair&) { return 1; }, pairsPerPart, pairFields(toWrite(analysis)), control);
    Codec head;
    head.number(parts.size());
    head.number(pairParts.size());
    headFields(head, toWrite(analysis), [](Cohort&) {}, [] {});
    parts.insert(parts.begin(), packed(head.bytes()));
    std::ranges::move(pairParts, std::back_inserter(parts));
    return parts;
}

Analysis decodeAnalysis(const std::vector<std::string_view>& parts, Version version, const Control& control) {
    require(!parts.empty());
    const std::string bytes = unpacked(parts.front());
    Codec head(bytes, version);
    const std::span rest = std::span(parts).subspan(1);
    const std::size_t submissionParts = head.number();
    require(submissionParts <= rest.size() && head.number() == rest.size() - submissionParts);

    Analysis analysis;
    const auto readSubmissions = [&](Cohort& cohort) {
        const auto makeRoom = [&](std::size_t size) {
            cohort.submissions.resize(size);
            analysis.sides.resize(size);
        };
        readParts(rest.first(submissionParts), version, makeRoom, submissionFields(cohort, analysis), control);
    };
    const auto readPairs = [&] {
        const auto makeRoom = [&](std::size_t size) { analysis.pairs.resize(size); };
        readParts(rest.subspan(submissionParts), version, makeRoom, pairFields(analysis), control);
    };
    headFields(head, analysis, readSubmissions, readPairs);
    require(head.atEnd() && std::ranges::is_sorted(analysis.pairs, std::greater{}, &Pair::score));
    return analysis;
}

} // namespace kindred::store
