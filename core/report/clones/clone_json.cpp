// The JSON of a run, which is also the baseline of a later one.

#include "base/error.h"
#include "base/lists.h"
#include "base/version.h"
#include "report/clones/formats.h"
#include "report/content/listing.h"
#include "report/data/json.h"

#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QtEndian>

#include <array>
#include <cmath>

namespace kindred {
namespace {

/// In `shape_hashes`, which are in the file's order, it says which of the two other lists has the statement.
constexpr std::uint16_t duplicatedBit = 0x8000;

/// The highest byte of each first, in Base64.
template <class Hash>
std::string packed(const std::vector<Hash>& hashes) {
    QByteArray bytes(static_cast<qsizetype>(hashes.size() * sizeof(Hash)), Qt::Uninitialized);
    qToBigEndian<Hash>(hashes.data(), static_cast<qsizetype>(hashes.size()), bytes.data());
    return bytes.toBase64().toStdString();
}

/// Returns whether the text was well formed.
template <class Hash>
bool unpack(const QJsonValue& text, std::vector<Hash>& hashes) {
    const auto bytes =
        QByteArray::fromBase64Encoding(text.toString().toLatin1(), QByteArray::AbortOnBase64DecodingErrors);
    const auto size = static_cast<std::size_t>(bytes.decoded.size());
    for (std::size_t offset = 0; offset + sizeof(Hash) <= size; offset += sizeof(Hash)) {
        hashes.push_back(qFromBigEndian<Hash>(bytes.decoded.constData() + offset));
    }
    return bytes && size % sizeof(Hash) == 0;
}

float rounded(double value) {
    return static_cast<float>(std::round(value * 1000) / 1000);
}

Json hashedFileJson(const SourceFile& file, FileCoverage coverage, std::span<const StatementRange> instances) {
    HashedFile hashed = hashStatements(file);
    for (const StatementRange instance : instances) {
        for (std::uint16_t& shape : std::span(hashed.shapes).subspan(instance.begin, instance.size())) {
            shape |= duplicatedBit;
        }
    }
    std::array<std::vector<std::uint32_t>, 2> texts;
    for (std::size_t index = 0; index < hashed.texts.size(); ++index) {
        texts[(hashed.shapes[index] & duplicatedBit) != 0 ? 0 : 1].push_back(hashed.texts[index]);
    }
    return Json::object({{"file", file.path},
                         {"tokens", coverage.own},
                         {"duplicated_percent", rounded(100.0 * coverage.share())},
                         {"statement_hashes", packed(texts[0])},
                         {"other_hashes", packed(texts[1])},
                         {"shape_hashes", packed(hashed.shapes)}});
}

/// Returns whether they were well formed. Earlier releases wrote no shapes, and the first only the duplicated
/// statements.
bool readHashes(const QJsonValue& json, HashedFile& file) {
    std::array<std::vector<std::uint32_t>, 2> texts;
    if (!unpack(json["statement_hashes"], texts[0]) || !unpack(json["other_hashes"], texts[1]) ||
        !unpack(json["shape_hashes"], file.shapes)) {
        return false;
    }
    if (file.shapes.empty()) {
        file.texts = texts[0];
        file.texts.insert(file.texts.end(), texts[1].begin(), texts[1].end());
    }
    std::array<std::size_t, 2> taken{};
    for (std::uint16_t& shape : file.shapes) {
        const std::size_t list = (shape & duplicatedBit) != 0 ? 0 : 1;
        if (taken[list] == texts[list].size()) {
            return false;
        }
        file.texts.push_back(texts[list][taken[list]++]);
        shape %= duplicatedBit;
    }
    return file.texts.size() == texts[0].size() + texts[1].size();
}

Json classJson(const CloneReport& report, std::size_t position) {
    const Clones& clones = *report.clones;
    const CloneClass& each = clones.classes[position];
    const Additions& added = report.additionsTo(position);
    const auto novelty = [&](bool isNew) { return Json::when(report.changes.has_value(), isNew); };
    const auto instanceJson = [&](std::size_t index) {
        const CloneInstance& instance = each.instances[index];
        return Json::object({{"file", clones.fileOf(instance).path},
                             {"first_line", instance.lines.first},
                             {"last_line", instance.lines.last},
                             {"tokens", instance.passage.tokens.size()},
                             {"kind", keywordFor(instance.kind)},
                             {"similarity", rounded(instance.similarity)},
                             {"function", clones.functionOf(instance)},
                             {"test", instance.isTest},
                             {"first_statement", instance.statements.begin},
                             {"statements", instance.statements.size()},
                             {"new", novelty(added.hasInstance(index))}});
    };
    const auto slipJson = [&](std::size_t index) {
        const RenamingSlip& slip = each.slips[index];
        return Json::object({{"file", clones.fileOf(each.instances[slip.instance]).path},
                             {"line", slip.line},
                             {"from", slip.from},
                             {"to", slip.to},
                             {"found", slip.found},
                             {"instance", slip.instance},
                             {"compare", slip.model},
                             {"compare_line", slip.modelLine},
                             {"suspicion", rounded(slip.suspicion)},
                             {"new", novelty(added.hasSlip(index))}});
    };
    return Json::object({{"kind", keywordFor(each.kind)},
                         {"fingerprint", fingerprintText(each.fingerprint)},
                         {"saved_tokens", each.savedTokens},
                         {"saved_lines", each.savedLines},
                         {"common_function_saves", each.gain.tokens},
                         {"parameters", each.gain.parameters},
                         {"accepted", Json::unlessEmpty(each.acceptance)},
                         {"test", each.isTest},
                         {"instances", Json::array(positionsIn(each.instances), instanceJson)},
                         {"inconsistent_renames", Json::array(positionsIn(each.slips), slipJson)},
                         {"new", novelty(!added.empty())},
                         {"original", added.instances.empty() ? Json() : added.instances[0].original}});
}

Json loneEditJson(const FileSet& project, const LoneEdit& edit) {
    constexpr std::array kinds{"added", "changed", "removed"};
    const auto linesJson = [&](ProjectLines place) {
        return Json::object({{"file", project.files[place.file.value]->path},
                             {"first_line", place.lines.first},
                             {"last_line", place.lines.last}});
    };
    return linesJson(edit.place)
        .add({{"edit", kinds[static_cast<std::size_t>(edit.kind)]}, {"lacking", Json::array(edit.lacking, linesJson)}});
}

/// None if the release that wrote them did not give their statements, or if those are not in the files.
std::optional<std::vector<OldClass>> readPlaces(const QJsonArray& classes, std::span<const HashedFile> files) {
    std::unordered_map<std::string_view, FileId> ids;
    for (std::size_t index = 0; index < files.size(); ++index) {
        ids.emplace(files[index].path, index);
    }
    std::vector<OldClass> places;
    for (const QJsonValue each : classes) {
        places.push_back({.isTest = each["test"].toBool()});
        for (const QJsonValue instance : each["instances"].toArray()) {
            const auto file = ids.find(instance["file"].toString().toStdString());
            const qint64 first = instance["first_statement"].toInt(-1);
            const qint64 end = first + instance["statements"].toInt();
            if (file == ids.end() || first < 0 || end <= first || end > std::ssize(files[file->second.value].texts)) {
                return std::nullopt;
            }
            places.back().instances.push_back(
                {file->second, {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(end)}});
        }
    }
    return places;
}

} // namespace

void writeClonesJson(const CloneReport& report, Output& output, const Control& control) {
    const Clones& clones = *report.clones;
    Json endings = Json::object({});
    for (const auto& [ending, count] : clones.project.unknownEndings) {
        endings.add({{ending, count}});
    }
    JsonFile file(output, control);
    file.add({{"format", 1},
              {"version", version()},
              {"min_tokens", clones.settings.minTokens},
              {"similarity", clones.settings.similarity},
              {"min_lines", clones.settings.minLines},
              {"exact", clones.settings.exact},
              {"no_tests", clones.settings.noTests},
              {"across", clones.settings.across},
              {"duplicated_percent", rounded(clones.duplicatedPercent())},
              {"duplicated_percent_outside_tests", rounded(clones.outsideTests.percent())},
              {"duplicated_percent_in_tests", rounded(clones.inTests.percent())},
              {"unknown_endings", endings}});
    file.addList("classes", positionsIn(clones.classes), [&](std::size_t index) { return classJson(report, index); });
    std::vector<std::vector<StatementRange>> instances(clones.files.size());
    for (const CloneClass& each : clones.classes) {
        for (const CloneInstance& instance : each.instances) {
            instances[instance.passage.file.value].push_back(instance.statements);
        }
    }
    file.addList("files", positionsIn(clones.files), [&](std::size_t index) {
        return hashedFileJson(*clones.project.files[index], clones.files[index], instances[index]);
    });
    if (report.changes) {
        file.addList("changed_in_one_copy", report.loneEdits(),
                     [&](const LoneEdit& edit) { return loneEditJson(clones.project, edit); });
    }
    file.addList("skipped", clones.project.skipped, noticeJson);
    file.addList("warnings", clones.project.warnings, noticeJson);
    file.finish();
    output.write("\n");
}

CloneBaseline readCloneBaseline(const std::filesystem::path& file) {
    QFile input(file);
    const auto fault = [&](const std::string& cause) { return Error(input.fileName().toStdString() + ": " + cause); };
    if (!input.open(QIODevice::ReadOnly)) {
        throw fault("cannot read the baseline: " + input.errorString().toStdString());
    }
    const QJsonObject json = QJsonDocument::fromJson(input.readAll()).object();
    if (json["format"].toInt() > 1) {
        throw fault("the baseline was written by a later version of Kindred");
    }
    const auto textOf = [](const QJsonValue& value) { return value.toString().toStdString(); };
    CloneBaseline baseline;
    const QJsonArray classes = json["classes"].toArray();
    const QJsonArray files = json["files"].toArray();
    bool isSound = json["format"].toInt() == 1 && json["classes"].isArray() && (classes.isEmpty() || !files.isEmpty());
    const bool hasShapes = !files.isEmpty() && files.first()["shape_hashes"].isString();
    for (const QJsonValue each : classes) {
        bool isNumber = false;
        const std::uint64_t fingerprint = each["fingerprint"].toString().toULongLong(&isNumber, 16);
        isSound = isSound && isNumber;
        if (!hasShapes) {
            baseline.instances[fingerprint] += static_cast<std::size_t>(each["instances"].toArray().size());
        }
        for (const QJsonValue slip : each["inconsistent_renames"].toArray()) {
            baseline.slips.insert({textOf(slip["from"]), textOf(slip["to"]), textOf(slip["found"])});
        }
    }
    for (const QJsonValue each : files) {
        isSound = isSound && readHashes(each, baseline.files.emplace_back(HashedFile{textOf(each["file"])}));
    }
    for (const QJsonValue each : json["skipped"].toArray()) {
        baseline.unread.insert(textOf(each["path"]));
    }
    if (!isSound) {
        throw fault("this is no baseline; make one with `kindred clones --json`");
    }
    baseline.classes = readPlaces(classes, baseline.files);
    return baseline;
}

} // namespace kindred
