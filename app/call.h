#pragma once

// One run of a command. Options are rows of data, so that parsing, --help and the shells' completions cannot disagree.
// Qt's parser takes only valid text, so the bytes of a path that is not UTF-8 are kept aside, and given back by
// paths().

#include "base/control.h"
#include "store/phrase.h"

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace kindred {

class ProgressLine;

struct Option {
    std::string_view name;  ///< Without the dashes.
    std::string_view value; ///< "FILE"; "A B" for two values; empty for a switch.
    std::string_view help;
};

constexpr Option helpOption{"help", "", "Show this help."};
constexpr Option threadsOption{"threads", "N", "Use N threads, in place of one for each core."};
constexpr Option quietOption{"quiet", "", "Show no progress, and no summary when a file is written."};

/// One list of all these, in order.
std::vector<Option> joined(std::initializer_list<std::vector<Option>> lists);

/// A command's arguments, and its way to the terminal. Throws Error, naming the option, for a wrong one.
class Call {
public:
    struct Given {
        std::string option;
        std::string value;
    };

    /// `arguments` are those after the command's name, as the system gave them.
    Call(std::span<const Option> options, std::span<char* const> arguments);

    bool has(std::string_view option) const;
    bool isQuiet() const { return has(quietOption.name); }
    /// The last one given, or empty.
    std::string value(std::string_view option) const;
    std::vector<std::string> values(std::string_view option) const;
    /// The options in the order given.
    const std::vector<Given>& given() const { return given_; }
    std::optional<std::uint32_t> integer(std::string_view option, std::uint32_t least, std::uint32_t most) const;
    std::optional<double> real(std::string_view option, double least, double most) const;
    std::vector<std::filesystem::path> paths(std::string_view option) const;
    /// An option's FILE to write. Throws at once if its folder is missing, so that no long run ends in that.
    std::optional<std::filesystem::path> outputPath(std::string_view option) const;

    /// Those that belong to no option, and then those of these options.
    std::vector<std::filesystem::path> pathsWith(std::initializer_list<std::string_view> options) const;

    /// The arguments that belong to no option.
    const std::vector<std::string>& words() const { return words_; }
    std::vector<std::filesystem::path> paths() const;
    std::filesystem::path pathFrom(const std::string& argument) const;

    /// Follows --threads and --quiet, and shows progress when standard error is a terminal.
    Control control() const;
    /// To standard output, as it is. See printable() for students' text.
    void print(std::string_view text) const;
    /// One line to standard error.
    void warn(const Words& message) const;

private:
    std::vector<Given> given_;
    std::vector<std::string> words_;
    std::map<std::string, std::string> originals_; ///< The bytes of arguments that are not UTF-8.
    std::shared_ptr<ProgressLine> progress_;
};

} // namespace kindred
