#include "course/habits.h"

#include "base/lists.h"
#include "course/term.h"

#include <algorithm>
#include <cmath>

namespace kindred {
namespace {

constexpr std::size_t habitsShown = 3;
/// The log of how much likelier the shared habits must be from the one than from the other.
constexpr double clearEvidence = 3;
/// A student's share of a habit starts from the course's, which weighs as much as this many of their assignments.
constexpr double usualWeight = 2;

const Language* mainLanguageOf(const Submission& submission) {
    return std::ranges::max(submission.files, {}, [](const FilePtr& file) { return file->tokens.code.size(); })
        ->language;
}

std::vector<Passage> unmaskedPassages(const Side& side) {
    std::vector<Passage> passages;
    for (FileId file; file.value < side.size(); ++file.value) {
        std::uint32_t begin = 0;
        for (const TokenRange masked : side[file.value].masked) {
            passages.push_back({file, {std::exchange(begin, masked.end), masked.begin}});
        }
        passages.push_back({file, {begin, static_cast<std::uint32_t>(side[file.value].file->tokens.code.size())}});
    }
    return passages;
}

HabitExample exampleOf(AssignmentId assignment, const Submission& submission, const Way& way) {
    constexpr std::size_t longestLine = 200;
    const SourceFile& file = *submission.files[way.file.value];
    const LineIndex index(file.text);
    HabitExample example{assignment, file.path, index.linesOf(way.example)};
    std::vector<std::string_view> lines;
    std::size_t indent = std::string::npos;
    for (std::uint32_t line = example.lines.first; line <= example.lines.last; ++line) {
        lines.push_back(std::string_view(file.text).substr(index.bytesOf(line).begin, index.bytesOf(line).size()));
        indent = std::min(indent, lines.back().find_first_not_of(" \t"));
    }
    for (const std::string_view line : lines) {
        const std::string_view rest = line.substr(std::min(indent, line.size()));
        std::size_t end = std::min(rest.size(), longestLine);
        while (end < rest.size() && (rest[end] & 0xC0) == 0x80) {
            ++end; // Not within a character.
        }
        example.text.append(rest.substr(0, end)) += '\n';
    }
    example.text.pop_back();
    return example;
}

/// How often a student's other assignments make one choice.
struct HabitUse {
    std::uint32_t usedIn = 0;
    std::uint32_t shownIn = 0;

    double share() const { return static_cast<double>(usedIn) / shownIn; }
    double likelihood(double usual) const { return (usedIn + usualWeight * usual) / (shownIn + usualWeight); }
};

HabitUse useOf(const auto& works, std::size_t habit, std::uint8_t choice) {
    HabitUse use;
    for (const auto* work : works) {
        if (const std::optional<Way>& way = work->style[habit]) {
            ++use.shownIn;
            use.usedIn += way->choice == choice ? 1 : 0;
        }
    }
    return use;
}

/// Whether a reader would see it: the one mostly writes so, more than once, and the other mostly does not.
bool isPlain(HabitUse own, HabitUse other) {
    return own.usedIn >= 2 && own.share() > 0.5 && other.shownIn > 0 && other.share() < 0.5 &&
           own.share() - other.share() >= 0.4;
}

} // namespace

CourseHabits::CourseHabits(const Course& course, const Control& control)
    : course_(course), works_(course.students.size()) {
    parallelFor(works_.size(), {.stop = control.stop, .threads = control.threads}, Stage::Indexing, [&](Task task) {
        for (AssignmentId id; id.value < course.sources.assignments.size(); ++id.value) {
            const Analysis& analysis = *course[id].analysis;
            const std::optional<Work>& work = course.students[task.index].work[id.value];
            if (work && work->key.member.empty() && !(work->closest && analysis[*work->closest].flagged)) {
                const Submission& submission = (*analysis.cohort)[work->submission];
                works_[task.index].push_back(
                    {id, &submission, styleOf(submission, unmaskedPassages(analysis.sides[work->submission.value]))});
            }
        }
    });
    for (const std::vector<OwnWork>& works : works_) {
        for (const OwnWork& work : works) {
            usual_.resize(work.style.size());
            for (std::size_t habit = 0; habit < work.style.size(); ++habit) {
                if (work.style[habit]) {
                    ++usual_[habit][work.style[habit]->choice];
                }
            }
        }
    }
}

std::vector<const CourseHabits::OwnWork*> CourseHabits::ownWorkOf(StudentId student, const Language* language) const {
    std::vector<const OwnWork*> works;
    for (const OwnWork& work : works_[student.value]) {
        if (mainLanguageOf(*work.submission) == language) {
            works.push_back(&work);
        }
    }
    return works;
}

double CourseHabits::usualShare(std::size_t habit, std::uint8_t choice) const {
    double same = 1;
    double all = 2;
    for (const auto& [each, count] : usual_[habit]) {
        same += each == choice ? count : 0;
        all += count;
    }
    return same / all;
}

HabitElsewhere CourseHabits::elsewhere(std::span<const OwnWork* const> works, std::size_t habit, std::uint8_t choice) {
    const HabitUse use = useOf(works, habit, choice);
    const OwnWork& first = **std::ranges::find_if(
        works, [&](const OwnWork* work) { return work->style[habit] && work->style[habit]->choice == choice; });
    return {habitWords(habit, choice), use.usedIn, use.shownIn,
            exampleOf(first.assignment, *first.submission, *first.style[habit])};
}

std::optional<WrittenLike> CourseHabits::writtenLike(const CoursePair& pair, const Sighting& sighting) const {
    const Analysis& analysis = *course_[sighting.assignment].analysis;
    if (!sighting.pair || !analysis[*sighting.pair].flagged) {
        return {};
    }
    const Pair& compared = analysis[*sighting.pair];
    const AlignmentPtr alignment = alignmentOf(analysis, compared);
    struct Writer {
        StudentId student;
        const Submission* submission = nullptr;
        CodeStyle shared;
        std::vector<const OwnWork*> works;
        double fit = 0; ///< The log of how much likelier the shared habits are from them than from anyone.
    };
    const auto writerOf = [&](StudentId student) {
        const Work& work = *course_[student].work[sighting.assignment.value];
        const Submission& submission = (*analysis.cohort)[work.submission];
        return Writer{
            student, &submission,
            styleOf(submission, mapped(alignment->matches, work.submission == compared.a ? &Match::a : &Match::b)),
            work.key.member.empty() ? ownWorkOf(student, mainLanguageOf(submission)) : std::vector<const OwnWork*>()};
    };
    Writer own = writerOf(pair.a);
    Writer other = writerOf(pair.b);
    if (own.works.empty() || other.works.empty()) {
        return {};
    }

    std::vector<std::size_t> habits;
    for (std::size_t habit = 0; habit < own.shared.size(); ++habit) {
        if (own.shared[habit] && other.shared[habit] && own.shared[habit]->choice == other.shared[habit]->choice) {
            habits.push_back(habit);
            const double usual = usualShare(habit, own.shared[habit]->choice);
            for (Writer* writer : {&own, &other}) {
                writer->fit +=
                    std::log(useOf(writer->works, habit, own.shared[habit]->choice).likelihood(usual) / usual);
            }
        }
    }
    if (other.fit > own.fit) {
        std::swap(own, other);
    }
    const auto useBy = [&](const Writer& writer, std::size_t habit) {
        return useOf(writer.works, habit, own.shared[habit]->choice);
    };
    std::erase_if(habits, [&](std::size_t habit) { return !isPlain(useBy(own, habit), useBy(other, habit)); });
    if (own.fit <= 0 || own.fit - other.fit < clearEvidence || habits.size() < habitsShown) {
        return {};
    }
    std::ranges::stable_sort(habits, std::greater{}, [&](std::size_t habit) {
        const double usual = usualShare(habit, own.shared[habit]->choice);
        return useBy(own, habit).likelihood(usual) / useBy(other, habit).likelihood(usual);
    });

    WrittenLike answer{own.student, other.student};
    for (const std::size_t habit : std::span(habits).first(habitsShown)) {
        const Way& way = *own.shared[habit];
        const auto usesOf = [&](const auto& entry) {
            return entry.first == way.choice ? 0 : useOf(other.works, habit, entry.first).usedIn;
        };
        answer.habits.push_back(
            {exampleOf(sighting.assignment, *own.submission, way), elsewhere(own.works, habit, way.choice),
             elsewhere(other.works, habit, std::ranges::max_element(usual_[habit], {}, usesOf)->first)});
    }
    return answer;
}

std::optional<WrittenLike> CourseHabits::writtenLike(AssignmentId assignment, PairMembers members) const {
    for (const CoursePair* pair : pairsBehind(course_, assignment, members)) {
        if (const auto sighting = std::ranges::find(pair->sightings, assignment, &Sighting::assignment);
            sighting != pair->sightings.end()) {
            return writtenLike(*pair, *sighting);
        }
    }
    return {};
}

} // namespace kindred
