#include "ingest/read.h"

#include "base/error.h"
#include "ingest/detail/tree.h"
#include "lex/lexer.h"

#include <QCryptographicHash>
#include <QString>

#include <algorithm>
#include <set>

namespace kindred {
namespace {

using ingest::Node;

struct Entry {
    const Node* node = nullptr;
    std::string path;
    FilePtr file;
    std::string reason;
};

struct Student {
    const Node* node = nullptr;
    bool prior = false;
    bool starter = false;
    std::vector<Entry> entries;
};

void collect(const Node& node, const std::string& path, std::vector<Entry>& entries) {
    if (!node.isFolder()) {
        entries.push_back({&node, path.empty() ? node.name : path, nullptr, node.reason});
    }
    for (const Node& child : node.children) {
        collect(child, path.empty() ? child.name : path + '/' + child.name, entries);
    }
}

void load(Entry& entry, const Language* chosen, bool hash) {
    constexpr std::size_t largestSource = 8 << 20;
    SourceFile file{.path = entry.path, .encoding = "UTF-8", .text = ingest::readBytes(*entry.node, largestSource)};
    if (hash) {
        file.sha256 = QCryptographicHash::hash(file.text, QCryptographicHash::Sha256).toHex().toStdString();
    }
    if (!QByteArrayView(file.text).isValidUtf8()) {
        file.text = QString::fromLatin1(file.text).toStdString();
        file.encoding = "ISO-8859-1";
    }
    file.language = detectLanguage(entry.node->name, file.text);
    if (file.language == nullptr) {
        throw Error("not source code");
    }
    file.language = chosen != nullptr ? chosen : file.language;
    file.tokens = lex(file.text, *file.language);
    entry.file = std::make_shared<SourceFile>(std::move(file));
}

void add(Cohort& cohort, const Student& student, std::set<std::string>& ids) {
    const Node& node = *student.node;
    Submission submission{.id = node.name, .name = node.name, .prior = student.prior};
    if (node.isFile()) {
        submission.name = node.name.substr(0, node.name.rfind('.'));
    }
    for (const Entry& entry : student.entries) {
        if (entry.file) {
            (student.starter ? cohort.starter : submission.files).push_back(entry.file);
        } else {
            cohort.skipped.push_back({node.isFolder() ? node.name + '/' + entry.path : entry.path, entry.reason});
        }
    }
    if (submission.files.empty()) {
        if (node.isFolder() && !student.starter) {
            cohort.skipped.push_back({node.name, "no source code", node.name, true});
        }
        return;
    }
    for (int copy = 2; !ids.insert(submission.id).second; ++copy) {
        submission.id = node.name + " (" + std::to_string(copy) + ")";
    }
    std::ranges::sort(submission.files, {}, &SourceFile::path);
    cohort.submissions.push_back(std::move(submission));
}

} // namespace

Cohort readCohort(const ReadRequest& request, const Control& control) {
    const Language* language = request.language.empty() ? nullptr : languageNamed(request.language);
    if (!request.language.empty() && language == nullptr) {
        throw Error("unknown language: " + request.language);
    }
    std::vector<Node> roots;
    roots.reserve(request.paths.size() + request.prior.size() + request.starter.size() + 2);
    std::vector<Student> students;
    const auto open = [&](Node tree, bool prior, bool starter) {
        const Node& root = roots.emplace_back(std::move(tree));
        if (starter || !root.isFolder()) {
            students.push_back({&root, prior, starter});
            return;
        }
        for (const Node& child : root.children) {
            students.push_back({&child, prior, starter});
        }
    };
    Cohort cohort{.layout = "A file or folder per student"};
    if (request.demo) {
        cohort.title = "Demo class (invented students)";
        open(ingest::scanResources(":/demo/class"), false, false);
        open(ingest::scanResources(":/demo/starter"), false, true);
    } else {
        for (const auto& path : request.paths) {
            open(ingest::scanPath(path, control), false, false);
            cohort.title += (cohort.title.empty() ? "" : ", ") + roots.back().name;
        }
    }
    for (const auto& path : request.prior) {
        open(ingest::scanPath(path, control), true, false);
    }
    for (const auto& path : request.starter) {
        open(ingest::scanPath(path, control), false, true);
    }
    std::vector<Entry*> work;
    for (Student& student : students) {
        collect(*student.node, {}, student.entries);
        for (Entry& entry : student.entries) {
            if (entry.node->isFile()) {
                work.push_back(&entry);
            }
        }
    }
    parallelFor(work.size(), control, Stage::Reading, [&](Task task) {
        try {
            load(*work[task.index], language, request.hashFiles);
        } catch (const Error& error) {
            work[task.index]->reason = error.what();
        }
    });
    std::set<std::string> ids;
    for (const Student& student : students) {
        add(cohort, student, ids);
    }
    std::ranges::sort(cohort.submissions, {}, [](const Submission& one) { return std::tie(one.prior, one.id); });
    return cohort;
}

} // namespace kindred
