#include "analysis/rank/class_scorer.h"

#include "analysis/code/library_code.h"
#include "analysis/code/own_code.h"
#include "base/lists.h"

#include <algorithm>
#include <map>

namespace kindred {
namespace {

constexpr float stepsPerEvidence = 64; // In two bytes, that spans from noEvidence to more than any pair has.

/// Two that share nothing keep their score of 0.
float discounted(float evidence, float allowance) {
    return evidence > noEvidence ? evidence - allowance : noEvidence;
}

/// The files that are in no task, as one more.
ClassTask restOf(const Analysis& analysis) {
    ClassTask rest{.files = std::vector<std::vector<FileId>>(analysis.sides.size())};
    for (std::size_t submission = 0; submission < analysis.sides.size(); ++submission) {
        std::vector<bool> taken(analysis.sides[submission].size());
        for (const ClassTask& task : analysis.tasks) {
            for (const FileId file : task.files[submission]) {
                taken[file.value] = true;
            }
        }
        for (std::size_t file = 0; file < taken.size(); ++file) {
            if (!taken[file]) {
                rest.files[submission].emplace_back(file);
            }
        }
    }
    return rest;
}

/// The task's files, of each who did it.
std::vector<Side> sidesIn(const ClassTask& task, std::span<const Side> all) {
    std::vector<Side> sides;
    for (std::size_t author = 0; author < task.files.size(); ++author) {
        if (!task.files[author].empty()) {
            std::ranges::transform(task.files[author], std::back_inserter(sides.emplace_back()),
                                   [&](FileId file) { return all[author][file.value]; });
        }
    }
    return sides;
}

std::optional<TaskId> taskOf(const SharedPart& part, std::span<const ClassTask> tasks) {
    const auto found = std::ranges::find_if(tasks, [&part](const ClassTask& task) {
        return std::ranges::binary_search(task.files[part.a.value], part.inA.file) &&
               std::ranges::binary_search(task.files[part.b.value], part.inB.file);
    });
    return found == tasks.end() ? std::nullopt : std::optional(TaskId(found - tasks.begin()));
}

/// Such a part adds nothing: the whole or the task has the same evidence, and pays less for it.
bool isMostOfAnAnswer(const SharedPart& part, std::span<const Side> sides, std::span<const ClassTask> tasks) {
    const std::optional<TaskId> task = taskOf(part, tasks);
    const auto isMostOf = [&](SubmissionId author, const Passage& passage) {
        const Side& side = sides[author.value];
        const bool isOwnTask = task && tasks[task->value].files[author.value].size() == 1;
        return std::size_t{passage.tokens.size()} * 3 >=
               2 * ownTokenCount(isOwnTask ? std::span(side).subspan(passage.file.value, 1) : std::span(side));
    };
    return isMostOf(part.a, part.inA) && isMostOf(part.b, part.inB);
}

/// By student, the evidence against all the references as one. A chat bot's next answer is like none of its earlier
/// ones throughout, but most of it is in one of them. The more references there are, the more of anybody's code they
/// have between them, so a student must also stand out from the class.
std::vector<float> pooledEvidence(const Scorer& scorer, std::size_t classSize, const Weights& weights) {
    constexpr float deviations = 2.5F;     // Taken from the lower half, which those who used a reference do not reach.
    constexpr float evidencePerShare = 40; // About what the same share of one answer would give.
    std::vector<float> shares(classSize);
    for (std::size_t student = 0; student < classSize; ++student) {
        shares[student] = scorer.referencedShare(AnswerId(student));
    }
    std::vector<float> sorted = shares;
    std::ranges::sort(sorted);
    // Those who wrote nothing, or in another language, say nothing of what is usual.
    sorted.erase(sorted.begin(), std::find_if(sorted.begin(), sorted.end() - 1, [](float share) { return share > 0; }));
    const float median = sorted[sorted.size() / 2];
    // Among a few, code that is usual for the task seems rare.
    const float least = weights.referencedShare + 1 / scorer.independentStudents();
    const float line = std::max(least, median + deviations * (median - sorted[sorted.size() / 6]));
    for (float& share : shares) {
        share = scorer.line() + evidencePerShare * (share - line);
    }
    return shares;
}

} // namespace

/// Makes the features of each task's answers, and gathers those of the whole submissions on the way.
class ClassScorer::Reader {
public:
    Reader(const Analysis& analysis, std::span<const Author> authors, const Control& control)
        : sides_(analysis.sides), control_(control),
          extractor_(unmasked(analysis.cohort->starter), givenCodeOf(analysis)),
          classSize_(std::ranges::count(authors, Author::Student)), written_(analysis.sides),
          whole_{std::vector<Features>(sides_.size()),
                 {authors.begin(), authors.end()},
                 samplingFor(medianOwnTokens(sides_.first(classSize_)))} {}

    static std::vector<SubmissionId> authorsOf(const ClassTask& task) {
        return filtered(positionsIn<SubmissionId>(task.files),
                        [&task](SubmissionId id) { return !task.files[id.value].empty(); });
    }

    /// A task that is not scored by itself gives no features but to the whole.
    Answers read(const ClassTask& task, bool isScored) {
        const std::vector<SubmissionId> authors = authorsOf(task);
        Answers answers{std::vector<Features>(authors.size()),
                        mapped(authors, [this](SubmissionId author) { return whole_.authors[author.value]; })};
        const std::vector<Side> sides = sidesIn(task, sides_);
        const std::size_t students = std::ranges::count(answers.authors, Author::Student);
        std::vector<Side> written = students == 0 ? sides : withoutLibraryCode(sides, students, control_);
        // A task is one of many, so half as many of its features do.
        answers.sampling =
            isScored ? std::min(whole_.sampling, samplingFor(2 * medianOwnTokens(std::span(sides).first(students))))
                     : whole_.sampling;
        parallelFor(authors.size(), control_, Stage::Indexing, [&](Task step) {
            const std::size_t author = authors[step.index].value;
            Features features = extractor_.featuresOf(sides[step.index], written[step.index], answers.sampling);
            if (!isScored && whole_.features[author].keys.empty()) {
                whole_.features[author] = std::move(features);
            } else {
                whole_.features[author].add(features, whole_.sampling);
                answers.features[step.index] = std::move(features);
            }
            for (std::size_t file = 0; file < task.files[author].size(); ++file) {
                written_[author][task.files[author][file].value] = std::move(written[step.index][file]);
            }
        });
        return answers;
    }

    Answers takeWhole() { return std::move(whole_); }

    /// Each side without its starter code and library code.
    std::span<const Side> written() const { return written_; }

    /// Reads the names of the files that these parts lie in. One file often has many.
    void prepareFor(std::span<const SharedPart> parts) {
        for (const SharedPart& part : parts) {
            roles_[{part.a, part.inA.file}];
            roles_[{part.b, part.inB.file}];
        }
        const auto files = mapped(roles_, [](FileRoles::value_type& file) { return &file; });
        parallelFor(files.size(), control_, Stage::Indexing, [&](Task task) {
            auto& [place, roles] = *files[task.index];
            roles = std::make_unique<NameRoles>(Side{fileAt(place)});
        });
    }

    /// The passage is one of those parts'.
    Features featuresOf(SubmissionId author, const Passage& passage) const {
        const Place place{author, passage.file};
        return extractor_.featuresOf(fileAt(place), *roles_.at(place), passage.tokens, whole_.sampling);
    }

private:
    struct Place {
        SubmissionId author;
        FileId file;
        friend auto operator<=>(const Place&, const Place&) = default;
    };
    using FileRoles = std::map<Place, std::unique_ptr<NameRoles>>;

    const MaskedFile& fileAt(Place place) const { return written_[place.author.value][place.file.value]; }

    std::span<const Side> sides_;
    const Control& control_;
    FeatureExtractor extractor_;
    std::size_t classSize_;
    std::vector<Side> written_;
    Answers whole_;
    FileRoles roles_;
};

ClassScorer::ClassScorer(const Analysis& analysis, const ClassGrams& shapes, const Weights& weights,
                         const Control& control)
    : weights_(weights) {
    for (const Submission& one : analysis.cohort->submissions) {
        if (one.prior && one.reference) {
            references_.emplace_back(authors_.size());
        }
        authors_.push_back(!one.prior ? Author::Student : one.reference ? Author::Reference : Author::Prior);
    }
    Reader reader(analysis, authors_, control);
    reader.read(restOf(analysis), false);
    for (const ClassTask& task : analysis.tasks) {
        Answers answers = reader.read(task, true);
        tasks_.push_back(
            scoreTask(std::move(answers), sidesIn(task, reader.written()), Reader::authorsOf(task), control));
    }
    const auto classSize = static_cast<std::size_t>(std::ranges::count(authors_, Author::Student));
    std::vector<SharedPart> parts;
    const auto scoreWhole = [&](const Control& quiet) { whole_.emplace(reader.takeWhole(), weights, quiet); };
    const auto findParts = [&](const Control& quiet) {
        parts = sharedPartsIn(reader.written(), shapes, classSize, quiet);
    };
    runTogether(control, Stage::Indexing, {scoreWhole, findParts});
    // A task's pair must pass the task's own line, and by more where there are more tasks.
    for (TaskTable& task : tasks_) {
        task.allowance = task.line - whole_->line() + weights.perLogTask * static_cast<float>(std::log(tasks_.size()));
    }
    translations_.emplace(reader.written(), static_cast<std::uint32_t>(classSize), control);
    std::erase_if(parts,
                  [&](const SharedPart& part) { return isMostOfAnAnswer(part, reader.written(), analysis.tasks); });
    // Long submissions give a part as many more chances as further tasks would.
    constexpr double tokensPerChance = 2500;
    const auto tokens = static_cast<double>(medianOwnTokens(reader.written().first(classSize)));
    const float allowance =
        weights.part + weights.perLogTask * static_cast<float>(std::log(std::max(tokens / tokensPerChance, 1.0)));
    reader.prepareFor(parts);
    std::vector<float> evidence(parts.size());
    parallelFor(parts.size(), control, Stage::Ranking, [&](Task task) {
        const SharedPart& part = parts[task.index];
        Features a = reader.featuresOf(part.a, part.inA);
        Features b = reader.featuresOf(part.b, part.inB);
        // Two people hardly choose the same words by chance, so a word of prose counts for many tokens of code.
        constexpr float tokensPerWord = 8;
        const bool isProse = analysis.sides[part.a.value][part.inA.file.value].file->language->name == "text";
        const float hundreds =
            static_cast<float>(std::max(std::min(a.tokens, b.tokens), 1U)) * (isProse ? tokensPerWord : 1) / 100;
        evidence[task.index] = whole_->evidenceFor(std::move(a), std::move(b)) -
                               (part.isPatch ? 0 : allowance + weights.shortPart / hundreds);
    });
    parts_.resize(classSize);
    for (std::size_t index = 0; index < parts.size(); ++index) {
        parts_[parts[index].a.value].push_back({parts[index].b, taskOf(parts[index], analysis.tasks), evidence[index]});
    }

    for (const Source& source : analysis.sources) {
        if (source.status == SourceStatus::Counts) {
            forbidden_.push_back(source.holders);
        }
    }
    if (!references_.empty()) {
        pooled_ = pooledEvidence(*whole_, classSize, weights);
    }

    const auto priors = static_cast<std::size_t>(std::ranges::count(authors_, Author::Prior));
    const auto rivals = static_cast<float>(std::min(priors, mostRivals));
    const double ratio = rivals / std::max(whole_->independentStudents(), 2.0F);
    priorAllowance_ = weights.linePerLogStudent * static_cast<float>(std::log(std::max(ratio, 1.0)));
}

ClassScorer::TaskTable ClassScorer::scoreTask(Answers answers, std::span<const Side> sides,
                                              std::vector<SubmissionId> authors, const Control& control) const {
    TaskTable table{std::move(authors), std::vector<std::optional<AnswerId>>(authors_.size())};
    for (std::size_t answer = 0; answer < table.authors.size(); ++answer) {
        table.answers[table.authors[answer].value] = AnswerId(answer);
    }
    table.rows.resize(std::ranges::count(answers.authors, Author::Student));
    const Scorer scorer(std::move(answers), weights_, control);
    const TranslationScorer translations(sides, static_cast<std::uint32_t>(table.rows.size()), control);
    table.line = scorer.line();
    std::vector<ScoreRow> rows(control.workerCount());
    parallelFor(table.rows.size(), control, Stage::Ranking, [&](Task task) {
        scorer.score(AnswerId(task.index), rows[task.worker]);
        translations.addEvidence(task.index, rows[task.worker].evidence);
        const std::span<const float> evidence = std::span(rows[task.worker].evidence).subspan(task.index + 1);
        table.rows[task.index].resize(evidence.size());
        std::ranges::transform(evidence, table.rows[task.index].begin(), [](float value) {
            return static_cast<std::int16_t>(std::min(value, -noEvidence) * stepsPerEvidence);
        });
    });
    return table;
}

float ClassScorer::TaskTable::evidenceOf(AnswerId a, AnswerId b) const {
    return static_cast<float>(rows[a.value][b.value - a.value - 1]) / stepsPerEvidence;
}

float ClassScorer::allowanceFor(SubmissionId b) const {
    const Author author = authors_[b.value];
    return author == Author::Student ? 0 : author == Author::Prior ? priorAllowance_ : weights_.reference;
}

void ClassScorer::score(SubmissionId a, ScoreRow& row) const {
    whole_->score(AnswerId(a.value), row);
    std::vector<float>& evidence = row.evidence;
    translations_->addEvidence(a.value, evidence);
    for (const TaskTable& task : tasks_) {
        if (const std::optional<AnswerId> own = task.answers[a.value]) {
            for (AnswerId other(own->value + 1); other.value < task.authors.size(); ++other.value) {
                float& best = evidence[task.authors[other.value].value];
                best = std::max(best, discounted(task.evidenceOf(*own, other), task.allowance));
            }
        }
    }
    for (const ScoredPart& part : parts_[a.value]) {
        evidence[part.b.value] = std::max(evidence[part.b.value], part.evidence);
    }
    for (const std::vector<SubmissionId>& holders : forbidden_) {
        if (const auto own = std::ranges::find(holders, a); own != holders.end()) {
            std::for_each(own + 1, holders.end(),
                          [&](SubmissionId b) { evidence[b.value] = std::max(evidence[b.value], whole_->line() + 1); });
        }
    }
    for (SubmissionId b(parts_.size()); b.value < evidence.size(); ++b.value) {
        evidence[b.value] = discounted(evidence[b.value], allowanceFor(b));
    }
    // The references together speak through the closest of them.
    float closest = noEvidence;
    for (const SubmissionId reference : references_) {
        closest = std::max(closest, evidence[reference.value]);
    }
    for (const SubmissionId reference : references_) {
        if (evidence[reference.value] == closest && closest > noEvidence) {
            evidence[reference.value] = std::max(closest, pooled_[a.value]);
        }
    }
}

std::vector<TaskScore> ClassScorer::taskScores(SubmissionId a, SubmissionId b) const {
    std::vector<TaskScore> scores;
    scores.reserve(std::ranges::count_if(
        tasks_, [=](const TaskTable& task) { return task.answers[a.value] && task.answers[b.value]; }));
    const auto ownParts = std::ranges::equal_range(parts_[a.value], b, {}, &ScoredPart::b);
    for (TaskId id; id.value < tasks_.size(); ++id.value) {
        const TaskTable& task = tasks_[id.value];
        if (task.answers[a.value] && task.answers[b.value]) {
            float evidence =
                discounted(task.evidenceOf(*task.answers[a.value], *task.answers[b.value]), task.allowance);
            for (const ScoredPart& part : ownParts) {
                evidence = part.task == id ? std::max(evidence, part.evidence) : evidence;
            }
            scores.push_back({id, scoreOf(discounted(evidence, allowanceFor(b)))});
        }
    }
    return scores;
}

} // namespace kindred
