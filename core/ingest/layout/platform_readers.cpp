#include "ingest/layout/platform_readers.h"

#include "base/lists.h"
#include "ingest/layout/dates.h"
#include "ingest/layout/names.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

#include <QRegularExpression>

#include <algorithm>
#include <map>
#include <set>

namespace kindred::ingest {
namespace {

/// Equal for the same files, whatever their order.
std::uint64_t sumOfFiles(const Node& node) {
    return node.isFile() ? scramble(hashText(peekBytes(node, largestSource)))
                         : sumOf<std::uint64_t>(node.children, sumOfFiles);
}

/// Older versions write a team's files once for each member, as "Team Red-Ana Ruiz". A name may have a hyphen of its
/// own, so everybody's must have one, and all who share what stands before it must have the same bytes.
void joinMoodleTeams(Division& division) {
    if (!std::ranges::all_of(division.students, [](const Student& one) { return contains(one.name, "-"); })) {
        return;
    }
    std::map<std::string, std::uint64_t> workOf;                 // By key.
    std::map<std::string, std::set<std::string_view>> membersOf; // By what may be a team's name.
    for (const Student& student : division.students) {
        const auto work = workOf.try_emplace(student.key).first;
        work->second += sumOfFiles(*student.parts.front().node);
        for (std::size_t end = 1; (end = student.name.find('-', end)) != std::string::npos; ++end) {
            membersOf[student.name.substr(0, end)].insert(work->first);
        }
    }
    for (Student& student : division.students) {
        std::string team = student.name.substr(0, student.name.rfind('-'));
        while (contains(team, "-") && membersOf[team].size() < 2) {
            team.erase(team.rfind('-'));
        }
        const std::uint64_t work = workOf[student.key];
        const auto hasSameWork = [&](std::string_view member) { return workOf[std::string(member)] == work; };
        if (work != 0 && membersOf[team].size() > 1 && std::ranges::all_of(membersOf[team], hasSameWork)) {
            student.parts.front().member = student.key;
            student.aliases = {student.name.substr(team.size() + 1), student.number};
            student.id = student.name = student.key = team;
            student.number.clear();
        }
    }
}

/// What was typed into the text box follows the receipt's first heading. Where nothing was, one sentence says so.
std::string typedTextIn(const std::string& receipt) {
    static const QRegularExpression field(R"(\R\R\V+:\h*\R(?!\h*[^<\v]+[.。]\h*(?:\R\R|\s*$)))"
                                          R"(((?s:.+?))(?:\R\RComments:\R|$)|\R\R\V+:)");
    const QString text = field.match(QString::fromStdString(receipt)).captured(1).trimmed();
    return (text.isEmpty() || text.startsWith(u'<') ? text : "<pre>" + text.toHtmlEscaped()).toStdString();
}

/// Of the folders in each student's, those that hold the teacher's feedback. Sakai translates their names, so unless a
/// word gives it away, it is the one of two that has less different work in it.
std::set<std::string> sakaiFeedbackFolders(const Division& division) {
    static const QRegularExpression feedbackWords("feedback|com+ent|retour|retorn|retroal|correc|rückmeld|kommentar|"
                                                  "återkoppling|geri ?bildirim|反馈|フィードバック",
                                                  QRegularExpression::CaseInsensitiveOption);
    std::map<std::string, Nodes> byFolder;
    for (const Student& student : division.students) {
        for (const Part& part : student.parts) {
            byFolder[part.task].push_back(part.node);
        }
    }
    byFolder.erase("");
    std::set<std::string> feedback;
    for (const auto& [folder, nodes] : byFolder) {
        if (QString::fromStdString(folder).contains(feedbackWords)) {
            feedback.insert(folder);
        }
    }
    if (byFolder.size() != 2 || feedback.size() == 1) {
        return feedback;
    }
    const auto variety = [](const Nodes& nodes) {
        const std::vector<std::uint64_t> sums = mapped(nodes, [](const Node* node) { return sumOfFiles(*node); });
        return countIf(distinct(sums), [](std::uint64_t sum) { return sum != 0; });
    };
    const std::size_t first = variety(byFolder.begin()->second);
    const std::size_t second = variety(byFolder.rbegin()->second);
    return first == second ? std::set<std::string>()
                           : std::set{first < second ? byFolder.begin()->first : byFolder.rbegin()->first};
}

} // namespace

void keepEntryNames(Division& division, const Listing&) {
    for (Student& student : division.students) {
        const Part& part = student.parts.front();
        student.id = part.path.empty() || part.path == part.node->name ? part.node->name : student.id;
    }
}

void completeMoodle(Division& division, const Listing& listing) {
    keepEntryNames(division, listing);
    for (Student& student : division.students) {
        student.numberLasts = false; // Moodle numbers its participants anew in each assignment.
    }
    joinMoodleTeams(division);
}

/// Canvas's pattern is loose enough to fit "lab_3_2026_ana.py". A true download has one name for each number, and
/// mostly one number for each name.
void confirmCanvas(Division& division, const Listing&) {
    constexpr std::size_t longNumber = 5; // Longer than a year, or the number of a task.
    std::map<std::string, std::set<std::string>> namesOf;
    for (const Student& student : division.students) {
        namesOf[student.number].insert(student.name);
    }
    std::set<std::string> names;
    std::size_t numbered = 0;
    std::vector<Student> found = std::exchange(division.students, {});
    for (Student& student : found) {
        Part& part = student.parts.front();
        const bool isLong = student.number.size() >= longNumber;
        if (namesOf[student.number].size() > 1 ||
            (!isLong && (namesTask(student.name) || namesPartOfProject(student.name)))) {
            division.others.push_back(part.node);
            continue;
        }
        names.insert(student.name == "anon" ? student.number : student.name);
        numbered += isLong ? 1 : 0;
        student.id = student.name + '_' + student.number;
        // "Main-2.java" may be Canvas's name for a third "Main.java". It replaces that only if the two are alike.
        const std::string_view stem = stemOf(part.path);
        const bool repeat = stem.size() > 2 && stem[stem.size() - 2] == '-' && isDigit(stem.back());
        part.attempt.number = repeat ? stem.back() - '0' : 0;
        division.students.push_back(std::move(student));
    }
    const bool mostNumbered = numbered * 2 > division.students.size();
    const std::size_t heads = division.headCount();
    const bool believable =
        heads == 1 ? mostNumbered && division.others.empty() : mostNumbered || names.size() * 2 > heads;
    if (!believable || division.students.size() < division.others.size()) {
        division = {};
    }
}

/// Names are in the receipts. Both a title and a login may hold underscores, so without a receipt the login is what
/// follows the start that all entries share.
void readBlackboardReceipts(Division& division, const Listing&) {
    static const QRegularExpression nameLine(R"(^[^:\n]{1,20}:\s*([^\r\n]*\S)\s+\(([^()\r\n]+)\)\s*(?:[\r\n]|$))");
    struct Receipt {
        QRegularExpressionMatch author;
        std::string typed;
        const Node* node = nullptr;
    };
    std::map<std::string, std::vector<Receipt>> receipts;
    for (const Node* paper : division.papers) {
        const std::string text = decode(peekBytes(*paper, megabyte)).text;
        // The name ends in "_attempt_" and the time, neither of which has an underscore within.
        const std::string_view start = std::string_view(paper->name).substr(0, paper->name.rfind('_'));
        if (const auto author = nameLine.match(QString::fromStdString(text)); author.hasMatch()) {
            receipts[std::string(start.substr(0, start.rfind('_')))].push_back({author, typedTextIn(text), paper});
        }
    }
    // Without receipts, only the word for an attempt tells "L_ana_attempt_2026-…" from "ana_ruiz_2026-…".
    const auto saysAttempt = [](const Student& student) {
        const std::string& name = student.parts.empty() ? student.key : student.parts.front().node->name;
        const auto words = split(std::string_view(name).substr(student.key.size()), "_");
        return !words.empty() &&
               isListed(folded(words[0]), " attempt poging intento versuch tentativa tentative tentativo forsøk forsok"
                                          " deneme ");
    };
    if (receipts.empty() && std::ranges::none_of(division.students, saysAttempt)) {
        division = {};
        return;
    }
    std::string_view title = division.students.front().id;
    for (const Student& student : division.students) {
        title = title.substr(0, std::ranges::mismatch(title, student.id).in1 - title.begin());
    }
    for (Student& student : division.students) {
        std::vector<Receipt>& own = receipts[student.key];
        student.number =
            own.empty() ? student.id.substr(title.rfind('_') + 1) : own[0].author.captured(2).toStdString();
        student.name = own.empty() ? student.number : own[0].author.captured(1).toStdString();
        for (Receipt& receipt : own) {
            if (!receipt.typed.empty()) {
                const std::string& name = receipt.node->name;
                student.parts.push_back(partInMemory(joinPath(receipt.node->origin, "onlinetext.html"),
                                                     std::exchange(receipt.typed, {}),
                                                     parseAttempt(stemOf(name.substr(name.rfind('_') + 1)))));
            }
        }
    }
}

/// Its two folders are named in the teacher's language. Where that is not English, the versions must show it.
void confirmTeams(Division& division, const Listing& listing) {
    const auto isEnglish = [](const Node* entry) {
        return isListed(folded(entry->name), " submittedfiles workingfiles ");
    };
    const auto isVersion = [](const Student& student) { return student.parts.front().attempt.number > 0; };
    if (std::ranges::none_of(listing.entries, isEnglish) &&
        (std::ranges::none_of(division.students, isVersion) || division.headCount() < 2)) {
        division = {};
    }
}

/// Any folder may be named "Ana (2)". Sakai's also hold files of its own, of which one has the time. The pattern has
/// taken the first folder in each student's for a task.
void confirmSakai(Division& division, const Listing&) {
    std::map<std::string, Time> times;
    auto paper = division.papers.begin(); // There is one for each student without a part, in the same order.
    bool confirmed = false;
    for (const Student& student : division.students) {
        const Node& node = student.parts.empty() ? **paper++ : *student.parts.front().node;
        if (student.parts.empty() && node.name == "timestamp.txt") {
            times[student.key] = parseTime(peekBytes(node, 64));
        }
        confirmed = confirmed || node.name == "timestamp.txt" || contains(node.origin, "ubmission attachment") ||
                    node.name.ends_with("_submissionText.html") || node.name == "feedbackText.html";
    }
    if (!confirmed) {
        division = {};
        return;
    }
    const std::set<std::string> feedback = sakaiFeedbackFolders(division);
    for (Student& student : division.students) {
        if (!student.parts.empty() && feedback.contains(student.parts.front().task)) {
            division.papers.push_back(student.parts.front().node);
            student.parts.clear();
        }
        for (Part& part : student.parts) {
            part.attempt.time = times[student.key];
        }
    }
}

void confirmSharedTasks(Division& division, const Listing&) {
    std::map<std::string, std::map<std::string, Attempt>> handedIn; // By task and student.
    bool onceEach = true;
    for (const Student& student : division.students) {
        const Part& part = student.parts.front();
        onceEach = onceEach && !namesNobody(student.key) &&
                   handedIn[part.task].try_emplace(student.key, part.attempt).first->second == part.attempt;
    }
    const std::size_t fewest = std::max<std::size_t>(3, division.headCount() / 4);
    const auto isShared = [&](const auto& task) { return task.second.size() >= fewest; };
    if (!onceEach || !std::ranges::all_of(handedIn, isShared) || division.students.size() < division.others.size()) {
        division = {};
    }
}

} // namespace kindred::ingest
