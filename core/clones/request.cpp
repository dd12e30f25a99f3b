#include "clones/request.h"

#include "base/disk.h"
#include "base/error.h"
#include "base/lists.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

#include <QFile>
#include <QRegularExpression>

#include <algorithm>
#include <array>

namespace kindred {
namespace {

namespace fs = std::filesystem;
using Values = std::vector<std::string>;

std::string numberText(double number) {
    return QByteArray::number(number, 'g', 7).toStdString();
}

double numberIn(const std::string& value, double least, double most) {
    bool isNumber = false;
    const double number = QByteArray::fromStdString(value).toDouble(&isNumber);
    if (isNumber && number >= least && number <= most) {
        return number;
    }
    throw Error("needs a number from " + numberText(least) + " to " + numberText(most));
}

std::uint32_t countIn(const std::string& value) {
    constexpr std::uint32_t most = 1'000'000;
    const std::uint32_t count = QByteArray::fromStdString(value).toUInt();
    return count >= 1 && count <= most ? count : throw Error("needs a whole number from 1 to " + std::to_string(most));
}

/// On the command line a switch has no value.
bool switchIn(const std::string& value) {
    return value.empty() || value == "true" || (value == "false" ? false : throw Error("needs true or false"));
}

std::string acceptanceText(const Acceptance& acceptance) {
    return fingerprintText(acceptance.fingerprint) + '/' + std::to_string(acceptance.places) + ' ' +
           QString::fromStdString(acceptance.reason).simplified().replace('"', '\'').toStdString();
}

Values ifSet(bool isSet, std::string value) {
    return isSet ? Values{std::move(value)} : Values();
}

Acceptance acceptanceIn(const std::string& value) {
    static const QRegularExpression form("^([0-9a-f]{16})/([0-9]{1,9})\\s+(\\S.*)$");
    const QRegularExpressionMatch parts = form.match(QString::fromStdString(value));
    return parts.hasMatch() ? Acceptance{parts.captured(1).toULongLong(nullptr, 16), parts.captured(2).toUInt(),
                                         parts.captured(3).toStdString()}
                            : throw Error("needs a clone's id as Kindred gave it, and then the reason");
}

/// The value needs quotes if a comment could begin in it.
std::string settingLine(std::string_view name, const std::string& value) {
    const bool isPlain = value.find_first_of("#'\"") == std::string::npos && trimmed(value) == value;
    const std::string quote = isPlain ? "" : contains(value, "\"") ? "'" : "\"";
    return std::string(name) + " = " + quote + value + quote + '\n';
}

struct Setting {
    std::string_view name;
    void (*apply)(CloneRequest&, const std::string& value);
    Values (*values)(const CloneRequest&);
};

constexpr std::array settingsTable{
    Setting{"min-tokens", [](CloneRequest& r, const std::string& value) { r.settings.minTokens = countIn(value); },
            [](const CloneRequest& r) { return Values{std::to_string(r.settings.minTokens)}; }},
    Setting{"min-lines", [](CloneRequest& r, const std::string& value) { r.settings.minLines = countIn(value); },
            [](const CloneRequest& r) { return ifSet(r.settings.minLines > 1, std::to_string(r.settings.minLines)); }},
    Setting{"similarity",
            [](CloneRequest& r, const std::string& value) {
                r.settings.similarity = static_cast<float>(numberIn(value, 0.1, 1));
            },
            [](const CloneRequest& r) { return Values{numberText(r.settings.similarity)}; }},
    Setting{"exact", [](CloneRequest& r, const std::string& value) { r.settings.exact = switchIn(value); },
            [](const CloneRequest& r) { return ifSet(r.settings.exact, "true"); }},
    Setting{"no-tests", [](CloneRequest& r, const std::string& value) { r.settings.noTests = switchIn(value); },
            [](const CloneRequest& r) { return ifSet(r.settings.noTests, "true"); }},
    Setting{"across", [](CloneRequest& r, const std::string& value) { r.settings.across = switchIn(value); },
            [](const CloneRequest& r) { return ifSet(r.settings.across, "true"); }},
    Setting{"fail-over", [](CloneRequest& r, const std::string& value) { r.failOver = numberIn(value, 0, 100); },
            [](const CloneRequest& r) { return ifSet(r.failOver.has_value(), numberText(r.failOver.value_or(0))); }},
    Setting{"language", [](CloneRequest& r, const std::string& value) { r.files.language = value; },
            [](const CloneRequest& r) { return ifSet(!r.files.language.empty(), r.files.language); }},
    Setting{"encoding", [](CloneRequest& r, const std::string& value) { r.files.encoding = value; },
            [](const CloneRequest& r) { return ifSet(!r.files.encoding.empty(), r.files.encoding); }},
    Setting{"include", [](CloneRequest& r, const std::string& value) { r.files.include.push_back(value); },
            [](const CloneRequest& r) { return r.files.include; }},
    Setting{"exclude", [](CloneRequest& r, const std::string& value) { r.files.exclude.push_back(value); },
            [](const CloneRequest& r) { return r.files.exclude; }},
    Setting{"accept",
            [](CloneRequest& r, const std::string& value) { r.settings.accepted.push_back(acceptanceIn(value)); },
            [](const CloneRequest& r) { return mapped(r.settings.accepted, acceptanceText); }},
};

/// Without quotes, and without a comment after it.
std::string valueIn(std::string_view text) {
    text = trimmed(text);
    if (text.starts_with("[\"") || text.starts_with("['")) {
        throw Error("there are no lists; give each value a line of its own");
    }
    if (!text.starts_with('"') && !text.starts_with('\'')) {
        return std::string(trimmed(text.substr(0, text.find(" #"))));
    }
    const std::size_t end = text.find(text[0], 1);
    const std::string_view rest = end == std::string_view::npos ? text : trimmed(text.substr(end + 1));
    if (!rest.empty() && !rest.starts_with('#')) {
        throw Error("expected one value between two quotes");
    }
    return std::string(text.substr(1, end - 1));
}

void applyLine(CloneRequest& request, std::string_view line) {
    const std::size_t sign = line.find('=');
    const std::string value = sign == std::string_view::npos ? "" : valueIn(line.substr(sign + 1));
    if (value.empty()) {
        throw Error("expected a name, = and a value, such as min-tokens = 70");
    }
    const std::string name(trimmed(line.substr(0, sign)));
    if (!applySetting(request, name, value)) {
        const std::string known = joinedWith(", ", mapped(settingsTable, &Setting::name));
        throw Error("unknown setting \"" + name + "\"; the settings are " + known);
    }
    // Reading would refuse these too, but could not name the line.
    if ((name == "language" && languageNamed(value) == nullptr) ||
        (name == "encoding" && ingest::knownEncoding(value).empty())) {
        throw Error("unknown " + name + " \"" + value + '"');
    }
}

std::string textOfSettings(const fs::path& file) {
    constexpr qint64 largest = 1 << 20;
    QFile input(file);
    const std::string name = input.fileName().toStdString();
    if (!input.open(QIODevice::ReadOnly)) {
        throw Error(name + ": cannot read the settings: " + input.errorString().toStdString());
    }
    std::string text = ingest::decode(input.read(largest).toStdString()).text;
    if (!input.atEnd()) {
        throw Error(name + ": over 1 MB, which is too large for a settings file");
    }
    return text;
}

} // namespace

bool applySetting(CloneRequest& request, std::string_view name, const std::string& value) {
    const auto setting = std::ranges::find(settingsTable, name, &Setting::name);
    if (setting == settingsTable.end()) {
        return false;
    }
    try {
        setting->apply(request, value);
    } catch (const Error& error) {
        throw Error(std::string(name) + ' ' + error.what() + ", not \"" + value + '"');
    }
    return true;
}

std::optional<fs::path> settingsFileFor(const fs::path& path) {
    std::error_code error;
    const fs::path start = realPath(path, error);
    std::optional<fs::path> nearest;
    for (fs::path folder = start; folder.has_relative_path(); folder = folder.parent_path()) {
        if (!nearest && fs::is_regular_file(folder / cloneSettingsName, error)) {
            nearest = folder / cloneSettingsName;
        }
        if ((nearest && folder == start) || fs::exists(folder / ".git", error)) {
            return nearest;
        }
    }
    return std::nullopt;
}

void readSettings(CloneRequest& request, const fs::path& file) {
    const std::string text = textOfSettings(file);
    const LineIndex lines(text);
    for (std::uint32_t number = 1; number <= lines.count(); ++number) {
        const ByteRange bytes = lines.bytesOf(number);
        const std::string_view line = trimmed(std::string_view(text).substr(bytes.begin, bytes.size()));
        try {
            if (!line.empty() && !line.starts_with('#')) {
                applyLine(request, line);
            }
        } catch (const Error& error) {
            throw Error(QFile(file).fileName().toStdString() + ':' + std::to_string(number) + ": " + error.what());
        }
    }
}

std::string fingerprintText(std::uint64_t fingerprint) {
    return QByteArray::number(static_cast<qulonglong>(fingerprint), 16).rightJustified(16, '0').toStdString();
}

std::string acceptanceLine(const CloneClass& each, const std::string& reason) {
    return settingLine("accept",
                       acceptanceText({each.fingerprint, static_cast<std::uint32_t>(each.instances.size()), reason}));
}

std::string settingsAccepting(const fs::path& file, const CloneClass& each, const std::string& reason) {
    std::error_code error;
    const std::string text = fs::exists(file, error) ? textOfSettings(file) : "";
    return text + (text.empty() || text.ends_with('\n') ? "" : "\n") + acceptanceLine(each, reason);
}

std::string settingsText(const CloneRequest& request) {
    std::string text = "# Settings for kindred clones. Each is named as its option is.\n";
    for (const Setting& setting : settingsTable) {
        for (const std::string& value : setting.values(request)) {
            text += settingLine(setting.name, value);
        }
    }
    return text;
}

} // namespace kindred
