#include "report/content/facts.h"

#include "base/version.h"
#include "report/content/wording.h"

#include <QDateTime>
#include <QLocale>
#include <QTimeZone>

#include <algorithm>
#include <map>
#include <set>

namespace kindred {

namespace {

/// "2 confirmed, 1 dismissed and 3 undecided".
QString tallyWords(const std::map<Decision, std::size_t>& counts) {
    QStringList parts;
    for (const Decision decision : {Decision::Confirmed, Decision::Discuss, Decision::Dismissed, Decision::Undecided}) {
        if (const auto found = counts.find(decision); found != counts.end()) {
            parts << countWords(found->second) + ' ' + wordsFor(decision).toLower();
        }
    }
    return listWords(parts);
}

} // namespace

std::vector<Fact> classFacts(const Listing& listing) {
    const Analysis& analysis = listing.analysis();
    std::map<Decision, std::size_t> pairs;
    std::set<SubmissionId> students;
    std::size_t strong = 0;
    for (const Pair* pair : listing.pairs()) {
        if (const Decision decision = listing.reviewOf(*pair).decision;
            pair->flagged || decision != Decision::Undecided) {
            ++pairs[decision];
        }
        for (const SubmissionId student : {pair->a, pair->b}) {
            if (pair->flagged && !listing.cohort()[student].prior) {
                students.insert(student);
            }
        }
        strong += analysis.levelOf(*pair) == Level::Strong ? 1 : 0;
    }
    std::vector<Fact> facts;
    if (!students.empty()) {
        const QString flagged = countWords(std::ranges::count_if(analysis.pairs, &Pair::flagged), "pair", "pairs");
        facts.push_back({"Flagged", QString("%1 of %2, in %3%4")
                                        .arg(countWords(students.size()),
                                             countWords(headcountOf(listing.cohort()).students, "student", "students"),
                                             flagged, strong == 0 ? "" : " (" + countWords(strong) + " strong)")});
    }
    std::map<Decision, std::size_t> groups;
    for (const ReviewedGroup& group : listing.groups()) {
        ++groups[group.decision];
    }
    const bool reviewed = pairs.size() > (pairs.contains(Decision::Undecided) ? 1U : 0U);
    if (!groups.empty()) {
        const std::size_t large = std::ranges::count_if(
            listing.groups(), [](const ReviewedGroup& group) { return group.members.size() > 2; });
        facts.push_back(
            {"Groups", QString("%1 (%2 of three or more)%3")
                           .arg(countWords(listing.groups().size()), large == 0 ? "none" : countWords(large),
                                reviewed ? ": " + tallyWords(groups) : "")});
    }
    if (reviewed) {
        facts.push_back({"Decisions on pairs", tallyWords(pairs)});
    }
    if (analysis.figures.comparedPairs > 1) {
        facts.push_back({"A typical pair's score", scoreWords(analysis.figures.medianScore)});
    }
    return facts;
}

std::vector<Fact> runFacts(const Analysis& analysis) {
    const Cohort& cohort = *analysis.cohort;
    QStringList starter;
    for (const FilePtr& file : cohort.starter) {
        starter.append(QString::fromStdString(file->path));
    }
    constexpr std::size_t mostFiles = 12;
    return {
        {"Class", QString::fromStdString(cohort.title)},
        {"Read as", QString::fromStdString(cohort.layout)},
        {"Compared", classWords(analysis)},
        {"Starter code", starter.isEmpty() ? "None was declared" : listWords(starter, mostFiles)},
        {"Flagging line",
         scoreWords(analysis.flagLine()) + (analysis.settings.flagLine ? ", set by the teacher" : ", set by Kindred")},
        {"Shortest match shown", countWords(analysis.settings.minTokens, "token", "tokens")},
        {"Program", "Kindred " + QString::fromStdString(std::string(version()))},
    };
}

QString timeWords(std::chrono::sys_seconds time, const char* format) {
    return QLocale::c().toString(QDateTime::fromSecsSinceEpoch(time.time_since_epoch().count(), QTimeZone::utc()),
                                 format);
}

Excerpt excerptOf(const Cohort& cohort, const CommonPassage& common) {
    return excerptOf(LinedFile(*cohort[common.example].files[common.passage.file.value]), common.passage.tokens);
}

} // namespace kindred
