// SARIF 2.1.0. A class is one result, at its new instance or else its first, with the others as related locations.

#include "base/hash.h"
#include "base/lists.h"
#include "base/version.h"
#include "report/clones/clone_words.h"
#include "report/clones/formats.h"
#include "report/output/json_value.h"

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

struct Related {
    ProjectLines place;
    std::string name; ///< Of its link.
    QString message;
};

struct Finding {
    std::size_t rule = 0;
    QString message; ///< It names no file, so that it stays the same when code moves.
    ProjectLines place;
    std::uint64_t fingerprint = 0;
    bool isNew = false;
    std::vector<Related> related;
    std::string acceptance;
};

Finding classFinding(const CloneReport& report, std::size_t position) {
    const CloneClass& each = report.clones->classes[position];
    const Additions& added = report.additionsTo(position);
    const std::vector<std::size_t> order = instancesInOrder(report, position);
    const auto linesOf = [](const CloneInstance& instance) {
        return ProjectLines{instance.passage.file, instance.lines};
    };
    Finding finding{.rule = cloneRule,
                    .message = classWords(each) + '.',
                    .place = linesOf(each.instances[order[0]]),
                    .fingerprint = each.fingerprint,
                    .isNew = added.hasInstance(order[0]),
                    .acceptance = each.acceptance};
    for (const std::size_t index : std::span(order).subspan(1)) {
        const CloneInstance& other = each.instances[index];
        finding.related.push_back(
            added.isOriginal(index)
                ? Related{linesOf(other), "the original", "The original."}
                : Related{linesOf(other), "place " + std::to_string(finding.related.size() + 2),
                          order[0] == 0 ? "Another place: " + likenessWords(other) + '.' : "Another place."});
    }
    return finding;
}

Finding slipFinding(const Clones& clones, const ListedSlip& listed) {
    const CloneClass& each = clones.classes[listed.position];
    const RenamingSlip& slip = *listed.slip;
    const ProjectLines model{each.instances[slip.model].passage.file, {slip.modelLine, slip.modelLine}};
    return {.rule = slipRule,
            .message = slipWords(slip),
            .place = {each.instances[slip.instance].passage.file, {slip.line, slip.line}},
            .fingerprint = combine(each.fingerprint, hashText(slipWords(slip).toStdString())),
            .isNew = listed.isNew,
            .related = {{model, "the other copy", "The other copy."}},
            .acceptance = each.acceptance};
}

Finding loneEditFinding(const Clones& clones, const LoneEdit& edit) {
    Finding finding{.rule = loneEditRule,
                    .message = loneEditWords(edit),
                    .place = edit.place,
                    .fingerprint = hashText(clones.project.files[edit.place.file.value]->path),
                    .isNew = true};
    for (const ProjectLines place : edit.lacking) {
        finding.related.push_back(
            {place, "copy " + std::to_string(finding.related.size() + 1), "This copy lacks the edit."});
    }
    return finding;
}

Json textJson(const Json& text) {
    return Json::object({{"text", text}});
}

/// SARIF often asks for an array where there is one thing to say.
Json arrayOfOne(std::initializer_list<Json::Member> members) {
    return Json::array(std::array{Json::object(members)});
}

Json ruleJson(const Rule& rule) {
    return Json::object({{"id", rule.id},
                         {"shortDescription", textJson(rule.summary)},
                         {"fullDescription", textJson(rule.help)},
                         {"help", textJson(rule.help)}});
}

Json::Member physicalLocation(const FileSet& project, ProjectLines place) {
    const std::string& path = project.files[place.file.value]->path;
    LineSpan lines = place.lines;
    if (const auto notebook = project.notebookLines.find(path); notebook != project.notebookLines.end()) {
        lines = {notebook->second[lines.first - 1], notebook->second[lines.last - 1]};
    }
    const std::string uri = QByteArray::fromStdString(path).toPercentEncoding("/").toStdString();
    return {"physicalLocation",
            Json::object({{"artifactLocation", Json::object({{"uri", uri}})},
                          {"region", Json::object({{"startLine", lines.first}, {"endLine", lines.last}})}})};
}

/// `use` tells apart results that have one fingerprint.
Json resultJson(const CloneReport& report, const Finding& finding, std::size_t use) {
    constexpr std::size_t mostLinks = 5;
    const FileSet& project = report.clones->project;
    std::string message = QString(finding.message).replace('[', "\\[").replace(']', "\\]").toStdString() + " See";
    std::vector<Json> others;
    for (const Related& related : firstOf(finding.related, mostLocations - 1)) {
        const std::size_t id = others.size() + 1;
        message += id > mostLinks ? "" : (id == 1 ? " [" : ", [") + related.name + "](" + std::to_string(id) + ')';
        others.push_back(Json::object(
            {{"id", id}, physicalLocation(project, related.place), {"message", textJson(related.message)}}));
    }
    const std::string fingerprint = fingerprintText(finding.fingerprint) + ':' + std::to_string(use);
    const Json suppressions = arrayOfOne({{"kind", "external"}, {"justification", finding.acceptance}});
    return Json::object({{"ruleId", rules[finding.rule].id},
                         {"ruleIndex", finding.rule},
                         {"level", rules[finding.rule].level},
                         {"message", textJson(message + '.')},
                         {"baselineState", Json::when(report.changes.has_value(), finding.isNew ? "new" : "unchanged")},
                         {"suppressions", Json::when(!finding.acceptance.empty(), suppressions)},
                         {"partialFingerprints", Json::object({{"kindredClone/v1", fingerprint}})},
                         {"locations", arrayOfOne({physicalLocation(project, finding.place)})},
                         {"relatedLocations", Json::array(others)}});
}

} // namespace

void writeClonesSarif(const CloneReport& report, Output& output, const Control& control) {
    const std::vector<std::size_t> classes = classesInOrder(report);
    const std::vector<ListedSlip> slips = slipsInOrder(report);
    std::vector<Finding> others = mapped(firstOf(slips, mostResults / 2),
                                         [&](const ListedSlip& slip) { return slipFinding(*report.clones, slip); });
    for (const LoneEdit& edit : firstOf(report.loneEdits(), mostResults / 4)) {
        others.push_back(loneEditFinding(*report.clones, edit));
    }
    std::vector<Finding> findings = mapped(firstOf(classes, mostResults - others.size()),
                                           [&](std::size_t position) { return classFinding(report, position); });
    appendAll(findings, others);
    std::unordered_map<std::uint64_t, std::size_t> uses;
    Json results = Json::array(findings, [&](const Finding& finding) {
        control.checkpoint();
        return resultJson(report, finding, ++uses[finding.fingerprint]);
    });

    const std::size_t left = classes.size() + slips.size() + report.loneEdits().size() - findings.size();
    const Json note = textJson("Results left out, which the JSON report has: " + std::to_string(left) + '.');
    const Json invocations =
        arrayOfOne({{"executionSuccessful", true},
                    {"toolExecutionNotifications", arrayOfOne({{"level", "note"}, {"message", note}})}});
    const Json driver =
        Json::object({{"name", "Kindred"}, {"semanticVersion", version()}, {"rules", Json::array(rules, ruleJson)}});
    JsonFile file(output, control, 4);
    file.add({{"$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"},
              {"version", "2.1.0"},
              {"runs", arrayOfOne({{"tool", Json::object({{"driver", driver}})},
                                   {"results", std::move(results)},
                                   {"invocations", Json::when(left > 0, invocations)}})}});
    file.finish();
    output.write("\n");
}

} // namespace kindred
