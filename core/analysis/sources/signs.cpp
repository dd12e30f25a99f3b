#include "analysis/sources/signs.h"

#include "analysis/code/own_code.h"

#include <algorithm>
#include <set>

namespace kindred {
namespace {

constexpr std::size_t leastWork = 24; // Tokens: less is no answer of one's own.
constexpr std::size_t fewestUnmarked = 4;
constexpr std::size_t fewestStrangers = 8;
/// Tokens. Amid other code, so much may be the way that a lecture showed. The ranking weighs it by how many have it.
constexpr std::uint32_t longestIdiom = 200;

/// What a student wrote, in tokens that are in no source.
struct OwnWork {
    std::size_t all = 0;
    std::size_t part = 0;    ///< In the part of the assignment where a source lies.
    std::size_t version = 0; ///< In files that are named as the source's are.
};

/// The median of each figure.
OwnWork typicalOf(std::vector<OwnWork> works) {
    OwnWork typical;
    const auto middle = works.begin() + std::ssize(works) / 2;
    for (const auto figure : {&OwnWork::all, &OwnWork::part, &OwnWork::version}) {
        std::ranges::nth_element(works, middle, {}, figure);
        typical.*figure = works.empty() ? 0 : (*middle).*figure;
    }
    return typical;
}

} // namespace

struct SignReader::Facts {
    std::set<TaskId> tasks;        ///< Its part of the assignment: where much of it lies.
    std::set<std::uint64_t> names; ///< Of the files that it fills for half of its holders.
    std::size_t students = 0;      ///< The holders in the class.
    std::size_t unchanged = 0;     ///< With prior work.
    bool fillsFiles = false;
    bool recurs = false;      ///< Its holders have it in several files, as they have what a tool writes.
    bool standsAlone = false; ///< Most of what its holders wrote is in other files.
    bool hasOneName = false;  ///< Most of it lies in files of those names.
    Mark mark = Mark::None;
    OwnWork holders;
    OwnWork others;
    std::size_t otherAnswers = 0;  ///< How many who lack it did that part.
    std::size_t otherVersions = 0; ///< How many who lack it wrote a file of such a name.
};

SignReader::SignReader(const Cohort& cohort, std::span<const Side> own, std::span<const ClassTask> tasks,
                       std::span<const std::vector<Mark>> marks)
    : marks_(marks), taskCount_(tasks.size()),
      files_(std::ranges::count(cohort.submissions, false, &Submission::prior)) {
    for (std::size_t student = 0; student < files_.size(); ++student) {
        for (const MaskedFile& file : own[student]) {
            const std::string_view path = file.file->path;
            files_[student].push_back(
                {ownTokenCount({&file, 1}), hashText(path.substr(path.rfind('/') + 1)), TaskId(tasks.size())});
        }
        for (TaskId task; task.value < tasks.size(); ++task.value) {
            for (const FileId file : tasks[task.value].files[student]) {
                files_[student][file.value].task = task;
            }
        }
    }
    // A course's own skeleton may have a licence, and some languages keep all code in `lib`.
    for (const Mark mark : {Mark::Banner, Mark::Library}) {
        std::size_t working = 0; // The students who wrote most of their own code in files with this mark.
        for (std::size_t student = 0; student < files_.size(); ++student) {
            std::size_t marked = 0;
            for (std::size_t file = 0; file < files_[student].size(); ++file) {
                marked += marks[student][file] == mark ? files_[student][file].own : 0;
            }
            working += marked * 2 > ownTokenCount(own[student]) ? 1 : 0;
        }
        if (working * 3 >= files_.size()) {
            usualMarks_.push_back(mark);
        }
    }
}

void SignReader::readHolders(const HeldCode& code, Facts& facts) const {
    std::map<TaskId, std::size_t> byTask;
    std::map<Mark, std::size_t> byMark;
    struct Namesakes {
        std::set<SubmissionId> holders;
        std::size_t tokens = 0;
    };
    std::map<std::uint64_t, Namesakes> filled;
    std::size_t all = 0;
    std::size_t fileCount = 0;
    std::size_t ownBeside = 0;
    std::size_t ownInAll = 0;
    std::size_t inFilledFiles = 0;
    for (const SubmissionId holder : code.holders) {
        const Share& share = code.shares.at(holder);
        facts.unchanged += share.unchanged * 2 >= share.tokens ? 1 : 0;
        if (holder.value >= files_.size()) {
            continue;
        }
        ++facts.students;
        fileCount += share.ranges.size();
        for (const FileFacts& file : files_[holder.value]) {
            ownInAll += file.own;
        }
        for (const auto& [id, ranges] : share.ranges) {
            const FileFacts& file = files_[holder.value][id.value];
            const std::size_t tokens = tokensIn(ranges);
            all += tokens;
            ownBeside += file.own;
            byTask[file.task] += tokens;
            byMark[marks_[holder.value][id.value]] += tokens;
            if (tokens >= 2 * file.own) {
                inFilledFiles += tokens;
                filled[file.name].holders.insert(holder);
                filled[file.name].tokens += tokens;
            }
        }
    }
    facts.fillsFiles = inFilledFiles * 3 >= all * 2;
    facts.standsAlone = ownBeside * 2 < ownInAll;
    facts.recurs = fileCount >= 2 * facts.students;
    std::size_t underUsualNames = 0;
    for (const auto& [name, files] : filled) {
        if (files.holders.size() >= 2 && files.holders.size() * 2 >= facts.students) {
            facts.names.insert(name);
            underUsualNames += files.tokens;
        }
    }
    facts.hasOneName = underUsualNames * 2 >= all;
    for (const auto& [task, tokens] : byTask) {
        if (tokens * 2 * byTask.size() >= all) {
            facts.tasks.insert(task);
        }
    }
    // A listing has a tool's name, but the code in it is the student's if it stands in an ordinary file too.
    std::size_t lessMarked = 0;
    for (const auto& [mark, tokens] : byMark) {
        facts.mark = lessMarked * 3 <= std::min(all, code.tokens * facts.students) ? mark : facts.mark;
        lessMarked += tokens;
    }
}

void SignReader::readOthers(const HeldCode& code, Facts& facts) const {
    std::vector<OwnWork> holders;
    std::vector<OwnWork> others;
    std::vector<OwnWork> withVersion;
    std::vector<bool> isInPart(taskCount_ + 1);
    for (const TaskId task : facts.tasks) {
        isInPart[task.value] = true;
    }
    for (SubmissionId student; student.value < files_.size(); ++student.value) {
        OwnWork own;
        for (const FileFacts& file : files_[student.value]) {
            own.all += file.own;
            own.part += isInPart[file.task.value] ? file.own : 0;
            own.version += !facts.names.empty() && facts.names.contains(file.name) ? file.own : 0;
        }
        if (std::ranges::binary_search(code.holders, student)) {
            holders.push_back(own);
        } else if (own.part >= leastWork) {
            others.push_back(own);
            if (own.version >= leastWork && own.version * 8 >= code.tokens) {
                withVersion.push_back(own);
            }
        }
    }
    facts.otherAnswers = others.size();
    facts.otherVersions = withVersion.size();
    facts.holders = typicalOf(std::move(holders));
    facts.others = typicalOf(std::move(others));
    facts.others.version = typicalOf(std::move(withVersion)).version;
}

SignReader::Reading SignReader::read(const HeldCode& code) const {
    Facts facts;
    readHolders(code, facts);
    readOthers(code, facts);
    const bool isMuch = code.tokens >= longestIdiom || std::size_t{code.tokens} * 2 >= facts.holders.part;
    return {signOf(code, facts), isMuch && facts.students >= 4 && facts.students * 3 >= facts.otherAnswers};
}

SourceSign SignReader::signOf(const HeldCode& code, const Facts& facts) const {
    const std::size_t answers = facts.students + facts.otherAnswers;
    const auto areRivals = [&facts](std::size_t others) { return others >= 2 && others * 3 >= facts.students; };
    if (facts.mark != Mark::Tool && facts.unchanged * 5 < code.holders.size() * 3) {
        return SourceSign::Disguised;
    }
    // A file that stands by itself may be far larger than the work that uses it.
    const bool isSmallBeside = facts.holders.all * 8 < code.tokens;
    if (facts.holders.all < leastWork ||
        (isSmallBeside && (!facts.standsAlone || facts.holders.all * 4 < facts.others.all))) {
        return SourceSign::AllTheirWork;
    }
    if (facts.mark == Mark::Tool) {
        return SourceSign::ToolOutput;
    }
    const bool isKeptByMany = facts.unchanged * 10 >= code.holders.size() * 9 && facts.students * 3 >= answers;
    if (!facts.fillsFiles && !facts.recurs &&
        (code.longest * 2 < longestIdiom || code.tokens < (isKeptByMany ? longestIdiom * 2 / 3 : longestIdiom))) {
        return SourceSign::Short;
    }
    if (facts.students >= 3 && facts.students * 4 >= answers * 3 && facts.students * 2 >= files_.size()) {
        return SourceSign::WholeClass;
    }
    const bool isTheirAnswer = facts.holders.part * 3 < facts.others.part && areRivals(facts.otherAnswers);
    const bool hasOtherVersions = facts.hasOneName && areRivals(facts.otherVersions);
    if (isTheirAnswer || (hasOtherVersions && facts.holders.version * 3 < facts.others.version)) {
        return SourceSign::OthersWroteOwn;
    }
    if (facts.fillsFiles && !hasOtherVersions && std::ranges::count(usualMarks_, facts.mark) == 0) {
        return SourceSign::Published;
    }
    if (facts.unchanged < fewestUnmarked) {
        return SourceSign::FewHolders;
    }
    if (facts.hasOneName && !hasOtherVersions) {
        return SourceSign::NoOtherVersion;
    }
    // So many who have nothing else in common did not get it from each other. Fewer do where it is the lesser part.
    const std::size_t strangers = code.tokens <= facts.holders.part ? fewestStrangers : 3 * fewestStrangers;
    const bool isAmongStrangers = facts.unchanged >= strangers && facts.students * 10 >= answers;
    return isAmongStrangers || facts.students * 3 >= answers ? SourceSign::BesideOwnWork : SourceSign::FewHolders;
}

SourceStatus statusFor(SourceSign sign) {
    return sign < SourceSign::StarterFolder ? SourceStatus::SetAside : SourceStatus::Open;
}

} // namespace kindred
