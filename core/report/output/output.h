#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

class QFileDevice;

namespace kindred {

/// A file that appears whole on commit(), or not at all; "-" is standard output. Throws Error with the file's name.
class Output {
public:
    explicit Output(std::filesystem::path path);
    ~Output();

    bool isStandardOutput() const { return path_ == "-"; }
    void write(std::string_view bytes);
    void commit();

private:
    [[noreturn]] void fail() const;

    std::filesystem::path path_;
    std::unique_ptr<QFileDevice> file_;
};

/// The same for bytes that are all at hand.
void writeOutput(const std::filesystem::path& path, std::string_view bytes);

} // namespace kindred
