#pragma once

#include "ingest/read.h"

#include <QStringList>
#include <QTemporaryDir>

namespace kindred {

struct Paper {
    std::string path; ///< A folder if it ends in `/`.
    std::string bytes;
    std::string sameAs = {}; ///< In an archive, it is a hard link to this path.
};
using Papers = std::vector<Paper>;

/// A temporary folder to lay out a class in.
class Desk {
public:
    std::filesystem::path operator/(const std::string& name) const;
    void lay(const Papers& papers) const;
    /// Gives each path a program of its own.
    void layPrograms(const QStringList& paths) const;
    Cohort read(const std::string& name = "in") const { return readCohort({.paths = {*this / name}}); }

private:
    QTemporaryDir dir_;
};

/// Java whose structure depends on `shape` alone, and whose names start with `prefix`.
std::string program(unsigned shape, const std::string& prefix = "v");

/// The ending chooses the format: ".zip", ".7z", ".tar.xz". `options` are libarchive's.
std::string packed(const Papers& papers, const std::string& ending = ".zip", const char* options = "");

/// "Ana: a.c b.c | Ben: a.c", by id.
QString roll(const Cohort& cohort);
QString ids(const Cohort& cohort);
/// The students without code, as "Eve: an empty folder".
QStringList missing(const Cohort& cohort);
/// Empty if there is no notice with this path.
QString reasonFor(const std::vector<Notice>& notices, const std::string& path);

/// Rows give lists as one string, with commas between the items.
inline QStringList listOf(const QString& text) {
    return text.split(',', Qt::SkipEmptyParts);
}

} // namespace kindred
