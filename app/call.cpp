#include "app/call.h"

#include "app/progress_line.h"
#include "base/error.h"
#include "report/output/output.h"
#include "report/render/text.h"

#include <QCommandLineParser>

#include <algorithm>
#include <cstdio>

namespace kindred {

namespace {

QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

template <class Number>
[[noreturn]] void refuseNumber(std::string_view option, const std::string& value, Number least, Number most) {
    throw Error(QString("--%1 takes a %2 from %3 to %4, not '%5'")
                    .arg(toQt(option), std::is_integral_v<Number> ? "whole number" : "number", QString::number(least),
                         QString::number(most), toQt(value))
                    .toStdString());
}

} // namespace

Call::Call(std::span<const Option> options, std::span<char* const> arguments)
    : progress_(std::make_shared<ProgressLine>()) {
    QCommandLineParser parser;
    parser.addOption(QCommandLineOption(QStringList{"help", "h"}));
    for (const Option& option : options) {
        parser.addOption({toQt(option.name), {}, toQt(option.value)});
    }
    QStringList decoded{"kindred"};
    for (const char* argument : arguments) {
        decoded.append(QString::fromLocal8Bit(argument));
        if (decoded.last().contains(QChar::ReplacementCharacter)) {
            originals_[decoded.last().toStdString()] = argument;
        }
    }
    // QCommandLineParser gives an option one value, so "--pair A B" becomes "--pair A --pair B".
    for (const Option& option : options) {
        const QString flag = "--" + toQt(option.name);
        const qsizetype at = decoded.indexOf(flag);
        if (option.value.find(' ') != std::string_view::npos && at >= 0 && at + 2 < decoded.size() &&
            !decoded[at + 2].startsWith("--")) {
            decoded.insert(at + 2, flag);
        }
    }
    if (!parser.parse(decoded)) {
        const QStringList unknown = parser.unknownOptionNames();
        const QString fault =
            unknown.isEmpty() ? parser.errorText()
                              : "Unknown option '" + QString(unknown[0].size() > 1 ? "--" : "-") + unknown[0] + "'.";
        throw Error((fault + " See --help.").toStdString());
    }
    std::map<QString, qsizetype> seen;
    for (const QString& name : parser.optionNames()) {
        // Newer Qt prints a warning when it is asked for the value of an option that takes none.
        const auto option = std::ranges::find(options, name.toStdString(), &Option::name);
        const bool takesValue = option != options.end() && !option->value.empty();
        given_.push_back({name == "h" ? "help" : name.toStdString(),
                          takesValue ? parser.values(name).value(seen[name]++).toStdString() : ""});
    }
    for (const QString& word : parser.positionalArguments()) {
        words_.push_back(word.toStdString());
    }
}

bool Call::has(std::string_view option) const {
    return std::ranges::find(given_, option, &Given::option) != given_.end();
}

std::string Call::value(std::string_view option) const {
    const std::vector<std::string> all = values(option);
    return all.empty() ? std::string() : all.back();
}

std::vector<std::string> Call::values(std::string_view option) const {
    std::vector<std::string> all;
    for (const Given& given : given_) {
        if (given.option == option) {
            all.push_back(given.value);
        }
    }
    return all;
}

std::optional<std::uint32_t> Call::integer(std::string_view option, std::uint32_t least, std::uint32_t most) const {
    if (!has(option)) {
        return {};
    }
    bool valid = false;
    const std::uint32_t number = toQt(value(option)).toUInt(&valid);
    if (!valid || number < least || number > most) {
        refuseNumber(option, value(option), least, most);
    }
    return number;
}

std::optional<double> Call::real(std::string_view option, double least, double most) const {
    if (!has(option)) {
        return {};
    }
    bool valid = false;
    const double number = toQt(value(option)).toDouble(&valid);
    if (valid && number >= least && number <= most) {
        return number;
    }
    refuseNumber(option, value(option), least, most);
}

std::vector<std::filesystem::path> Call::paths(std::string_view option) const {
    std::vector<std::filesystem::path> all;
    for (const std::string& argument : values(option)) {
        all.push_back(pathFrom(argument));
    }
    return all;
}

std::optional<std::filesystem::path> Call::outputPath(std::string_view option) const {
    if (!has(option)) {
        return {};
    }
    const std::string name = value(option);
    if (name.empty() || name.starts_with("--")) {
        throw Error("--" + std::string(option) + " needs the name of a file, or - for standard output");
    }
    std::filesystem::path path = pathFrom(name);
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) {
        throw Error(name + ": cannot be written: it is a folder");
    }
    if (path.has_parent_path() && !std::filesystem::is_directory(path.parent_path(), ignored)) {
        throw Error(name + ": cannot be written: its folder does not exist");
    }
    return path;
}

std::vector<std::filesystem::path> Call::paths() const {
    std::vector<std::filesystem::path> all;
    all.reserve(words_.size());
    for (const std::string& word : words_) {
        all.push_back(pathFrom(word));
    }
    return all;
}

std::filesystem::path Call::pathFrom(const std::string& argument) const {
    const auto original = originals_.find(argument);
    if (original != originals_.end()) {
        return original->second;
    }
    return std::u8string(argument.begin(), argument.end());
}

Control Call::control() const {
    Control control{.threads = integer(threadsOption.name, 1, 1024).value_or(0)};
    if (!has(quietOption.name) && ProgressLine::isWanted()) {
        control.progress = [line = progress_](Progress progress) { line->show(progress); };
    }
    return control;
}

void Call::print(std::string_view text) const {
    progress_->clear();
    writeOutput("-", text);
}

void Call::warn(std::string_view message) const {
    progress_->clear();
    std::fputs(("kindred: " + printable(message) + '\n').c_str(), stderr);
}

} // namespace kindred
