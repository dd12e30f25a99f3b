#include "index/coded_files.h"

#include "lex/shapes.h"
#include "match/dea.h"
#include "match/mpm.h"

namespace kindred {

struct CodedFiles::Gaps {
    std::mutex mutex;
    std::unique_ptr<Dea> dea;
};

CodedFiles::CodedFiles(std::vector<FilePtr> files) : files_(std::move(files)), gaps_(files_.size()) {}

CodedFiles::~CodedFiles() = default;

const Mpm& CodedFiles::mpm(const Control& control) const {
    const std::scoped_lock lock(mpmMutex_);
    if (!mpm_) {
        std::vector<std::vector<PrevCode>> texts(files_.size());
        parallelFor(files_.size(), control, Stage::Indexing,
                    [&](Task task) { texts[task.index] = encodeShapes(files_[task.index]->tokens.code); });
        mpm_ = std::make_unique<const Mpm>(std::move(texts), control);
    }
    return *mpm_;
}

std::vector<std::size_t> CodedFiles::findByGaps(std::size_t file, std::string_view text) const {
    Gaps& gaps = gaps_[file];
    const std::scoped_lock lock(gaps.mutex);
    if (!gaps.dea) {
        gaps.dea = std::make_unique<Dea>(asBytes(files_[file]->text));
    }
    return gaps.dea->findAll(asBytes(text));
}

std::vector<FilePtr> filesOf(const Cohort& cohort) {
    std::vector<FilePtr> files;
    for (const Submission& submission : cohort.submissions) {
        files.insert(files.end(), submission.files.begin(), submission.files.end());
    }
    return files;
}

std::vector<FileOwner> ownersOf(const Cohort& cohort) {
    std::vector<FileOwner> owners;
    for (std::size_t submission = 0; submission < cohort.submissions.size(); ++submission) {
        for (std::size_t file = 0; file < cohort.submissions[submission].files.size(); ++file) {
            owners.push_back({SubmissionId(submission), FileId(file)});
        }
    }
    return owners;
}

std::shared_ptr<const CodedFiles> CodedClass::of(const Cohort& cohort) {
    std::vector<FilePtr> files = filesOf(cohort);
    const std::scoped_lock lock(mutex_);
    if (!files_ || !std::ranges::equal(files_->files(), files)) {
        files_ = std::make_shared<const CodedFiles>(std::move(files));
    }
    return files_;
}

} // namespace kindred
