// An Analysis as parts of a few hundred kilobytes. Each is packed alone, which costs a little in size and lets all
// threads read a large case. Submissions are read before what points into them, so every position can be checked.

#include "analysis/align/renamings.h"
#include "store/codec/case_codec.h"
#include "store/codec/old_warnings.h"
#include "store/codec/source_codec.h"

#include <algorithm>
#include <utility>

namespace kindred::store {

namespace {

constexpr std::size_t textPerPart = 256 << 10;
constexpr std::size_t pairsPerPart = 16'384;

void writePassage(Writer& writer, const Passage& passage) {
    writer.number(passage.file.value);
    writer.range(passage.tokens);
}

Passage readPassage(Reader& reader, const Submission& submission) {
    const FileId file(reader.below(submission.files.size()));
    const Passage passage{file, reader.range<TokenRange>(submission.files[file.value]->tokens.code.size())};
    require(!passage.tokens.empty());
    return passage;
}

void writeAlignment(Writer& writer, const Alignment& alignment) {
    writer.list(alignment.matches, [&](const Match& match) {
        writer.number(static_cast<std::uint64_t>(match.kind));
        writePassage(writer, match.a);
        writePassage(writer, match.b);
        writer.list(match.runs, [&](Run run) {
            writer.number(run.length);
            writer.number(run.a - match.a.tokens.begin);
            writer.number(run.b - match.b.tokens.begin);
        });
        writer.list(match.unrenamed, [&](std::uint32_t token) { writer.number(token); });
    });
    for (const auto* files : {&alignment.filesA, &alignment.filesB}) {
        writer.list(*files, [&](FileCoverage coverage) {
            writer.number(coverage.own);
            writer.number(coverage.shared);
        });
    }
    writer.real(alignment.coverageA);
    writer.real(alignment.coverageB);
    writer.number(alignment.longestMatch);
}

Match readMatch(Reader& reader, const Submission& a, const Submission& b) {
    Match match{reader.choice(MatchKind::Translated), readPassage(reader, a), readPassage(reader, b)};
    match.runs = reader.list([&] {
        const std::uint32_t length = reader.upTo(std::min(match.a.tokens.size(), match.b.tokens.size()));
        return Run{match.a.tokens.begin + reader.upTo(match.a.tokens.size() - length),
                   match.b.tokens.begin + reader.upTo(match.b.tokens.size() - length), length};
    });
    if (reader.since(Version::Two)) {
        match.unrenamed = reader.list([&] { return reader.upTo(match.a.tokens.end); });
    }
    return match;
}

AlignmentPtr readAlignment(Reader& reader, const Analysis& analysis, const Pair& pair) {
    const Submission& a = (*analysis.cohort)[pair.a];
    const Submission& b = (*analysis.cohort)[pair.b];
    const auto coverage = [&] {
        const std::uint32_t own = reader.upTo();
        return FileCoverage{.shared = reader.upTo(own), .own = own};
    };
    Alignment alignment{reader.list([&] { return readMatch(reader, a, b); }),
                        reader.list(coverage),
                        reader.list(coverage),
                        reader.share(),
                        reader.share(),
                        reader.upTo()};
    require(alignment.filesA.size() == a.files.size() && alignment.filesB.size() == b.files.size());
    if (!reader.since(Version::Two)) {
        settleRenamings(alignment.matches, TaskedSide(analysis.sides[pair.a.value]),
                        TaskedSide(analysis.sides[pair.b.value]));
    }
    return std::make_shared<const Alignment>(std::move(alignment));
}

void writePair(Writer& writer, const Pair& pair) {
    writer.number(pair.b.value);
    writer.number(pair.a.value);
    writer.real(pair.score);
    writer.number(pair.rareTokens);
    writer.number((pair.substantial ? 1 : 0) | (pair.flagged ? 2 : 0) | (pair.alignment ? 4 : 0));
    if (pair.alignment) {
        writeAlignment(writer, *pair.alignment);
    }
    writer.list(pair.tasks, [&](TaskScore task) {
        writer.number(task.task.value);
        writer.real(task.score);
    });
}

Pair readPair(Reader& reader, const Analysis& analysis) {
    const Cohort& cohort = *analysis.cohort;
    const SubmissionId b(reader.below(cohort.submissions.size()));
    Pair pair{SubmissionId(reader.below(b.value)), b, reader.share(), reader.upTo()};
    const std::uint32_t flags = reader.upTo(7);
    pair.substantial = (flags & 1) != 0;
    pair.flagged = (flags & 2) != 0;
    if ((flags & 4) != 0) {
        pair.alignment = readAlignment(reader, analysis, pair);
    }
    if (reader.since(Version::Two)) {
        pair.tasks =
            reader.list([&] { return TaskScore{TaskId(reader.below(analysis.tasks.size())), reader.share()}; });
    }
    return pair;
}

void writeSide(Writer& writer, const Side& side) {
    for (const MaskedFile& file : side) {
        writer.list(file.masked, [&](TokenRange masked) { writer.range(masked); });
    }
}

Side readSide(Reader& reader, const Submission& submission) {
    Side side;
    side.reserve(submission.files.size());
    for (const FilePtr& file : submission.files) {
        std::uint32_t end = 0;
        side.push_back({file, reader.list([&] {
                            const auto masked = reader.range<TokenRange>(file->tokens.code.size());
                            require(std::exchange(end, masked.end) <= masked.begin);
                            return masked;
                        })});
    }
    return side;
}

void writeCohortDetails(Writer& writer, const Cohort& cohort) {
    writer.text(cohort.title);
    writer.text(cohort.layout);
    writer.texts(cohort.levelExamples);
    writer.list(cohort.starter, [&](const FilePtr& file) { writeFile(writer, *file); });
    for (const auto* notices : {&cohort.skipped, &cohort.warnings}) {
        writer.list(*notices, [&](const Notice& notice) {
            writer.text(notice.path);
            writer.text(notice.reason);
            writer.text(notice.student);
            writer.flag(notice.wholeStudent);
            writer.number(static_cast<std::uint64_t>(notice.kind));
        });
    }
}

void readCohortDetails(Reader& reader, Cohort& cohort) {
    cohort.title = reader.text();
    cohort.layout = reader.text();
    cohort.levelExamples = reader.texts();
    cohort.starter = reader.list([&] { return readFile(reader); });
    for (auto* notices : {&cohort.skipped, &cohort.warnings}) {
        *notices = reader.list([&] {
            return Notice{reader.text(), reader.text(), reader.text(), reader.flag(),
                          reader.choice(Notice::Kind::Excluded)};
        });
    }
    restoreTopics(cohort.warnings);
}

void writeTask(Writer& writer, const ClassTask& task) {
    writer.text(task.name);
    writer.list(task.files, [&](const std::vector<FileId>& files) {
        writer.list(files, [&](FileId file) { writer.number(file.value); });
    });
}

ClassTask readTask(Reader& reader, const Cohort& cohort) {
    ClassTask task{reader.text()};
    require(reader.count() == cohort.submissions.size());
    for (const Submission& submission : cohort.submissions) {
        task.files.push_back(reader.list([&] { return FileId(reader.below(submission.files.size())); }));
    }
    return task;
}

void writeFindings(Writer& writer, const Analysis& analysis) {
    const Settings& settings = analysis.settings;
    writer.number(settings.minTokens);
    writer.number(settings.keptPairs);
    writer.flag(settings.findCommonCode);
    writer.optionalReal(settings.flagLine);

    const ClassFigures& figures = analysis.figures;
    writer.number(figures.comparedPairs);
    writer.number(figures.scoringPairs);
    writer.real(figures.medianScore);
    writer.real(figures.automaticFlagLine);
    for (const std::uint64_t count : figures.histogram) {
        writer.number(count);
    }
    writer.optionalReal(figures.strongLine);
    writer.optionalReal(figures.borderlineLine);

    const auto writeId = [&](auto id) { writer.number(id.value); };
    writer.list(analysis.groups, [&](const Group& group) {
        writer.list(group.members, writeId);
        writer.list(group.pairs, writeId);
    });
    writer.list(analysis.commonCode, [&](const CommonPassage& common) {
        writeId(common.example);
        writePassage(writer, common.passage);
        writer.list(common.holders, writeId);
    });
}

void readFindings(Reader& reader, Analysis& analysis) {
    Settings& settings = analysis.settings;
    settings.minTokens = reader.upTo();
    settings.keptPairs = static_cast<std::size_t>(std::min<std::uint64_t>(reader.number(), SIZE_MAX));
    settings.findCommonCode = reader.flag();
    settings.flagLine = reader.optionalReal();

    ClassFigures& figures = analysis.figures;
    figures = {reader.number(), reader.number(), reader.share(), reader.real()};
    for (std::uint64_t& count : figures.histogram) {
        count = reader.number();
    }
    if (reader.since(Version::Two)) {
        figures.strongLine = reader.optionalReal();
        figures.borderlineLine = reader.optionalReal();
    }

    const Cohort& cohort = *analysis.cohort;
    const auto student = [&] { return SubmissionId(reader.below(cohort.submissions.size())); };
    analysis.groups = reader.list([&] {
        Group group{reader.list(student), reader.list([&] { return PairId(reader.below(analysis.pairs.size())); })};
        require(group.members.size() >= 2 && !group.pairs.empty() && std::ranges::is_sorted(group.members));
        for (const PairId id : group.pairs) {
            require(std::ranges::binary_search(group.members, analysis[id].a) &&
                    std::ranges::binary_search(group.members, analysis[id].b));
        }
        return group;
    });
    analysis.commonCode = reader.list([&] {
        const SubmissionId example = student();
        return CommonPassage{example, readPassage(reader, cohort[example]), reader.list(student)};
    });
}

/// Decodes each part's list on its own thread, and joins them in order.
template <class Item, class ReadOne>
std::vector<Item> readLists(std::span<const std::string_view> parts, Version version, const Control& control,
                            ReadOne readOne) {
    std::vector<std::vector<Item>> lists(parts.size());
    parallelFor(parts.size(), control, Stage::Reading, [&](Task task) {
        const std::string bytes = unpacked(parts[task.index]);
        Reader reader(bytes, version);
        lists[task.index] = reader.list([&] { return readOne(reader); });
        require(reader.atEnd());
    });
    std::size_t total = 0;
    for (const std::vector<Item>& list : lists) {
        total += list.size();
    }
    std::vector<Item> items;
    items.reserve(total);
    for (std::vector<Item>& list : lists) {
        std::ranges::move(list, std::back_inserter(items));
    }
    return items;
}

} // namespace

std::vector<std::string> encodeAnalysis(const Analysis& analysis, const Control& control) {
    const std::vector<Submission>& submissions = analysis.cohort->submissions;
    const std::vector<std::size_t> ends = batchEnds(submissions, textPerPart);
    const std::size_t pairParts = (analysis.pairs.size() + pairsPerPart - 1) / pairsPerPart;
    std::vector<std::string> parts(1 + ends.size() + pairParts);
    parallelFor(parts.size(), control, Stage::Writing, [&](Task task) {
        Writer writer;
        if (task.index == 0) {
            writer.number(ends.size());
            writer.number(pairParts);
            writeCohortDetails(writer, *analysis.cohort);
            writer.list(analysis.tasks, [&](const ClassTask& one) { writeTask(writer, one); });
            writeFindings(writer, analysis);
        } else if (const std::size_t batch = task.index - 1; batch < ends.size()) {
            const std::size_t first = batch == 0 ? 0 : ends[batch - 1];
            writer.number(ends[batch] - first);
            for (std::size_t index = first; index < ends[batch]; ++index) {
                writeSubmission(writer, submissions[index]);
                writeSide(writer, analysis.sides[index]);
            }
        } else {
            const auto rest = std::span(analysis.pairs).subspan((batch - ends.size()) * pairsPerPart);
            writer.list(rest.first(std::min(rest.size(), pairsPerPart)),
                        [&](const Pair& pair) { writePair(writer, pair); });
        }
        parts[task.index] = packed(writer.bytes());
    });
    return parts;
}

Analysis decodeAnalysis(const std::vector<std::string_view>& parts, Version version, const Control& control) {
    require(!parts.empty());
    const std::string head = unpacked(parts.front());
    Reader reader(head, version);
    const std::size_t submissionParts = reader.upTo();
    require(1 + submissionParts + reader.upTo() == parts.size());

    const auto cohort = std::make_shared<Cohort>();
    Analysis analysis{cohort};
    readCohortDetails(reader, *cohort);
    struct Student {
        Submission submission;
        Side side;
    };
    for (Student& student :
         readLists<Student>(std::span(parts).subspan(1, submissionParts), version, control, [](Reader& part) {
             Student one{readSubmission(part)};
             one.side = readSide(part, one.submission);
             return one;
         })) {
        cohort->submissions.push_back(std::move(student.submission));
        analysis.sides.push_back(std::move(student.side));
    }
    if (reader.since(Version::Two)) {
        analysis.tasks = reader.list([&] { return readTask(reader, *cohort); });
    }
    analysis.pairs = readLists<Pair>(std::span(parts).subspan(1 + submissionParts), version, control,
                                     [&](Reader& part) { return readPair(part, analysis); });
    require(std::ranges::is_sorted(analysis.pairs, std::greater{}, &Pair::score));
    readFindings(reader, analysis);
    require(reader.atEnd());
    return analysis;
}

} // namespace kindred::store
