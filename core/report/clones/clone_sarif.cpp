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
};

// GitHub refuses a run with over 25,000 results, a result with over 1,000 locations, and 10 MB once compressed. These
// are the most that it shows, and they keep the file within all three.
constexpr std::size_t mostResults = 5000;
constexpr std::size_t mostLocations = 100;

constexpr std::size_t cloneRule = 0;
constexpr std::size_t slipRule = 1;
constexpr std::array rules{
    Rule{"clone", "Code is duplicated.",
         "This passage is in several places, perhaps with other names or small edits. Keep it in one, so that a fix "
         "cannot miss a copy."},
    Rule{
        "inconsistent-rename", "A copy's renaming is inconsistent.",
        "A name was changed throughout a copied passage, except in one place. Check whether that place was forgotten."},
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
        const std::size_t classCount = std::min(classes.size(), mostResults - slipCount);
        for (const std::size_t position : std::span(classes).first(classCount)) {
            control.checkpoint();
            writeClass(position);
            output.write(json_.take());
        }
        for (const ListedSlip& slip : std::span(slips).first(slipCount)) {
            writeSlip(slip);
        }
        json_.endArray();
        if (const std::size_t left = classes.size() + slips.size() - classCount - slipCount; left > 0) {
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

    std::string uriOf(const CloneInstance& instance) const {
        return QByteArray::fromStdString(clones_.fileOf(instance).path).toPercentEncoding("/").toStdString();
    }

    void writePlace(const CloneInstance& instance, LineSpan lines) {
        const auto& notebooks = clones_.project.notebookLines;
        if (const auto notebook = notebooks.find(clones_.fileOf(instance).path); notebook != notebooks.end()) {
            lines = {notebook->second[lines.first - 1], notebook->second[lines.last - 1]};
        }
        json_.key("physicalLocation")
            .beginObject()
            .key("artifactLocation")
            .beginObject()
            .key("uri")
            .string(uriOf(instance));
        json_.endObject()
            .key("region")
            .beginObject()
            .key("startLine")
            .integer(lines.first)
            .key("endLine")
            .integer(lines.last);
        json_.endObject().endObject();
    }

    void writeRelated(std::size_t id, const CloneInstance& instance, LineSpan lines, const QString& message) {
        json_.beginObject().key("id").integer(id);
        writePlace(instance, lines);
        writeText("message", message.toStdString());
        json_.endObject();
    }

    /// Leaves the result open, within its related locations.
    void beginResult(std::size_t rule, bool isNew, const std::string& message, std::uint64_t fingerprint,
                     const CloneInstance& instance, LineSpan lines) {
        json_.beginObject()
            .key("ruleId")
            .string(rules[rule].id)
            .key("ruleIndex")
            .integer(rule)
            .key("level")
            .string("warning");
        writeText("message", message);
        if (report_.additions) {
            json_.key("baselineState").string(isNew ? "new" : "unchanged");
        }
        json_.key("partialFingerprints").beginObject().key("kindredClone/v1");
        json_.string(fingerprintText(fingerprint) + ':' + std::to_string(++uses_[fingerprint])).endObject();
        json_.key("locations").beginArray().beginObject();
        writePlace(instance, lines);
        json_.endObject().endArray().key("relatedLocations").beginArray();
    }

    /// Messages name no file, so that they need no escaping and stay the same when code moves.
    void writeClass(std::size_t position) {
        constexpr std::size_t mostLinks = 5;
        const CloneClass& each = clones_.classes[position];
        const std::vector<std::size_t> order = instancesInOrder(report_, position);
        std::string message = classWords(each).toStdString() + ". See";
        for (std::size_t id = 1; id < order.size() && id <= mostLinks; ++id) {
            message += (id == 1 ? " [copy " : ", [copy ") + std::to_string(id) + "](" + std::to_string(id) + ')';
        }
        const CloneInstance& first = each.instances[order[0]];
        beginResult(cloneRule, report_.additions && (*report_.additions)[position].hasInstance(order[0]), message + '.',
                    each.fingerprint, first, first.lines);
        for (std::size_t id = 1; id < std::min(order.size(), mostLocations); ++id) {
            const CloneInstance& other = each.instances[order[id]];
            writeRelated(id, other, other.lines, order[0] == 0 ? "A copy: " + likenessWords(other) + '.' : "A copy.");
        }
        json_.endArray().endObject();
    }

    void writeSlip(const ListedSlip& listed) {
        const CloneClass& each = clones_.classes[listed.position];
        const RenamingSlip& slip = *listed.slip;
        const std::string words = slipWords(slip).replace('[', "\\[").replace(']', "\\]").toStdString();
        beginResult(slipRule, listed.isNew, words + " Compare [the other copy](1).",
                    combine(each.fingerprint, hashText(words)), each.instances[slip.instance], {slip.line, slip.line});
        writeRelated(1, each.instances[slip.model], {slip.modelLine, slip.modelLine}, "The other copy.");
        json_.endArray().endObject();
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
