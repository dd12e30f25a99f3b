#include "workflow/libraries.h"

#include "base/disk.h"
#include "store/library.h"
#include "store/phrase.h"

#include <algorithm>
#include <set>

namespace kindred {
namespace {

constexpr std::size_t smallLibrary = 100;

/// The entries to compare, and what the teacher should know of each library.
struct Drawn {
    std::vector<Submission> entries;
    std::vector<Notice> notices;

    void add(const std::filesystem::path& library, LibraryPart part) {
        const std::string name = utf8Of(library.filename());
        if (part.librarySize == 0) {
            notices.push_back({name, phrase("this library is empty").toStdString()});
        } else if (part.entries.size() < part.librarySize) {
            const QString reason = phrase(
                "this library's %1 entries were searched, and the %2 most like the students' work compared in full",
                part.librarySize, part.entries.size());
            notices.push_back({name, reason.toStdString()});
        }
        std::ranges::move(part.entries, std::back_inserter(entries));
    }
};

Drawn drawFrom(LibraryPaths libraries, const Cohort& cohort, const Control& control) {
    Drawn drawn;
    for (const std::filesystem::path& library : libraries) {
        LibraryPart part = librarySize(library) <= smallLibrary ? readNewest(library, smallLibrary, control)
                                                                : readResembled(library, cohort, control);
        // A sole student whom nothing resembles must get a result all the same.
        if (part.entries.empty() && cohort.submissions.size() == 1) {
            part = readNewest(library, 1, control);
        }
        drawn.add(library, std::move(part));
    }
    return drawn;
}

Cohort withNotices(Cohort cohort, const std::vector<Notice>& notices) {
    cohort.warnings.insert(cohort.warnings.begin(), notices.begin(), notices.end());
    return cohort;
}

Cohort withDrawn(Cohort cohort, Drawn drawn, const Control& control) {
    return withNotices(extendCohort(std::move(cohort), {.library = std::move(drawn.entries)}, control), drawn.notices);
}

} // namespace

Cohort readWithLibraries(const std::function<Cohort(std::vector<Submission>)>& read, LibraryPaths libraries,
                         const Control& control) {
    // Prior work helps to tell one student's project from a class, so a few entries stand in for a large library.
    std::vector<std::filesystem::path> large;
    std::set<FilePtr> standIns;
    Drawn first;
    for (const std::filesystem::path& library : libraries) {
        LibraryPart part = readNewest(library, smallLibrary, control);
        if (part.librarySize > smallLibrary) {
            large.push_back(library);
            for (const Submission& entry : part.entries) {
                standIns.insert(entry.files.front());
            }
            part.librarySize = part.entries.size();
        }
        first.add(library, std::move(part));
    }
    Cohort cohort = withNotices(read(std::move(first.entries)), first.notices);
    if (large.empty()) {
        return cohort;
    }
    std::erase_if(cohort.submissions, [&](const Submission& one) { return standIns.contains(one.files.front()); });
    Drawn drawn = drawFrom(large, cohort, control);
    // Other prior work with the same id is no earlier state of an entry, and must not give way to it.
    std::set<std::string_view> taken;
    std::ranges::transform(cohort.submissions, std::inserter(taken, taken.end()), &Submission::id);
    for (Submission& entry : drawn.entries) {
        entry.id = taken.contains(entry.id) ? "library/" + entry.id : entry.id;
    }
    return withDrawn(std::move(cohort), std::move(drawn), control);
}

void forgetLibraryNotices(Cohort& cohort, LibraryPaths libraries) {
    for (const std::filesystem::path& library : libraries) {
        std::erase_if(cohort.warnings,
                      [name = utf8Of(library.filename())](const Notice& old) { return old.path == name; });
    }
}

Cohort addLibraries(Cohort cohort, LibraryPaths libraries, const Control& control) {
    if (libraries.empty()) {
        return cohort;
    }
    forgetLibraryNotices(cohort, libraries);
    Drawn drawn = drawFrom(libraries, cohort, control);
    return withDrawn(std::move(cohort), std::move(drawn), control);
}

std::vector<std::filesystem::path> librariesAtHand(LibraryPaths libraries, Cohort& cohort) {
    std::vector<std::filesystem::path> atHand;
    for (const std::filesystem::path& library : libraries) {
        if (isLibraryFile(library)) {
            atHand.push_back(library);
            continue;
        }
        forgetLibraryNotices(cohort, {&library, 1});
        const QString reason = phrase("this library cannot be found, so late work was compared only with those of its "
                                      "entries that the case holds");
        cohort.warnings.push_back({utf8Of(library.filename()), reason.toStdString()});
    }
    return atHand;
}

} // namespace kindred
