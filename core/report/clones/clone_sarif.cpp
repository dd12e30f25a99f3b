// SARIF 2.1.0. A class is one result, at its new instance or else its first, with the others as related locations.

#include "base/hash.h"
#include "base/version.h"
#include "report/clones/clone_words.h"
#include "report/clones/formats.h"
#include "report/output/json_writer.h"

#include <QUrl>

#include <array>

namespace kindred {
namespace {

struct Rule {
    std::string_view id;
    std::string_view summary;
    std::string_view help;
    std::string_view level = "warning";
};

// GitHub refuses a run with over 25,000 results, a result with over 1,000 locations, and 10 MB once compressed. These
// are the most that it shows, and they keep the file within all three.
constexpr std::size_t mostResults = 5000;
constexpr std::size_t mostLocations = 100;

constexpr std::size_t cloneRule = 0;
constexpr std::size_t slipRule = 1;
constexpr std::size_t loneEditRule = 2;
constexpr std::array rules{
    Rule{"clone", "Code is duplicated.",
         "This passage is in several places, perhaps with other names or small edits. Keep it in one, so that a fix "
         "cannot miss a copy."},
    Rule{
        "inconsistent-rename", "A copy's renaming is inconsistent.",
        "A name was changed throughout a copied passage, except in one place. Check whether that place was forgotten."},
    Rule{"changed-in-one-copy", "Changed here, but not in its copy.",
         "This code has copies that did not get the edit. Check whether they need it too.", "note"},
};

class SarifWriter {
public:
    explicit SarifWriter(const CloneReport& report) : report_(report), clones_(*report.clones) {}

    void write(Output& output, const Control& control) {
        json_.beginObject().key("$schema").string(
            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json");
        json_.key("version").string("2.1.0").key("runs").beginArray().beginObject();
        writeTool();
        json_.key("results").beginArray();
        const std::vector<std::size_t> classes = classesInOrder(report_);
        const std::vector<ListedSlip> slips = slipsInOrder(report_);
        const std::size_t slipCount = std::min(slips.size(), mostResults / 2);
        const std::size_t editCount = std::min(report_.loneEdits().size(), mostResults / 4);
        const std::size_t classCount = std::min(classes.size(), mostResults - slipCount - editCount);
        for (const std::size_t position : std::span(classes).first(classCount)) {
            control.checkpoint();
            writeClass(position);
            output.write(json_.take());
        }
        for (const ListedSlip& slip : std::span(slips).first(slipCount)) {
            writeSlip(slip);
        }
        for (const LoneEdit& edit : report_.loneEdits().first(editCount)) {
            writeLoneEdit(edit);
        }
        json_.endArray();
        if (const std::size_t all = classes.size() + slips.size() + report_.loneEdits().size(),
            left = all - classCount - slipCount - editCount;
            left > 0) {
            json_.key("invocations").beginArray().beginObject().key("executionSuccessful").boolean(true);
            json_.key("toolExecutionNotifications").beginArray().beginObject().key("level").string("note");
            writeText("message", "Results left out, which the JSON report has: " + std::to_string(left) + '.');
            json_.endObject().endArray().endObject().endArray();
        }
        output.write(json_.endObject().endArray().endObject().take() + '\n');
    }

private:
    void writeText(std::string_view key, std::string_view text) {
        json_.key(key).beginObject().key("text").string(text).endObject();
    }

    void writeTool() {
        json_.key("tool").beginObject().key("driver").beginObject().key("name").string("Kindred");
        json_.key("semanticVersion").string(version()).key("rules").beginArray();
        for (const Rule& rule : rules) {
            json_.beginObject().key("id").string(rule.id);
            writeText("shortDescription", rule.summary);
            writeText("fullDescription", rule.help);
            writeText("help", rule.help);
            json_.endObject();
        }
        json_.endArray().endObject().endObject();
    }

    static ProjectLines placeOf(const CloneInstance& instance) { return {instance.passage.file, instance.lines}; }

    void writePlace(ProjectLines place) {
        const std::string& path = clones_.project.files[place.file.value]->path;
        LineSpan lines = place.lines;
        const auto& notebooks = clones_.project.notebookLines;
        if (const auto notebook = notebooks.find(path); notebook != notebooks.end()) {
            lines = {notebook->second[lines.first - 1], notebook->second[lines.last - 1]};
        }
        json_.key("physicalLocation").beginObject().key("artifactLocation").beginObject();
        json_.key("uri").string(QByteArray::fromStdString(path).toPercentEncoding("/").toStdString()).endObject();
        json_.key("region").beginObject().key("startLine").integer(lines.first).key("endLine").integer(lines.last);
        json_.endObject().endObject();
    }

    struct Related {
        ProjectLines place;
        std::string name; ///< Of its link.
        QString message;
    };

    struct Result {
        std::size_t rule = 0;
        QString message; ///< It names no file, so that it stays the same when code moves.
        ProjectLines place;
        std::uint64_t fingerprint = 0;
        bool isNew = false;
        std::vector<Related> related;
        std::string acceptance;
    };

    void writeResult(Result result) {
        constexpr std::size_t mostLinks = 5;
        result.related.resize(std::min(result.related.size(), mostLocations - 1));
        std::string message = result.message.replace('[', "\\[").replace(']', "\\]").toStdString() + " See";
        for (std::size_t id = 1; id <= std::min(result.related.size(), mostLinks); ++id) {
            message += (id == 1 ? " [" : ", [") + result.related[id - 1].name + "](" + std::to_string(id) + ')';
        }
        json_.beginObject().key("ruleId").string(rules[result.rule].id).key("ruleIndex").integer(result.rule);
        json_.key("level").string(rules[result.rule].level);
        writeText("message", message + '.');
        if (report_.changes) {
            json_.key("baselineState").string(result.isNew ? "new" : "unchanged");
        }
        if (!result.acceptance.empty()) {
            json_.key("suppressions").beginArray().beginObject().key("kind").string("external");
            json_.key("justification").string(result.acceptance).endObject().endArray();
        }
        json_.key("partialFingerprints").beginObject().key("kindredClone/v1");
        json_.string(fingerprintText(result.fingerprint) + ':' + std::to_string(++uses_[result.fingerprint]));
        json_.endObject().key("locations").beginArray().beginObject();
        writePlace(result.place);
        json_.endObject().endArray().key("relatedLocations").beginArray();
        for (std::size_t id = 0; const Related& related : result.related) {
            json_.beginObject().key("id").integer(++id);
            writePlace(related.place);
            writeText("message", related.message.toStdString());
            json_.endObject();
        }
        json_.endArray().endObject();
    }

    void writeClass(std::size_t position) {
        const CloneClass& each = clones_.classes[position];
        const Additions& added = report_.additionsTo(position);
        const std::vector<std::size_t> order = instancesInOrder(report_, position);
        Result result{.rule = cloneRule,
                      .message = classWords(each) + '.',
                      .place = placeOf(each.instances[order[0]]),
                      .fingerprint = each.fingerprint,
                      .isNew = added.hasInstance(order[0]),
                      .acceptance = each.acceptance};
        for (const std::size_t index : std::span(order).subspan(1)) {
            const CloneInstance& other = each.instances[index];
            result.related.push_back(
                added.isOriginal(index)
                    ? Related{placeOf(other), "the original", "The original."}
                    : Related{placeOf(other), "place " + std::to_string(result.related.size() + 2),
                              order[0] == 0 ? "Another place: " + likenessWords(other) + '.' : "Another place."});
        }
        writeResult(std::move(result));
    }

    void writeSlip(const ListedSlip& listed) {
        const CloneClass& each = clones_.classes[listed.position];
        const RenamingSlip& slip = *listed.slip;
        const ProjectLines model{each.instances[slip.model].passage.file, {slip.modelLine, slip.modelLine}};
        writeResult({.rule = slipRule,
                     .message = slipWords(slip),
                     .place = {each.instances[slip.instance].passage.file, {slip.line, slip.line}},
                     .fingerprint = combine(each.fingerprint, hashText(slipWords(slip).toStdString())),
                     .isNew = listed.isNew,
                     .related = {{model, "the other copy", "The other copy."}},
                     .acceptance = each.acceptance});
    }

    void writeLoneEdit(const LoneEdit& edit) {
        Result result{.rule = loneEditRule,
                      .message = loneEditWords(edit),
                      .place = edit.place,
                      .fingerprint = hashText(clones_.project.files[edit.place.file.value]->path),
                      .isNew = true};
        for (const ProjectLines place : edit.lacking) {
            result.related.push_back(
                {place, "copy " + std::to_string(result.related.size() + 1), "This copy lacks the edit."});
        }
        writeResult(std::move(result));
    }

    const CloneReport& report_;
    const Clones& clones_;
    JsonWriter json_{4};
    std::unordered_map<std::uint64_t, std::size_t> uses_; ///< Tells apart results that have one fingerprint.
};

} // namespace

void writeClonesSarif(const CloneReport& report, Output& output, const Control& control) {
    SarifWriter(report).write(output, control);
}

} // namespace kindred
