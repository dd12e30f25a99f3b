#include "tests/ingest/desk.h"

#include "base/platform.h"

#include <archive.h>
#include <archive_entry.h>
#include <fstream>
#include <random>

namespace kindred {

std::filesystem::path Desk::operator/(const std::string& name) const {
    const std::string whole = dir_.path().toStdString() + '/' + name;
    return std::u8string(whole.begin(), whole.end());
}

void Desk::lay(const Papers& papers) const {
    for (const Paper& paper : papers) {
        const std::filesystem::path path = *this / paper.path;
        std::filesystem::create_directories(path.parent_path());
        if (path.has_filename()) {
            std::ofstream(path, std::ios::binary) << paper.bytes;
        }
    }
}

void Desk::layPrograms(const QStringList& paths) const {
    for (const QString& path : paths) {
        lay({{path.toStdString(), program(static_cast<unsigned>(qHash(path, 0)))}});
    }
}

std::string program(unsigned shape, const std::string& prefix) {
    std::mt19937 random(shape);
    const auto name = [&] { return prefix + std::to_string(random() % 5); };
    std::string text = "class Work {\n    int run() {\n";
    for (int line = 0; line < 25; ++line) {
        text += random() % 2 == 0 ? "        if (" + name() + " > 0) " : "        ";
        text += name() + " = f(";
        for (auto terms = random() % 4 + 1; terms > 0; --terms) {
            text += name();
            text += "+-*%^&"[random() % 6];
        }
        text += "1);\n";
    }
    return text + "    }\n}\n";
}

std::string packed(const Papers& papers, const std::string& ending, const char* options) {
    const Utf8Locale locale;
    std::string bytes;
    const std::unique_ptr<archive, decltype(&archive_write_free)> writer(archive_write_new(), archive_write_free);
    archive_write_set_format_filter_by_ext(writer.get(), ("a" + ending).c_str());
    archive_write_set_options(writer.get(), options);
    archive_write_set_passphrase(writer.get(), "secret");
    archive_write_set_bytes_in_last_block(writer.get(), 1);
    const auto append = [](archive*, void* target, const void* block, std::size_t size) {
        static_cast<std::string*>(target)->append(static_cast<const char*>(block), size);
        return static_cast<la_ssize_t>(size);
    };
    archive_write_open(writer.get(), &bytes, nullptr, append, nullptr);
    for (const Paper& paper : papers) {
        const std::unique_ptr<archive_entry, decltype(&archive_entry_free)> entry(archive_entry_new(),
                                                                                  archive_entry_free);
        archive_entry_set_pathname(entry.get(), paper.path.c_str());
        archive_entry_set_mode(entry.get(), (paper.path.ends_with('/') ? AE_IFDIR : AE_IFREG) | 0644);
        archive_entry_set_size(entry.get(), static_cast<la_int64_t>(paper.bytes.size()));
        archive_entry_set_uid(entry.get(), 1000); // Gives a zip an extra field, in any version of libarchive.
        archive_entry_set_hardlink(entry.get(), paper.sameAs.empty() ? nullptr : paper.sameAs.c_str());
        archive_write_header(writer.get(), entry.get());
        archive_write_data(writer.get(), paper.bytes.data(), paper.bytes.size());
    }
    archive_write_close(writer.get());
    return bytes;
}

QString roll(const Cohort& cohort) {
    QStringList students;
    for (const Submission& submission : cohort.submissions) {
        std::string line = (submission.prior ? "prior " : "") + submission.name + ':';
        for (const FilePtr& file : submission.files) {
            line += ' ' + file->path;
        }
        students += QString::fromStdString(line);
    }
    return students.join(" | ");
}

QString ids(const Cohort& cohort) {
    QStringList list;
    for (const Submission& submission : cohort.submissions) {
        list += QString::fromStdString(submission.id);
    }
    return list.join(" | ");
}

QStringList missing(const Cohort& cohort) {
    QStringList list;
    for (const Notice& notice : cohort.skipped) {
        if (notice.wholeStudent) {
            list += QString::fromStdString(notice.student + ": " + notice.reason);
        }
    }
    return list;
}

QString reasonFor(const std::vector<Notice>& notices, const std::string& path) {
    const auto found = std::ranges::find(notices, path, &Notice::path);
    return found == notices.end() ? QString() : QString::fromStdString(found->reason);
}

} // namespace kindred
