#include "report/output/output.h"

#include "store/files.h"
#include "store/phrase.h"

#include <cerrno>
#include <cstdio>
#include <utility>

namespace kindred {

Output::Output(std::filesystem::path path) : path_(std::move(path)) {
    if (isStandardOutput()) {
        return;
    }
    if (store::isStoredFile(path_)) {
        store::refuse(path_, "is a case, library or course, which an export would destroy. Choose another name.");
    }
    // A pipe or a device must be written to, and not replaced.
    if (std::error_code ignored; !std::filesystem::is_other(path_, ignored)) {
        pending_ = std::make_unique<store::PendingFile>(path_);
    }
    file_.open(pending_ ? pending_->path() : path_, std::ios::binary);
    if (!file_) {
        fail();
    }
}

Output::~Output() = default;

void Output::write(std::string_view bytes) {
    const bool written = isStandardOutput()
                             ? bytes.empty() || std::fwrite(bytes.data(), bytes.size(), 1, stdout) == 1
                             : file_.write(bytes.data(), static_cast<std::streamsize>(bytes.size())).good();
    if (!written) {
        fail();
    }
}

void Output::commit() {
    if (file_.is_open()) {
        file_.close();
    }
    if (isStandardOutput() ? std::fflush(stdout) != 0 : !file_) {
        fail();
    }
    if (pending_) {
        pending_->commit();
    }
}

void Output::fail() const {
    const std::string cause = std::generic_category().message(errno);
    store::refuse(isStandardOutput() ? "standard output" : path_, phrase("cannot be written: %1", cause));
}

void writeOutput(const std::filesystem::path& path, std::string_view bytes) {
    Output output(path);
    output.write(bytes);
    output.commit();
}

void writeInOrder(Output& output, std::size_t count, std::size_t itemsPerChunk, const Control& control,
                  const std::function<void(std::string&, std::size_t)>& append) {
    constexpr std::size_t chunksPerRound = 64; // Enough to keep the threads busy.
    std::vector<std::string> chunks;
    for (std::size_t done = 0; done < count;) {
        const std::size_t end = std::min(count, done + itemsPerChunk * chunksPerRound);
        chunks.resize((end - done + itemsPerChunk - 1) / itemsPerChunk);
        parallelFor(chunks.size(), {.stop = control.stop, .threads = control.threads}, Stage::Writing, [&](Task task) {
            // A local string keeps the threads off each other's cache lines.
            std::string text = std::move(chunks[task.index]);
            text.clear();
            const std::size_t first = done + task.index * itemsPerChunk;
            for (std::size_t item = first; item < std::min(end, first + itemsPerChunk); ++item) {
                append(text, item);
            }
            chunks[task.index] = std::move(text);
        });
        for (const std::string& chunk : chunks) {
            output.write(chunk);
        }
        done = end;
        if (control.progress) {
            control.progress({Stage::Writing, done, count});
        }
    }
}

} // namespace kindred
