#include "report/data/json.h"

#include "analysis/rank/one_task.h"
#include "base/version.h"
#include "report/content/pair_evidence.h"
#include "report/content/source_words.h"
#include "report/content/wording.h"

#include <array>

namespace kindred {

namespace {

Json fileJson(const FilePtr& file) {
    return Json::object({{"path", file->path},
                         {"language", file->language->name},
                         {"encoding", file->encoding},
                         {"tokens", file->tokens.code.size()},
                         {"sha256", Json::unlessEmpty(file->sha256)}});
}

Json submissionJson(const Submission& submission) {
    const auto& time = submission.handedIn;
    return Json::object({{"id", submission.id},
                         {"name", submission.name},
                         {"prior", submission.prior},
                         {"reference", submission.reference},
                         {"section", Json::unlessEmpty(submission.section)},
                         {"handed_in", time ? timeWords(*time, "yyyy-MM-ddTHH:mm:ss") : Json()},
                         {"files", Json::array(submission.files, fileJson)}});
}

Json placeJson(const Excerpt& excerpt) {
    const SourceFile& file = *excerpt.file;
    Json place =
        Json::object({{"file", file.path}, {"first_line", excerpt.lines.first}, {"last_line", excerpt.lines.last}});
    if (!file.cells.empty()) {
        const std::string unit(nameOf(file.cellUnit));
        place.add({{"first_" + unit, cellAt(file, excerpt.bytes.begin)},
                   {"last_" + unit, cellAt(file, excerpt.bytes.end - 1)}});
    }
    return place;
}

Json matchJson(const MatchEvidence& match) {
    Json renames = Json::object({});
    for (const Rename& rename : match.view.renames) {
        renames.add({{rename.from, rename.to}});
    }
    return Json::object({{"kind", keywordFor(match.view.kind)},
                         {"tokens", match.view.sharedTokens},
                         {"renames", std::move(renames)},
                         {"a", placeJson(match.view.a)},
                         {"b", placeJson(match.view.b)},
                         {"also_in", match.spread.others()},
                         {"also_in_group", match.spread.inGroup},
                         {"rare_tokens", match.spread.rareTokens},
                         {"common", match.spread.rarity() == Rarity::Common},
                         {"dismissed", Json::when(match.dismissed, true)}});
}

Json telltaleJson(const Telltale& telltale) {
    constexpr std::array kinds{"comment", "string", "number", "name", "misspelling", "mistake"};
    return Json::object({{"kind", kinds.at(static_cast<std::size_t>(telltale.kind))},
                         {"text", telltale.text},
                         {"holders", telltale.holders}});
}

Json& addCoverage(Json& json, const Alignment& alignment) {
    return json.add({{"coverage_a", alignment.coverageA}, {"coverage_b", alignment.coverageB}});
}

/// `evidence` is null for a pair whose matches are not given.
Json pairJson(const Listing& listing, const Pair& pair, const PairEvidence* evidence) {
    const Analysis& analysis = listing.analysis();
    const auto taskJson = [&](const TaskStanding& each) {
        const ClassTask& task = analysis.tasks[each.task.value];
        Json json = Json::object({{"name", task.name}, {"score", each.score}, {"flagged", each.flagged}});
        return evidence == nullptr ? json : addCoverage(json, alignmentWithin(*evidence->alignment, task, pair));
    };
    const PairReview& review = listing.reviewOf(pair);
    Json json = Json::object({{"a", listing.cohort()[pair.a].id},
                              {"b", listing.cohort()[pair.b].id},
                              {"score", pair.score},
                              {"flagged", pair.flagged},
                              {"level", keywordFor(analysis.levelOf(pair))},
                              {"tasks", Json::array(tasksOf(analysis, pair), taskJson)},
                              {"decision", Json::unlessEmpty(keywordFor(review.decision))},
                              {"note", Json::unlessEmpty(review.note)},
                              {"review_of_earlier_work", Json::when(review.isAboutEarlierWork(), true)}});
    if (evidence != nullptr) {
        addCoverage(json, *evidence->alignment);
        json.add({{"longest_match", evidence->alignment->longestMatch},
                  {"reasons", Json::array(QStringList(evidence->summary.headline) + evidence->summary.facts)},
                  {"telltales", Json::array(evidence->telltales, telltaleJson)},
                  {"matches", Json::array(evidence->matches, matchJson)},
                  {"matches_left_out", evidence->matchesLeftOut()}});
    }
    return json;
}

Json idsJson(const Listing& listing, const std::vector<SubmissionId>& students) {
    return Json::array(listing.shownOf(students), [&](SubmissionId student) { return listing.cohort()[student].id; });
}

Json groupJson(const Listing& listing, const ReviewedGroup& group) {
    Json json = Json::object({{"members", idsJson(listing, group.members)}});
    if (listing.wholeClass()) {
        json.add(
            {{"decision", Json::unlessEmpty(keywordFor(group.decision))}, {"note", Json::unlessEmpty(group.note)}});
    }
    return Json::when(listing.shownOf(group.members).size() >= 2, json);
}

Json commonCodeJson(const Listing& listing, const CommonPassage& common) {
    return Json::object({{"tokens", common.passage.tokens.size()},
                         {"holders", idsJson(listing, common.holders)},
                         {"example", listing.cohort()[common.example].id},
                         {"place", placeJson(excerptOf(listing.cohort(), common))}});
}

Json sourceJson(const Listing& listing, const Source& source) {
    constexpr std::array statuses{"set_aside", "open", "counts"};
    const auto inExample = [&](Passage place) {
        return placeJson(excerptOf(listing.cohort(), {source.example, place}));
    };
    return Json::object({{"id", source.id},
                         {"status", statuses[static_cast<std::size_t>(source.status)]},
                         {"why", whyWords(source)},
                         {"holders", idsJson(listing, source.holders)},
                         {"unchanged", source.unchanged},
                         {"tokens", source.tokens},
                         {"flags", source.flags},
                         {"example", listing.cohort()[source.example].id},
                         {"places", Json::array(source.places, inExample)}});
}

} // namespace

Json noticeJson(const Notice& notice) {
    return Json::object({{"path", notice.path},
                         {"reason", notice.reason},
                         {"student", Json::unlessEmpty(notice.student)},
                         {"whole_student", Json::when(!notice.student.empty(), notice.wholeStudent)}});
}

void writeJson(const Listing& listing, Output& output, const Control& control) {
    const Analysis& analysis = listing.analysis();
    const Cohort& cohort = listing.cohort();
    JsonFile file(output, control);
    file.add({{"format", 1},
              {"version", version()},
              {"title", cohort.title},
              {"layout", cohort.layout},
              {"min_tokens", analysis.settings.minTokens},
              {"flag_line", analysis.flagLine()},
              {"strong_line", analysis.figures.strongLine},
              {"borderline_line", analysis.figures.borderlineLine},
              {"median_score", analysis.figures.medianScore},
              {"pairs_compared", analysis.figures.comparedPairs},
              {"pairs_left_out", listing.leftOut()}});
    file.addList("submissions", listing.students(), [&](SubmissionId id) { return submissionJson(cohort[id]); });
    const auto ifShown = [&](const Notice& notice) { return listing.shows(notice) ? noticeJson(notice) : Json(); };
    file.add({{"skipped", Json::array(cohort.skipped, ifShown)}, {"warnings", Json::array(cohort.warnings, ifShown)}});

    std::map<const Pair*, const PairEvidence*> evidenceOf;
    for (const PairEvidence& evidence : listing.evidence(control)) {
        evidenceOf[evidence.pair] = &evidence;
    }
    file.addList("pairs", listing.pairs(), [&](const Pair* pair) {
        return pairJson(listing, *pair, listing.detailed(*pair) ? evidenceOf.at(pair) : nullptr);
    });
    file.add({{"groups", Json::array(listing.groups(), std::bind_front(groupJson, std::cref(listing)))}});
    file.addList("common_code", listing.commonCode(), std::bind_front(commonCodeJson, std::cref(listing)));
    file.addList("sources", listing.wholeClass() ? analysis.sources : std::span<const Source>(),
                 std::bind_front(sourceJson, std::cref(listing)));
    file.finish();
}

} // namespace kindred
