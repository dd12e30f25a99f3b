// SARIF 2.1.0. A class is one result, at its first instance, with the others as related locations.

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
        for (std::size_t index = 0; index < clones_.classes.size(); ++index) {
            control.checkpoint();
            writeClass(index);
            for (const RenamingSlip& slip : clones_.classes[index].slips) {
                writeSlip(index, slip);
            }
            output.write(json_.take());
        }
        output.write(json_.endArray().endObject().endArray().endObject().take() + '\n');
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

    void writeRelated(std::size_t id, const CloneInstance& instance, const QString& message) {
        json_.beginObject().key("id").integer(id);
        writePlace(instance, instance.lines);
        writeText("message", message.toStdString());
        json_.endObject();
    }

    /// Leaves the result open, within its related locations.
    void beginResult(std::size_t rule, std::size_t index, const std::string& message, std::uint64_t fingerprint,
                     const CloneInstance& instance, LineSpan lines) {
        json_.beginObject()
            .key("ruleId")
            .string(rules[rule].id)
            .key("ruleIndex")
            .integer(rule)
            .key("level")
            .string("warning");
        writeText("message", message);
        if (report_.isNew) {
            json_.key("baselineState").string((*report_.isNew)[index] ? "new" : "unchanged");
        }
        json_.key("partialFingerprints").beginObject().key("kindredClone/v1");
        json_.string(fingerprintText(fingerprint) + ':' + std::to_string(++uses_[fingerprint])).endObject();
        json_.key("locations").beginArray().beginObject();
        writePlace(instance, lines);
        json_.endObject().endArray().key("relatedLocations").beginArray();
    }

    /// Messages name no file, so that they need no escaping and stay the same when code moves.
    void writeClass(std::size_t index) {
        constexpr std::size_t mostLinks = 5;
        const CloneClass& each = clones_.classes[index];
        std::string message = classWords(each).toStdString() + ". See";
        for (std::size_t id = 1; id < each.instances.size() && id <= mostLinks; ++id) {
            message += (id == 1 ? " [copy " : ", [copy ") + std::to_string(id) + "](" + std::to_string(id) + ')';
        }
        beginResult(cloneRule, index, message + '.', each.fingerprint, each.instances[0], each.instances[0].lines);
        for (std::size_t id = 1; id < each.instances.size(); ++id) {
            writeRelated(id, each.instances[id], "A copy: " + likenessWords(each.instances[id]) + '.');
        }
        json_.endArray().endObject();
    }

    void writeSlip(std::size_t index, const RenamingSlip& slip) {
        const CloneClass& each = clones_.classes[index];
        const std::string words = slipWords(slip).replace('[', "\\[").replace(']', "\\]").toStdString();
        beginResult(slipRule, index, words + " Compare [the other copy](1).",
                    combine(each.fingerprint, hashText(words)), each.instances[slip.instance], {slip.line, slip.line});
        writeRelated(1, each.instances[slip.model], "The other copy.");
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
