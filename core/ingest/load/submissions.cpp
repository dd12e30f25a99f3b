#include "ingest/load/submissions.h"

#include "base/lists.h"
#include "ingest/layout/names.h"
#include "ingest/load/attempts.h"
#include "ingest/text/strings.h"

#include <QString>

#include <algorithm>
#include <map>
#include <set>

namespace kindred::ingest {
namespace {

std::vector<FilePtr> filesOf(const Student& student, Bundle& bundle) {
    std::vector<std::vector<FilePtr>> byPart(student.parts.size());
    for (Slot& slot : bundle.slots) {
        appendAll(byPart[slot.part], slot.takeFiles());
    }
    return combineParts(student.parts, std::move(byPart));
}

void tidy(Submission& submission) {
    std::ranges::sort(submission.files, {}, &SourceFile::path);
    std::vector<std::string>& aliases = submission.aliases;
    std::erase_if(aliases, [&](const std::string& alias) { return alias.empty() || alias == submission.name; });
    aliases = distinct(std::move(aliases));
}

/// As a person would type it: with single spaces, and with "é" as one character where macOS stores two.
std::string readableName(const Student& student) {
    const QString name = QString::fromStdString(student.name).simplified();
    return name.isEmpty() ? student.id : name.normalized(QString::NormalizationForm_C).toStdString();
}

void reportNoCode(const Student& student, Bundle& bundle, Cohort& cohort) {
    for (Slot& slot : bundle.slots) {
        if (slot.isRead()) {
            slot.skip(Notice::Kind::Fault,
                      trimmed(slot.file.text).empty() ? tr("an empty file") : tr("only comments or imports, no code"));
        }
    }
    std::vector<Notice> notices;
    const std::string name = readableName(student);
    bundle.report(name, notices, cohort.warnings);
    if (notices.size() != 1) {
        // The cause worth naming is a fault, and failing that anything but litter.
        const auto cause = std::ranges::min_element(notices, {}, [](const Notice& notice) {
            return notice.kind == Notice::Kind::Fault ? 0 : notice.kind == Notice::Kind::Litter ? 2 : 1;
        });
        const std::string reason =
            student.parts.empty() ? tr("listed, but handed in no file")
            : notices.empty()
                ? (student.parts[0].node->type == FileType::Archive ? tr("an empty archive") : tr("an empty folder"))
                : std::string(baseName(cause->path)) + ": " + cause->reason;
        const bool whole = student.parts.size() == 1;
        notices.push_back({whole ? student.parts[0].node->origin : joinPath(student.place, student.id), reason, name});
    }
    notices.back().wholeStudent = true;
    appendAll(cohort.skipped, std::move(notices));
}

/// With no number or login from a platform.
bool isFiledByName(const Submission& submission) {
    return submission.aliases.empty() && submission.id.starts_with(submission.name);
}

/// "Main.java" and "submission.zip" are anybody's.
bool isSameStudent(const Candidate& late, const Submission& known) {
    const Submission& own = late.submission;
    if (!late.number.empty() && std::ranges::count(known.aliases, late.number) > 0) {
        return known.name.starts_with(own.name);
    }
    // Work that came by e-mail is filed under the bare name. Namesakes in the class have more than that in theirs.
    const bool byName = (late.number.empty() || isFiledByName(known)) && namesPerson(own.name) &&
                        lowered(known.name) == lowered(own.name);
    return (known.id == own.id || byName) && !namesPartOfProject(own.name) && !namesTask(own.name) &&
           !namesCohort(own.name) && !isListed(lowered(own.name), " submission solution ");
}

void addAttempt(Submission& known, Candidate candidate) {
    Submission& late = candidate.submission;
    known.files = withFurtherAttempt(known.files, late.files, candidate.tasks);
    known.handedIn = std::max(known.handedIn, late.handedIn);
    appendAll(known.aliases, std::move(late.aliases));
    tidy(known);
}

/// A lone "Main.java" says nothing of whose it is, and would be flagged against its own author's earlier attempt.
void warnIfNameless(const Candidate& late, Cohort& cohort) {
    const Submission& own = late.submission;
    const bool nameless = std::ranges::any_of(cohort.submissions, [&](const Submission& other) {
        return std::ranges::any_of(other.files, [&](const FilePtr& file) { return baseName(file->path) == own.id; });
    });
    if (nameless) {
        cohort.warnings.push_back({joinPath(late.place, own.id),
                                   tr("added as a new student; to say whose it is, put it in a folder with their name"),
                                   own.name});
    }
}

/// Takes out the candidates that the cohort has already.
void joinKnown(std::vector<Candidate>& candidates, Cohort& cohort) {
    if (cohort.submissions.empty()) {
        return;
    }
    std::erase_if(candidates, [&](Candidate& candidate) {
        const Submission& own = candidate.submission;
        const auto known = std::ranges::find_if(cohort.submissions, [&](const Submission& other) {
            const auto sameText = [](const FilePtr& a, const FilePtr& b) { return a->text == b->text; };
            return own.prior ? other.prior && other.id.ends_with(own.id) &&
                                   std::ranges::equal(own.files, other.files, sameText)
                             : !other.prior && isSameStudent(candidate, other);
        });
        if (known != cohort.submissions.end() && !own.prior) {
            cohort.warnings.push_back(
                {joinPath(candidate.place, own.id), tr("added as a further attempt"), known->name});
            addAttempt(*known, std::move(candidate));
        } else if (!own.prior) {
            warnIfNameless(candidate, cohort);
        }
        return known != cohort.submissions.end();
    });
}

void sortSubmissions(Cohort& cohort) {
    std::ranges::sort(cohort.submissions, {}, [](const Submission& one) { return std::tie(one.prior, one.id); });
}

} // namespace

std::optional<Candidate> makeCandidate(const Student& student, Bundle bundle, bool prior, Cohort& cohort) {
    if (!bundle.hasCode()) {
        reportNoCode(student, bundle, cohort);
        return std::nullopt;
    }
    Submission submission{.id = student.id,
                          .name = readableName(student),
                          .aliases = student.aliases,
                          .prior = prior,
                          .section = student.section};
    bundle.report(submission.name, cohort.skipped, cohort.warnings);
    submission.files = filesOf(student, bundle);
    submission.aliases.insert(submission.aliases.end(), {student.number, student.name});
    std::set<std::string> tasks;
    for (const Part& part : student.parts) {
        submission.handedIn = std::max(submission.handedIn, part.attempt.time);
        tasks.insert(part.task);
    }
    tidy(submission);
    return Candidate{std::move(submission), student.number, student.place, std::move(tasks)};
}

void enrol(std::vector<Candidate> candidates, Cohort& cohort) {
    // Work under a bare name, opened together with the platform's download, is taken second, as late work is.
    std::set<std::string> numbered;
    for (const Candidate& candidate : candidates) {
        if (!candidate.submission.prior && !candidate.number.empty()) {
            numbered.insert(lowered(candidate.submission.name));
        }
    }
    const auto bare = std::ranges::stable_partition(candidates, [&numbered](const Candidate& one) {
        return one.submission.prior || !one.number.empty() || !numbered.contains(lowered(one.submission.name));
    });
    if (!bare.empty()) {
        std::vector<Candidate> late(std::move_iterator(bare.begin()), std::move_iterator(bare.end()));
        candidates.erase(bare.begin(), bare.end());
        enrol(std::move(candidates), cohort);
        enrol(std::move(late), cohort);
        return;
    }
    joinKnown(candidates, cohort);
    std::ranges::stable_sort(candidates, {}, [](const Candidate& one) {
        return std::tie(one.submission.prior, one.submission.id, one.place);
    });
    using Key = std::pair<bool, std::string>;
    std::set<std::string> taken;
    std::map<Key, std::size_t> idUses;
    std::map<Key, std::size_t> nameUses;
    for (const Submission& known : cohort.submissions) {
        taken.insert(known.id);
        ++nameUses[{known.prior, known.name}];
    }
    for (const Candidate& candidate : candidates) {
        ++idUses[{candidate.submission.prior, candidate.submission.id}];
        ++nameUses[{candidate.submission.prior, candidate.submission.name}];
    }
    for (Candidate& candidate : candidates) {
        Submission& own = candidate.submission;
        const bool clash = taken.contains(own.id) || idUses[{own.prior, own.id}] > 1;
        const std::string wanted = clash ? joinPath(candidate.place, own.id) : own.id;
        own.id = wanted;
        for (int copy = 2; !taken.insert(own.id).second; ++copy) {
            own.id = wanted + " (" + std::to_string(copy) + ')';
        }
        if (nameUses[{own.prior, own.name}] > 1) {
            const std::string plain = own.name;
            own.name = candidate.number.empty() || clash ? own.id : plain + " (" + candidate.number + ')';
            // Anonymising must still find the name, but "Main" is nobody's.
            own.aliases.push_back(namesPartOfProject(plain) ? std::string() : plain);
            tidy(own);
        }
        cohort.submissions.push_back(std::move(own));
    }
    sortSubmissions(cohort);
}

void mergeSubmissions(const std::vector<std::vector<std::string>>& merged, Cohort& cohort) {
    for (const std::vector<std::string>& ids : merged) {
        std::vector<Submission> members;
        for (const std::string& id : ids) {
            if (const auto found = std::ranges::find(cohort.submissions, id, &Submission::id);
                found != cohort.submissions.end()) {
                members.push_back(std::move(*found));
                cohort.submissions.erase(found);
            }
        }
        if (members.size() < 2) {
            appendAll(cohort.submissions, std::move(members));
            continue;
        }
        Submission team{.id = members.front().id, .prior = true};
        for (const Submission& member : members) {
            team.name += (team.name.empty() ? "" : " & ") + member.name;
            team.aliases.insert(team.aliases.end(), {member.name, member.id});
            appendAll(team.aliases, member.aliases);
            team.handedIn = std::max(team.handedIn, member.handedIn);
            team.prior = team.prior && member.prior;
            for (const FilePtr& file : member.files) {
                const std::string path = file->path == member.id ? file->path : joinPath(member.id, file->path);
                team.files.push_back(withPath(file, path, file->superseded));
            }
        }
        tidy(team);
        cohort.submissions.push_back(std::move(team));
    }
    sortSubmissions(cohort);
}

} // namespace kindred::ingest
