// Reading goes in steps: scan the paths into trees, find the students in them, load their files, and enrol them.

#include "ingest/read.h"

#include "base/error.h"
#include "base/lists.h"
#include "ingest/layout/layout.h"
#include "ingest/load/attempts.h"
#include "ingest/load/includes.h"
#include "ingest/load/references.h"
#include "ingest/load/roots.h"
#include "ingest/load/second_look.h"
#include "ingest/load/submissions.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <utility>

namespace kindred {
namespace {

using namespace ingest;

/// The trees of one request. Students point into them.
struct Opened {
    std::vector<Node> trees;
    Nodes current;
    Nodes prior;
    Nodes starter;
    std::string title;
};

std::vector<std::filesystem::path> referencePaths(const ReadRequest& request) {
    std::vector<std::filesystem::path> paths;
    for (const ReferenceSource& reference : request.references) {
        if (!reference.path.empty()) {
            paths.push_back(resolved(reference.path));
        }
    }
    return paths;
}

/// A shell's wildcard over the class may also take in the starter code, the prior work or the reference answers.
std::vector<std::filesystem::path> classPaths(const ReadRequest& request) {
    const std::vector<std::filesystem::path> references = referencePaths(request);
    std::set<std::filesystem::path> others(references.begin(), references.end());
    for (const auto* list : {&request.starter, &request.prior}) {
        std::ranges::transform(*list, std::inserter(others, others.end()), resolved);
    }
    std::vector<std::filesystem::path> paths = request.paths;
    std::erase_if(paths, [&](const std::filesystem::path& path) { return others.contains(resolved(path)); });
    return paths.empty() ? request.paths : paths;
}

Opened open(const ReadRequest& request, bool extending, const Control& control) {
    std::vector<Root> roots;
    addRoots(roots, request.demo ? std::vector<std::filesystem::path>() : classPaths(request));
    const std::size_t currentEnd = roots.size();
    addRoots(roots, request.starter);
    const std::size_t starterEnd = roots.size();
    addRoots(roots, request.prior);
    labelRoots(roots);
    const std::vector<std::string> names = mapped(std::span(roots).first(currentEnd), [&](const Root& root) {
        return currentEnd == 1 ? tellingName(root) : root.label;
    });
    if (currentEnd == 1 && !extending) {
        roots.front().label.clear();
    }
    const ScanOptions options{.exclude = globsOf(request.exclude), .readApart = referencePaths(request)};
    Opened opened{.trees = scanRoots(roots, options, control), .title = titleOf(names)};
    if (request.demo) {
        opened.title = tr("Demo class (invented students)");
        opened.trees.push_back(scanResources(":/demo/class", {}, options));
        opened.trees.push_back(scanResources(":/demo/starter", "starter", options));
        opened.current.push_back(&opened.trees[roots.size()]);
        opened.starter.push_back(&opened.trees.back());
    }
    for (std::size_t at = 0; at < roots.size(); ++at) {
        (at < currentEnd   ? opened.current
         : at < starterEnd ? opened.starter
                           : opened.prior)
            .push_back(&opened.trees[at]);
    }
    if (currentEnd == 1 && opened.current.front()->isLeftOut()) {
        throw Error(shownPath(roots.front().given) + ": " + opened.current.front()->reason);
    }
    return opened;
}

void addFileNames(const Node& node, LayoutContext& context) {
    for (const Node& child : node.children) {
        if (child.isFile() && child.codeFiles > 0) {
            context.knownFileNames.insert(child.name);
        }
        addFileNames(child, context);
    }
}

std::optional<Roster> rosterAt(const std::filesystem::path& path, const Control& control) {
    if (path.empty()) {
        return std::nullopt;
    }
    const Node file = scanPath(path, {}, {.archives = Archives::None}, control);
    try {
        return readRoster(file);
    } catch (const Error& error) {
        throw Error(shownPath(path) + ": " + error.what());
    }
}

/// A glob may name the file or a folder around it, by the path that was opened or by that within the submission.
bool isIncluded(const Slot& slot, const std::vector<Glob>& globs) {
    for (const std::string_view whole : {std::string_view(slot.file.origin), std::string_view(slot.file.path)}) {
        for (std::string_view path = whole; !path.empty(); path = folderOf(path)) {
            if (std::ranges::any_of(globs, [&](const Glob& glob) { return glob.matches(path, path != whole); })) {
                return true;
            }
        }
    }
    return false;
}

/// Prior work may be laid out otherwise, so a submission of it in which nothing matches is kept whole.
void keepIncluded(Bundle& bundle, const std::vector<Glob>& globs, bool prior) {
    const auto matches = [&](const Slot& slot) { return isIncluded(slot, globs); };
    if (globs.empty() || (prior && std::ranges::none_of(bundle.slots, matches))) {
        return;
    }
    for (Slot& slot : bundle.slots) {
        if (slot.node->isFile() && !slot.included && !matches(slot)) {
            slot.skip(Notice::Kind::Excluded, tr("not among the files to include"));
        }
    }
}

/// By family of languages.
using Writers = std::map<std::string_view, std::set<const Submission*>>;

Writers writersIn(const Cohort& cohort) {
    Writers writers;
    for (const Submission& submission : cohort.submissions) {
        for (const FilePtr& file : submission.files) {
            writers[file->language->family].insert(&submission);
        }
    }
    return writers;
}

const std::string& noticePathOf(const SourceFile& file) {
    return file.origin.empty() ? file.path : file.origin;
}

/// A file in another language is at most compared as a translation, so a wrong ending could hide a copy.
void warnOfLoneLanguages(Cohort& cohort, const Writers& writers) {
    const std::string reason = tr("in a language that no other submission has, so it cannot match anyone's word for "
                                  "word; if its ending is wrong, choose the language");
    const auto isLone = [&](const FilePtr& file) { return writers.at(file->language->family).size() == 1; };
    for (const Submission& submission : cohort.submissions) {
        if (cohort.submissions.size() > 1 && !submission.prior && std::ranges::all_of(submission.files, isLone)) {
            cohort.warnings.push_back({.path = noticePathOf(*submission.files.front()),
                                       .reason = reason,
                                       .student = submission.name,
                                       .topic = Notice::Topic::LoneLanguage});
        }
    }
}

/// Starter code masks only files of its own language, so with a wrong ending it would count after all.
void warnOfIdleStarter(Cohort& cohort, const Writers& writers) {
    const std::string reason = tr("starter code in a language that no submission has, so it sets nothing aside; if its "
                                  "ending is wrong, choose the language");
    const auto isUsed = [&](const FilePtr& file) { return writers.contains(file->language->family); };
    if (!writers.empty() && !cohort.starter.empty() && std::ranges::none_of(cohort.starter, isUsed)) {
        cohort.warnings.push_back(
            {.path = noticePathOf(*cohort.starter.front()), .reason = reason, .topic = Notice::Topic::IdleStarter});
    }
}

class Reader {
public:
    Reader(Cohort cohort, const ReadRequest& request, const Control& control)
        : cohort_(std::move(cohort)), request_(request), control_(control),
          loader_(loadOptions(Doubts::Keep, largestSubmission), control) {}

    Cohort run(bool extending) {
        const Opened opened = open(request_, extending, control_);
        const std::string layout = findAll(opened, extending);
        if (!extending) {
            cohort_.title = opened.title;
            cohort_.layout = layout;
            cohort_.levelExamples =
                opened.current.empty() ? std::vector<std::string>() : levelExamples(*opened.current[0]);
        }
        readStudents();
        for (const FilePtr& file : cohort_.starter) {
            starterAt_[file->path] = file;
        }
        readStarter(opened.starter);
        readStarter(listedStarter_);
        // These are said anew, as late work can bring the missing language.
        std::erase_if(cohort_.warnings, [](const Notice& notice) {
            using enum Notice::Topic;
            return notice.topic == LoneLanguage || notice.topic == IdleStarter || notice.topic == ForeignReference;
        });
        const Writers writers = writersIn(cohort_);
        warnOfLoneLanguages(cohort_, writers);
        warnOfIdleStarter(cohort_, writers);
        for (std::vector<Notice>* notices : {&cohort_.skipped, &cohort_.warnings}) {
            const auto key = [](const Notice& notice) { return std::tie(notice.path, notice.reason, notice.student); };
            std::ranges::stable_sort(*notices, {}, key);
            notices->erase(std::ranges::unique(*notices, {}, key).begin(), notices->end());
        }
        addReferences(cohort_, request_, control_);
        return std::move(cohort_);
    }

private:
    LoadOptions loadOptions(Doubts doubts, std::size_t mostBytes = LoadOptions().mostBytes) const {
        return {request_.language, request_.encoding, request_.corrections.files, doubts, request_.hashFiles, true,
                mostBytes};
    }

    std::string adopt(Layout layout) {
        appendAll(students_, std::move(layout.students));
        appendAll(cohort_.skipped, std::move(layout.skipped));
        appendAll(cohort_.warnings, std::move(layout.warnings));
        appendAll(listedStarter_, layout.starter);
        return layout.name;
    }

    /// Prior work goes first: its files' names help to tell one project from a class. Returns the class's layout.
    std::string findAll(const Opened& opened, bool extending) {
        const Corrections& corrections = request_.corrections;
        adopt(findStudents(opened.prior,
                           {.hasOtherWork = true, .studentPattern = corrections.studentPattern, .addition = true}));
        priorCount_ = students_.size();
        const std::optional<Roster> roster =
            opened.current.empty() ? std::nullopt : rosterAt(corrections.roster, control_);
        LayoutContext context{.studentLevel = corrections.studentLevel,
                              .studentPattern = corrections.studentPattern,
                              .roster = roster ? &*roster : nullptr,
                              .addition = extending};
        for (const Student& student : students_) {
            for (const Part& part : student.parts) {
                addFileNames(*part.node, context);
            }
        }
        for (const std::vector<Submission>* list : {&std::as_const(cohort_).submissions, &request_.library}) {
            for (const Submission& submission : *list) {
                for (const FilePtr& file : submission.files) {
                    otherFiles_.push_back(file);
                    if (!submission.id.ends_with(file->path)) {
                        context.knownFileNames.emplace(baseName(file->path));
                    }
                }
            }
        }
        context.hasOtherWork = !students_.empty() || !otherFiles_.empty();
        return adopt(findStudents(opened.current, context));
    }

    void readStudents() {
        std::vector<Bundle> bundles(students_.size());
        const std::vector<Glob> include = globsOf(request_.corrections.include);
        parallelFor(students_.size(), {.stop = control_.stop, .threads = control_.threads}, Stage::Reading,
                    [&](Task task) {
                        const std::vector<Part>& parts = students_[task.index].parts;
                        for (std::size_t part = 0; part < parts.size(); ++part) {
                            loader_.collect(bundles[task.index], *parts[part].node,
                                            joinPath(parts[part].task, parts[part].path), part);
                        }
                        keepIncluded(bundles[task.index], include, task.index < priorCount_);
                    });
        loader_.load(bundles);
        usual_ = takeSecondLook(loader_, bundles, priorCount_, otherFiles_, control_);

        std::vector<Candidate> candidates;
        for (std::size_t at = 0; at < students_.size(); ++at) {
            if (auto candidate = makeCandidate(students_[at], std::move(bundles[at]), at < priorCount_, cohort_)) {
                candidates.push_back(std::move(*candidate));
            }
        }
        for (const Submission& submission : request_.library) {
            candidates.push_back({submission, {}, "library"});
            candidates.back().submission.prior = true;
        }
        enrol(std::move(candidates), cohort_);
        mergeSubmissions(request_.corrections.merged, cohort_);
    }

    void readStarter(const Nodes& roots) {
        const Loader loader(loadOptions(Doubts::Ignore), control_);
        std::vector<Bundle> bundles = loader.loadEach(roots, usual_);
        followIncludes(loader, bundles, control_);
        for (std::size_t at = 0; at < roots.size(); ++at) {
            if (!bundles[at].hasCode()) {
                cohort_.warnings.push_back({roots[at]->origin, tr("holds no starter code")});
            }
            bundles[at].report({}, cohort_.skipped, cohort_.warnings);
            for (Slot& slot : bundles[at].slots) {
                for (const FilePtr& file : slot.takeFiles()) {
                    addStarter(file);
                }
            }
        }
    }

    void addStarter(FilePtr file) {
        for (int copy = 1; starterAt_.contains(file->path); ++copy) {
            if (starterAt_[file->path]->text == file->text) {
                return;
            }
            file = withPath(file, copy == 1 ? file->origin : std::to_string(copy) + '/' + file->origin, false);
        }
        starterAt_[file->path] = cohort_.starter.emplace_back(file);
    }

    Cohort cohort_;
    const ReadRequest& request_;
    const Control& control_;
    Loader loader_;
    std::vector<Student> students_; ///< Prior work, then the class.
    std::size_t priorCount_ = 0;
    Nodes listedStarter_;
    std::map<std::string, FilePtr> starterAt_;
    std::vector<FilePtr> otherFiles_;
    const Language* usual_ = nullptr;
};

} // namespace

std::vector<ReferenceSource> referencesAt(const std::vector<std::filesystem::path>& paths) {
    return mapped(paths, [](const std::filesystem::path& path) { return ReferenceSource{path}; });
}

void removeReferences(Cohort& cohort) {
    std::erase_if(cohort.submissions, [](const Submission& submission) { return submission.reference; });
    std::erase_if(cohort.warnings, [](const Notice& notice) {
        return notice.topic == Notice::Topic::Reference || notice.topic == Notice::Topic::ForeignReference;
    });
}

Cohort readCohort(const ReadRequest& request, const Control& control) {
    return Reader({}, request, control).run(false);
}

Cohort extendCohort(Cohort cohort, const ReadRequest& request, const Control& control) {
    // Entries that the class was compared with before give way to their present state.
    std::set<std::string_view> renewed;
    for (const Submission& entry : request.library) {
        renewed.insert(entry.id);
    }
    std::erase_if(cohort.submissions, [&](const Submission& old) { return old.prior && renewed.contains(old.id); });
    Cohort extended = Reader(std::move(cohort), request, control).run(true);
    // Someone who had no readable code may have handed some in now.
    std::erase_if(extended.skipped, [&](const Notice& notice) {
        return notice.wholeStudent && std::ranges::any_of(extended.submissions, [&](const Submission& submission) {
                   return !submission.prior && submission.name == notice.student;
               });
    });
    return extended;
}

std::vector<std::string> encodingNames() {
    std::vector<std::string> names{
        "UTF-8",        "UTF-16LE",     "UTF-16BE",     "windows-1250", "windows-1251", "windows-1252", "windows-1253",
        "windows-1254", "windows-1255", "windows-1256", "windows-1257", "windows-1258", "windows-874",  "ISO-8859-1",
        "ISO-8859-2",   "ISO-8859-15",  "KOI8-R",       "IBM437",       "IBM850",       "IBM852",       "IBM866",
        "macintosh",    "Shift_JIS",    "EUC-JP",       "ISO-2022-JP",  "GB18030",      "Big5",         "EUC-KR"};
    std::erase_if(names, [](const std::string& name) { return knownEncoding(name).empty(); });
    return names;
}

} // namespace kindred
