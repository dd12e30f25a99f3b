#pragma once

#include "base/control.h"

#include <filesystem>
#include <fstream>
#include <memory>
#include <string>
#include <string_view>

namespace kindred {

namespace store {
class PendingFile;
}

/// A file that appears whole on commit(), or not at all; "-" is standard output. Throws Error with the file's name.
/// It refuses to replace a case, a library or a course.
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
    std::unique_ptr<store::PendingFile> pending_; ///< Null for standard output, a pipe or a device.
    std::ofstream file_;
};

/// The same for bytes that are all at hand.
void writeOutput(const std::filesystem::path& path, std::string_view bytes);

/// For millions of items. `append` adds one to a text, and is called on all threads, a few megabytes at a time.
void writeInOrder(Output& output, std::size_t count, std::size_t itemsPerChunk, const Control& control,
                  const std::function<void(std::string&, std::size_t)>& append);

} // namespace kindred
