// The JSON of a run, which is also the baseline of a later one.

#include "base/error.h"
#include "base/version.h"
#include "report/clones/formats.h"
#include "report/content/listing.h"
#include "report/json/json_notice.h"

#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QtEndian>

#include <cmath>

namespace kindred {
namespace {

/// Four bytes each, the highest first, in Base64.
std::string packed(std::span<const std::uint32_t> hashes) {
    QByteArray bytes(static_cast<qsizetype>(hashes.size_bytes()), Qt::Uninitialized);
    qToBigEndian<std::uint32_t>(hashes.data(), static_cast<qsizetype>(hashes.size()), bytes.data());
    return bytes.toBase64().toStdString();
}

/// Returns whether the text was well formed.
bool unpack(const QString& text, std::vector<std::uint32_t>& hashes) {
    const auto bytes = QByteArray::fromBase64Encoding(text.toLatin1(), QByteArray::AbortOnBase64DecodingErrors);
    for (qsizetype offset = 0; offset + 4 <= bytes.decoded.size(); offset += 4) {
        hashes.push_back(qFromBigEndian<std::uint32_t>(bytes.decoded.constData() + offset));
    }
    return bytes && bytes.decoded.size() % 4 == 0;
}

float rounded(double value) {
    return static_cast<float>(std::round(value * 1000) / 1000);
}

void writeClass(JsonWriter& json, const Clones& clones, const CloneClass& each) {
    json.key("kind").string(keywordFor(each.kind)).key("fingerprint").string(fingerprintText(each.fingerprint));
    json.key("saved_tokens").integer(each.savedTokens).key("saved_lines").integer(each.savedLines);
    json.key("instances").beginArray();
    for (const CloneInstance& instance : each.instances) {
        json.beginObject().key("file").string(clones.fileOf(instance).path);
        json.key("first_line").integer(instance.lines.first).key("last_line").integer(instance.lines.last);
        json.key("tokens").integer(instance.passage.tokens.size()).key("kind").string(keywordFor(instance.kind));
        json.key("similarity").real(rounded(instance.similarity)).endObject();
    }
    json.endArray().key("inconsistent_renames").beginArray();
    for (const RenamingSlip& slip : each.slips) {
        json.beginObject()
            .key("file")
            .string(clones.fileOf(each.instances[slip.instance]).path)
            .key("line")
            .integer(slip.line);
        json.key("from").string(slip.from).key("to").string(slip.to).key("found").string(slip.found);
        json.key("instance").integer(slip.instance).key("compare").integer(slip.model).endObject();
    }
    json.endArray();
}

void writeNotices(JsonWriter& json, std::string_view key, const std::vector<Notice>& notices) {
    json.key(key).beginArray();
    for (const Notice& notice : notices) {
        writeNotice(json, notice);
    }
    json.endArray();
}

} // namespace

std::string fingerprintText(std::uint64_t fingerprint) {
    return QByteArray::number(static_cast<qulonglong>(fingerprint), 16).rightJustified(16, '0').toStdString();
}

void writeClonesJson(const CloneReport& report, Output& output, const Control& control) {
    const Clones& clones = *report.clones;
    JsonWriter json;
    json.beginObject().key("format").integer(1).key("version").string(version());
    json.key("min_tokens").integer(clones.settings.minTokens).key("similarity").real(clones.settings.similarity);
    json.key("duplicated_percent").real(rounded(clones.duplicatedPercent())).key("classes").beginArray();
    for (std::size_t index = 0; index < clones.classes.size(); ++index) {
        control.checkpoint();
        writeClass(json.beginObject(), clones, clones.classes[index]);
        if (report.isNew) {
            json.key("new").boolean((*report.isNew)[index]);
        }
        output.write(json.endObject().take());
    }
    json.endArray().key("files").beginArray();
    const std::vector<StatementHashes> hashes =
        hashStatements(clones, {.stop = control.stop, .threads = control.threads});
    for (std::size_t file = 0; file < clones.files.size(); ++file) {
        json.beginObject()
            .key("file")
            .string(clones.project.files[file]->path)
            .key("tokens")
            .integer(clones.files[file].own);
        json.key("duplicated_percent").real(rounded(100.0 * clones.files[file].share()));
        json.key("statement_hashes").string(packed(hashes[file].duplicated));
        output.write(json.key("other_hashes").string(packed(hashes[file].others)).endObject().take());
    }
    json.endArray();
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
    CloneBaseline baseline;
    const QJsonArray classes = json["classes"].toArray();
    const QJsonArray files = json["files"].toArray();
    bool isSound = json["format"].toInt() == 1 && json["classes"].isArray() && (classes.isEmpty() || !files.isEmpty());
    for (const QJsonValue each : classes) {
        bool isNumber = false;
        const std::uint64_t fingerprint = each["fingerprint"].toString().toULongLong(&isNumber, 16);
        baseline.instances[fingerprint] += static_cast<std::size_t>(each["instances"].toArray().size());
        isSound = isSound && isNumber;
    }
    if (!files.isEmpty() && files.first()["other_hashes"].isString()) {
        baseline.others.emplace();
    }
    for (const QJsonValue each : files) {
        isSound = isSound && unpack(each["statement_hashes"].toString(), baseline.duplicated) &&
                  (!baseline.others || unpack(each["other_hashes"].toString(), *baseline.others));
    }
    if (!isSound) {
        throw fault("this is no baseline; make one with `kindred clones --json`");
    }
    return baseline;
}

} // namespace kindred
