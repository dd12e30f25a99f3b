// The JSON of a run, which is also the baseline of a later one.

#include "base/error.h"
#include "base/version.h"
#include "report/clones/formats.h"
#include "report/content/listing.h"
#include "report/data/json_notice.h"
#include "report/output/json_elements.h"

#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QtEndian>

#include <algorithm>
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

void writeHashes(JsonWriter& json, const SourceFile& file, std::span<const StatementRange> instances) {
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
    json.key("statement_hashes").string(packed(texts[0])).key("other_hashes").string(packed(texts[1]));
    json.key("shape_hashes").string(packed(hashed.shapes));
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

float rounded(double value) {
    return static_cast<float>(std::round(value * 1000) / 1000);
}

/// `added` is null without a baseline.
void writeClass(JsonWriter& json, const Clones& clones, const CloneClass& each, const Additions* added) {
    json.key("kind").string(keywordFor(each.kind)).key("fingerprint").string(fingerprintText(each.fingerprint));
    json.key("saved_tokens").integer(each.savedTokens).key("saved_lines").integer(each.savedLines);
    json.key("common_function_saves").integer(each.gain.tokens).key("parameters").integer(each.gain.parameters);
    if (!each.acceptance.empty()) {
        json.key("accepted").string(each.acceptance);
    }
    json.key("test").boolean(each.isTest).key("instances").beginArray();
    for (std::size_t index = 0; const CloneInstance& instance : each.instances) {
        json.beginObject().key("file").string(clones.fileOf(instance).path);
        json.key("first_line").integer(instance.lines.first).key("last_line").integer(instance.lines.last);
        json.key("tokens").integer(instance.passage.tokens.size()).key("kind").string(keywordFor(instance.kind));
        json.key("similarity").real(rounded(instance.similarity));
        json.key("function").string(clones.functionOf(instance)).key("test").boolean(instance.isTest);
        json.key("first_statement").integer(instance.statements.begin);
        json.key("statements").integer(instance.statements.size());
        if (added != nullptr) {
            json.key("new").boolean(added->hasInstance(index++));
        }
        json.endObject();
    }
    json.endArray().key("inconsistent_renames").beginArray();
    for (std::size_t index = 0; const RenamingSlip& slip : each.slips) {
        json.beginObject().key("file").string(clones.fileOf(each.instances[slip.instance]).path);
        json.key("line").integer(slip.line);
        json.key("from").string(slip.from).key("to").string(slip.to).key("found").string(slip.found);
        json.key("instance").integer(slip.instance).key("compare").integer(slip.model);
        json.key("compare_line").integer(slip.modelLine).key("suspicion").real(rounded(slip.suspicion));
        if (added != nullptr) {
            json.key("new").boolean(added->hasSlip(index++));
        }
        json.endObject();
    }
    json.endArray();
    if (added != nullptr) {
        json.key("new").boolean(!added->empty());
        if (!added->instances.empty()) {
            json.key("original").integer(added->instances[0].original);
        }
    }
}

void writeLoneEdits(JsonWriter& json, const CloneReport& report) {
    constexpr std::array<std::string_view, 3> kinds{"added", "changed", "removed"};
    const auto beginPlace = [&](ProjectLines place) -> JsonWriter& {
        json.beginObject().key("file").string(report.clones->project.files[place.file.value]->path);
        return json.key("first_line").integer(place.lines.first).key("last_line").integer(place.lines.last);
    };
    json.key("changed_in_one_copy").beginArray();
    for (const LoneEdit& edit : report.loneEdits()) {
        beginPlace(edit.place).key("edit").string(kinds[static_cast<std::size_t>(edit.kind)]);
        json.key("lacking").beginArray();
        for (const ProjectLines place : edit.lacking) {
            beginPlace(place).endObject();
        }
        json.endArray().endObject();
    }
    json.endArray();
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

void writeNotices(JsonWriter& json, std::string_view key, const std::vector<Notice>& notices) {
    json.key(key).beginArray();
    for (const Notice& notice : notices) {
        writeNotice(json, notice);
    }
    json.endArray();
}

} // namespace

void writeClonesJson(const CloneReport& report, Output& output, const Control& control) {
    const Clones& clones = *report.clones;
    JsonWriter json;
    json.beginObject().key("format").integer(1).key("version").string(version());
    json.key("min_tokens").integer(clones.settings.minTokens).key("similarity").real(clones.settings.similarity);
    json.key("min_lines").integer(clones.settings.minLines).key("exact").boolean(clones.settings.exact);
    json.key("no_tests").boolean(clones.settings.noTests).key("across").boolean(clones.settings.across);
    json.key("duplicated_percent").real(rounded(clones.duplicatedPercent()));
    json.key("duplicated_percent_outside_tests").real(rounded(clones.outsideTests.percent()));
    json.key("duplicated_percent_in_tests").real(rounded(clones.inTests.percent()));
    json.key("unknown_endings").beginObject();
    for (const auto& [ending, count] : clones.project.unknownEndings) {
        json.key(ending).integer(count);
    }
    json.endObject().key("classes").beginArray();
    writeElements(json, output, clones.classes.size(), control, [&](JsonWriter& element, std::size_t index) {
        writeClass(element.beginObject(), clones, clones.classes[index],
                   report.changes ? &report.additionsTo(index) : nullptr);
        element.endObject();
    });
    std::vector<std::vector<StatementRange>> instances(clones.files.size());
    for (const CloneClass& each : clones.classes) {
        for (const CloneInstance& instance : each.instances) {
            instances[instance.passage.file.value].push_back(instance.statements);
        }
    }
    json.endArray().key("files").beginArray();
    writeElements(json, output, clones.files.size(), control, [&](JsonWriter& element, std::size_t index) {
        const SourceFile& file = *clones.project.files[index];
        element.beginObject().key("file").string(file.path).key("tokens").integer(clones.files[index].own);
        element.key("duplicated_percent").real(rounded(100.0 * clones.files[index].share()));
        writeHashes(element, file, instances[index]);
        element.endObject();
    });
    json.endArray();
    if (report.changes) {
        writeLoneEdits(json, report);
    }
    writeNotices(json, "skipped", clones.project.skipped);
    writeNotices(json, "warnings", clones.project.warnings);
    output.write(json.endObject().take() + '\n');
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
