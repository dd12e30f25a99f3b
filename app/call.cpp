#include "app/call.h"

#include "app/progress_line.h"
#include "base/error.h"
#include "base/lists.h"
#include "report/output/output.h"
#include "report/render/text.h"

#include <QCommandLineParser>

#include <algorithm>
#include <cstdio>

namespace kindred {

namespace {

template <class Number>
std::optional<Number> numberIn(const Call& call, std::string_view option, Number least, Number most) {
    if (!call.has(option)) {
        return {};
    }
    const Words given = call.value(option);
    bool valid = false;
    const auto number = static_cast<Number>(std::is_integral_v<Number> ? given.toUInt(&valid) : given.toDouble(&valid));
    if (valid && number >= least && number <= most) {
        return number;
    }
    throw Error(phrase("--%1 takes a %2 from %3 to %4, not '%5'", option,
                       std::is_integral_v<Number> ? "whole number" : "number", QString::number(least),
                       QString::number(most), given)
                    .toStdString());
}

} // namespace

std::vector<Option> joined(std::initializer_list<std::vector<Option>> lists) {
    std::vector<Option> options;
    for (const std::vector<Option>& list : lists) {
        appendAll(options, list);
    }
    return options;
}

Call::Call(std::span<const Option> options, std::span<char* const> arguments)
    : progress_(std::make_shared<ProgressLine>()) {
    QCommandLineParser parser;
    parser.addOption(QCommandLineOption(QStringList{"help", "h"}));
    for (const Option& option : options) {
        parser.addOption({Words(option.name), {}, Words(option.value)});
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
        const QString flag = "--" + Words(option.name);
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
    words_ = mapped(parser.positionalArguments(), [](const QString& word) { return word.toStdString(); });
}

bool Call::has(std::string_view option) const {
    return std::ranges::find(given_, option, &Given::option) != given_.end();
}

std::string Call::value(std::string_view option) const {
    const std::vector<std::string> all = values(option);
    return all.empty() ? std::string() : all.back();
}

std::vector<std::string> Call::values(std::string_view option) const {
    return mapped(filtered(given_, [&](const Given& given) { return given.option == option; }), &Given::value);
}

std::optional<std::uint32_t> Call::integer(std::string_view option, std::uint32_t least, std::uint32_t most) const {
    return numberIn(*this, option, least, most);
}

std::optional<double> Call::real(std::string_view option, double least, double most) const {
    return numberIn(*this, option, least, most);
}

std::vector<std::filesystem::path> Call::paths(std::string_view option) const {
    return mapped(values(option), [this](const std::string& argument) { return pathFrom(argument); });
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
    return mapped(words_, [this](const std::string& word) { return pathFrom(word); });
}

std::vector<std::filesystem::path> Call::pathsWith(std::initializer_list<std::string_view> options) const {
    std::vector<std::filesystem::path> all = paths();
    for (const std::string_view option : options) {
        appendAll(all, paths(option));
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
    if (!isQuiet() && ProgressLine::isWanted()) {
        control.progress = [line = progress_](Progress progress) { line->show(progress); };
    }
    return control;
}

void Call::print(std::string_view text) const {
    progress_->clear();
    writeOutput("-", text);
}

void Call::warn(const Words& message) const {
    progress_->clear();
    std::fputs(("kindred: " + printable(message.toStdString()) + '\n').c_str(), stderr);
}

} // namespace kindred
