#include "tests/bench/fit/classes.h"

#include "analysis/rank/class_scorer.h"
#include "ingest/read.h"

#include <fstream>
#include <iterator>
#include <random>
#include <set>

namespace kindred::bench {
namespace {

namespace fs = std::filesystem;

Ids idsOf(const std::string& a, const std::string& b) {
    return {std::min(a, b), std::max(a, b)};
}

Analysis unscored(Cohort cohort) {
    Analysis analysis =
        analyse(std::make_shared<const Cohort>(std::move(cohort)), {.flagLine = 1, .keptPairs = 0}, {.threads = 1});
    analysis.pairs.clear();
    return analysis;
}

/// Planted answers are judged against the references alone.
void labelPlanted(LabelledClass& labelled, const fs::path& list) {
    std::ifstream in(list);
    const std::set<std::string> planted{std::istream_iterator<std::string>(in), {}};
    labelled.unlisted = Label::Unknown;
    for (const Submission& student : labelled.analysis.cohort->submissions) {
        for (const Submission& other : labelled.analysis.cohort->submissions) {
            if (!student.prior && other.reference) {
                labelled.labels[idsOf(student.id, other.id)] =
                    planted.contains(student.id) ? Label::Copied : Label::Apart;
            }
        }
    }
}

} // namespace

std::vector<LabelledClass> readSet(const fs::path& corpora, const std::string& set) {
    std::string description;
    std::getline(std::ifstream(corpora / set / "set.json"), description, '\0');
    std::vector<LabelledClass> classes;
    for (const fs::path& folder : std::set<fs::path>(fs::directory_iterator(corpora / set), {})) {
        if (!fs::is_directory(folder)) {
            continue;
        }
        const auto ifThere = [&](const char* name) {
            return fs::exists(folder / name) ? std::vector{folder / name} : std::vector<fs::path>();
        };
        ReadRequest request{.paths = {folder / "submissions"}, .starter = ifThere("starter")};
        request.references = referencesAt(ifThere("references"));
        LabelledClass& labelled = classes.emplace_back(LabelledClass{set, unscored(readCohort(request))});
        labelled.unlisted = description.find("unknown") == std::string::npos ? Label::Apart : Label::Unknown;
        std::ifstream in(folder / "labels.csv");
        for (std::string a, b, label;
             std::getline(in, a, ',') && std::getline(in, b, ',') && std::getline(in, label);) {
            labelled.labels[idsOf(a, b)] = label[0] == '1'   ? Label::Copied
                                           : label[0] == '0' ? Label::Apart
                                                             : Label::Unknown;
        }
        if (!request.references.empty()) {
            labelPlanted(labelled, folder / "planted.txt");
        }
    }
    return classes;
}

std::vector<LabelledClass> drawFrom(const LabelledClass& whole, std::size_t size, std::size_t students) {
    const std::vector<Submission>& all = whole.analysis.cohort->submissions;
    std::vector<Ids> copies;
    for (const auto& [ids, label] : whole.labels) {
        if (label == Label::Copied) {
            copies.push_back(ids);
        }
    }
    std::mt19937 random(1);
    std::vector<LabelledClass> classes;
    while (size < all.size() && classes.size() * size < students) {
        std::set<std::string> ids;
        if (!copies.empty() && classes.size() % 2 == 0) {
            const Ids& pair = copies[random() % copies.size()];
            ids = {pair.first, pair.second};
        }
        while (ids.size() < size) {
            ids.insert(all[random() % all.size()].id);
        }
        Cohort cohort;
        std::ranges::copy_if(all, std::back_inserter(cohort.submissions),
                             [&ids](const Submission& one) { return ids.contains(one.id); });
        classes.push_back({whole.set, unscored(std::move(cohort)), whole.labels, whole.unlisted});
    }
    return classes;
}

MeasuredClass measure(const LabelledClass& labelled, const Weights& weights) {
    const Cohort& cohort = *labelled.analysis.cohort;
    const ClassGrams shapes(ClassGrams::Form::Shape, labelled.analysis.sides, *labelled.analysis.coded->of(cohort),
                            {.threads = 1});
    const ClassScorer scorer(labelled.analysis, shapes, weights, {.threads = 1});
    MeasuredClass measured{labelled.set, scorer.whole().independentStudents()};
    measured.copied.resize(std::ranges::count(cohort.submissions, false, &Submission::prior));
    // Where only a few pairs were judged, each of them matters to the ranking.
    const float nearLine = labelled.unlisted == Label::Unknown ? 2 * noEvidence : scorer.whole().line() - 12;
    std::set<std::string> withLabels;
    for (const auto& [ids, label] : labelled.labels) {
        withLabels.insert({ids.first, ids.second});
    }
    ScoreRow whole;
    ScoreRow best;
    for (SubmissionId a; a.value < measured.copied.size(); ++a.value) {
        scorer.whole().score(AnswerId(a.value), whole);
        scorer.score(a, best);
        const bool hasLabels = withLabels.contains(cohort[a].id);
        for (SubmissionId b(a.value + 1); b.value < cohort.submissions.size(); ++b.value) {
            const auto found =
                hasLabels ? labelled.labels.find(idsOf(cohort[a].id, cohort[b].id)) : labelled.labels.end();
            const Label label = found == labelled.labels.end() ? labelled.unlisted : found->second;
            const float evidence = best.evidence[b.value];
            if (label == Label::Unknown || (label == Label::Apart && evidence < nearLine)) {
                continue;
            }
            const bool isWhole = evidence == whole.evidence[b.value] && !cohort[b].prior;
            MeasuredPair& pair = measured.pairs.emplace_back(
                MeasuredPair{a, b, label == Label::Copied, {}, isWhole ? noEvidence : evidence});
            for (std::size_t term = 0; !cohort[b].prior && term < whole.measures.size(); ++term) {
                pair.measures.push_back(whole.measures[term][b.value]);
            }
            for (const SubmissionId id : {a, b}) {
                if (pair.copied && !cohort[id].prior) {
                    measured.copied[id.value] = true;
                }
            }
        }
    }
    return measured;
}

} // namespace kindred::bench
