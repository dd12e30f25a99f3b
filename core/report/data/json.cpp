#include "report/data/json.h"

#include "analysis/rank/one_task.h"
#include "base/version.h"
#include "report/content/pair_evidence.h"
#include "report/content/source_words.h"
#include "report/content/wording.h"
#include "report/data/json_notice.h"
#include "report/output/json_elements.h"

#include <array>

namespace kindred {

namespace {

class JsonReport {
public:
    JsonReport(const Listing& listing, JsonWriter& json, Output& output)
        : listing_(listing), cohort_(listing.cohort()), output_(output), json_(json) {}

    void write(const Control& control) {
        json_.beginObject().key("format").integer(1).key("version").string(version());
        json_.key("title").string(cohort_.title).key("layout").string(cohort_.layout);
        writeFigures();
        json_.key("submissions").beginArray();
        for (const SubmissionId student : listing_.students()) {
            writeSubmission(cohort_[student]);
        }
        json_.endArray();
        writeNotices("skipped", cohort_.skipped);
        writeNotices("warnings", cohort_.warnings);
        writePairs(control);
        writeGroups();
        writeCommonCode();
        writeSources();
        output_.write(json_.endObject().take());
    }

private:
    void writeFigures() {
        const Analysis& analysis = listing_.analysis();
        json_.key("min_tokens").integer(analysis.settings.minTokens).key("flag_line").real(analysis.flagLine());
        if (analysis.figures.strongLine) {
            json_.key("strong_line").real(*analysis.figures.strongLine);
        }
        if (analysis.figures.borderlineLine) {
            json_.key("borderline_line").real(*analysis.figures.borderlineLine);
        }
        json_.key("median_score").real(analysis.figures.medianScore);
        json_.key("pairs_compared").integer(analysis.figures.comparedPairs);
        json_.key("pairs_left_out").integer(listing_.leftOut());
    }

    void writeSubmission(const Submission& submission) {
        json_.beginObject().key("id").string(submission.id).key("name").string(submission.name);
        json_.key("prior").boolean(submission.prior).key("reference").boolean(submission.reference);
        if (!submission.section.empty()) {
            json_.key("section").string(submission.section);
        }
        if (submission.handedIn) {
            json_.key("handed_in").string(timeWords(*submission.handedIn, "yyyy-MM-ddTHH:mm:ss").toStdString());
        }
        json_.key("files").beginArray();
        for (const FilePtr& file : submission.files) {
            json_.beginObject().key("path").string(file->path).key("language").string(file->language->name);
            json_.key("encoding").string(file->encoding).key("tokens").integer(file->tokens.code.size());
            if (!file->sha256.empty()) {
                json_.key("sha256").string(file->sha256);
            }
            json_.endObject();
        }
        output_.write(json_.endArray().endObject().take());
    }

    void writeNotices(std::string_view key, const std::vector<Notice>& notices) {
        json_.key(key).beginArray();
        for (const Notice& notice : notices) {
            if (listing_.shows(notice)) {
                writeNotice(json_, notice);
            }
        }
        json_.endArray();
    }

    void writePairs(const Control& control) {
        std::map<const Pair*, const PairEvidence*> evidenceOf;
        for (const PairEvidence& evidence : listing_.evidence(control)) {
            evidenceOf[evidence.pair] = &evidence;
        }
        json_.key("pairs").beginArray();
        writeElements(json_, output_, listing_.pairs().size(), control, [&](JsonWriter& element, std::size_t index) {
            const Pair* pair = listing_.pairs()[index];
            const auto found = evidenceOf.find(pair);
            JsonReport(listing_, element, output_)
                .writePair(*pair, found == evidenceOf.end() ? nullptr : found->second);
        });
        json_.endArray();
    }

    /// `evidence` is null for a pair whose matches are not given.
    void writePair(const Pair& pair, const PairEvidence* evidence) {
        const Analysis& analysis = listing_.analysis();
        json_.beginObject().key("a").string(cohort_[pair.a].id).key("b").string(cohort_[pair.b].id);
        json_.key("score").real(pair.score).key("flagged").boolean(pair.flagged);
        json_.key("level").string(keywordFor(analysis.levelOf(pair))).key("tasks").beginArray();
        for (const TaskStanding& each : tasksOf(analysis, pair)) {
            const ClassTask& task = analysis.tasks[each.task.value];
            json_.beginObject().key("name").string(task.name).key("score").real(each.score);
            json_.key("flagged").boolean(each.flagged);
            if (evidence != nullptr) {
                writeCoverage(alignmentWithin(*evidence->alignment, task, pair));
            }
            json_.endObject();
        }
        json_.endArray();
        writeReview(listing_.reviewOf(pair).decision, listing_.reviewOf(pair).note);
        if (listing_.reviewOf(pair).isAboutEarlierWork()) {
            json_.key("review_of_earlier_work").boolean(true);
        }
        if (evidence != nullptr) {
            writeEvidence(*evidence);
        }
        json_.endObject();
    }

    void writeReview(Decision decision, const std::string& note) {
        if (decision != Decision::Undecided) {
            json_.key("decision").string(keywordFor(decision));
        }
        if (!note.empty()) {
            json_.key("note").string(note);
        }
    }

    void writeCoverage(const Alignment& alignment) {
        json_.key("coverage_a").real(alignment.coverageA).key("coverage_b").real(alignment.coverageB);
    }

    void writeEvidence(const PairEvidence& evidence) {
        writeCoverage(*evidence.alignment);
        json_.key("longest_match").integer(evidence.alignment->longestMatch).key("reasons").beginArray();
        for (const QString& reason : QStringList(evidence.summary.headline) + evidence.summary.facts) {
            json_.string(reason.toStdString());
        }
        json_.endArray().key("telltales").beginArray();
        for (const Telltale& telltale : evidence.telltales) {
            constexpr std::array kinds{"comment", "string", "number", "name", "misspelling", "mistake"};
            json_.beginObject().key("kind").string(kinds.at(static_cast<std::size_t>(telltale.kind)));
            json_.key("text").string(telltale.text).key("holders").integer(telltale.holders).endObject();
        }
        json_.endArray().key("matches").beginArray();
        for (const MatchEvidence& match : evidence.matches) {
            writeMatch(match);
        }
        json_.endArray().key("matches_left_out").integer(evidence.matchesLeftOut());
    }

    void writeMatch(const MatchEvidence& match) {
        json_.beginObject().key("kind").string(keywordFor(match.view.kind));
        json_.key("tokens").integer(match.view.sharedTokens).key("renames").beginObject();
        for (const Rename& rename : match.view.renames) {
            json_.key(rename.from).string(rename.to);
        }
        json_.endObject();
        writePlace("a", match.view.a);
        writePlace("b", match.view.b);
        json_.key("also_in").integer(match.spread.others()).key("also_in_group").integer(match.spread.inGroup);
        json_.key("rare_tokens").integer(match.spread.rareTokens);
        json_.key("common").boolean(match.spread.rarity() == Rarity::Common);
        if (match.dismissed) {
            json_.key("dismissed").boolean(true);
        }
        json_.endObject();
    }

    void writePlace(std::string_view key, const Excerpt& excerpt) {
        json_.key(key);
        writePlace(excerpt);
    }

    void writePlace(const Excerpt& excerpt) {
        json_.beginObject().key("file").string(excerpt.file->path);
        json_.key("first_line").integer(excerpt.lines.first).key("last_line").integer(excerpt.lines.last);
        if (!excerpt.file->cells.empty()) {
            const std::string unit(nameOf(excerpt.file->cellUnit));
            json_.key("first_" + unit).integer(cellAt(*excerpt.file, excerpt.bytes.begin));
            json_.key("last_" + unit).integer(cellAt(*excerpt.file, excerpt.bytes.end - 1));
        }
        json_.endObject();
    }

    void writeIds(std::string_view key, const std::vector<SubmissionId>& students) {
        json_.key(key).beginArray();
        for (const SubmissionId student : listing_.shownOf(students)) {
            json_.string(cohort_[student].id);
        }
        json_.endArray();
    }

    void writeGroups() {
        json_.key("groups").beginArray();
        for (const ReviewedGroup& group : listing_.groups()) {
            if (listing_.shownOf(group.members).size() >= 2) {
                json_.beginObject();
                writeIds("members", group.members);
                if (listing_.wholeClass()) {
                    writeReview(group.decision, group.note);
                }
                json_.endObject();
            }
        }
        json_.endArray();
    }

    void writeCommonCode() {
        json_.key("common_code").beginArray();
        for (const CommonPassage& common : listing_.commonCode()) {
            json_.beginObject().key("tokens").integer(common.passage.tokens.size());
            writeIds("holders", common.holders);
            json_.key("example").string(cohort_[common.example].id);
            writePlace("place", excerptOf(cohort_, common));
            json_.endObject();
        }
        json_.endArray();
    }

    void writeSources() {
        constexpr std::array statuses{"set_aside", "open", "counts"};
        json_.key("sources").beginArray();
        for (const Source& source : listing_.wholeClass() ? listing_.analysis().sources : std::span<const Source>()) {
            json_.beginObject().key("id").string(source.id);
            json_.key("status").string(statuses[static_cast<std::size_t>(source.status)]);
            json_.key("why").string(whyWords(source).toStdString());
            writeIds("holders", source.holders);
            json_.key("unchanged").integer(source.unchanged).key("tokens").integer(source.tokens);
            json_.key("flags").integer(source.flags).key("example").string(cohort_[source.example].id);
            json_.key("places").beginArray();
            for (const Passage& place : source.places) {
                writePlace(excerptOf(cohort_, {source.example, place}));
            }
            json_.endArray().endObject();
        }
        json_.endArray();
    }

    const Listing& listing_;
    const Cohort& cohort_;
    Output& output_;
    JsonWriter& json_;
};

} // namespace

void writeJson(const Listing& listing, Output& output, const Control& control) {
    JsonWriter json;
    JsonReport(listing, json, output).write(control);
}

} // namespace kindred
