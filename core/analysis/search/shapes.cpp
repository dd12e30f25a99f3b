#include "analysis/search/shapes.h"

namespace kindred {

std::vector<std::vector<PrevCode>> encodeShapes(std::span<const FilePtr> files, const Control& control) {
    std::vector<std::vector<PrevCode>> texts(files.size());
    parallelFor(files.size(), control, Stage::Indexing,
                [&](Task task) { texts[task.index] = encodeShapes(files[task.index]->tokens.code); });
    return texts;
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

} // namespace kindred
