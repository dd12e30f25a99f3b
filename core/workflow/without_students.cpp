#include "workflow/without_students.h"

#include "store/phrase.h"
#include "workflow/opening.h"

#include <QRegularExpression>

#include <algorithm>

namespace kindred {
namespace {

QStringList wordsOfName(const std::string& name) {
    static const QRegularExpression gap(R"([^\p{L}\p{M}\p{N}]+)");
    return Words(name).toCaseFolded().split(gap, Qt::SkipEmptyParts);
}

/// Finds the names of those who leave, and each word of them that nobody who stays shares.
class Mentions {
public:
    Mentions(const Cohort& cohort, const std::set<std::string>& ids, std::set<std::string> names) {
        std::set<QString> others;
        names.insert(ids.begin(), ids.end());
        for (const Submission& one : cohort.submissions) {
            if (ids.contains(one.id)) {
                names.insert(one.name);
                names.insert(one.aliases.begin(), one.aliases.end());
            } else {
                std::ranges::copy(wordsOfName(one.name + ' ' + one.id), std::inserter(others, others.end()));
            }
        }
        QStringList forms;
        for (const std::string& name : names) {
            const QStringList words = wordsOfName(name);
            const auto isOwn = [&](const QString& word) { return word.size() >= 3 && !others.contains(word); };
            // A short number is more often a line or a mark.
            if (!words.isEmpty() && words.join("").size() >= 3) {
                forms << words.join(R"([^\p{L}\p{N}]*)");
            }
            std::ranges::copy_if(words, std::back_inserter(forms), isOwn);
        }
        std::ranges::stable_sort(forms, std::greater{}, &QString::size);
        forms << "(*FAIL)";
        pattern_ = QRegularExpression(R"((?<![\p{L}\p{N}])(?:)" + forms.join('|') + R"()(?![\p{L}\p{N}]))",
                                      QRegularExpression::CaseInsensitiveOption);
    }

    bool isIn(const std::string& text) const { return pattern_.match(Words(text)).hasMatch(); }

    void strike(std::string& text) const {
        if (isIn(text)) {
            text = Words(text).replace(pattern_, phrase("[removed]")).toStdString();
        }
    }

private:
    QRegularExpression pattern_;
};

Review withoutEntries(const Review& review, const std::set<std::string>& ids, const Mentions& mentions) {
    ReviewStep kept{review.entries(), review.outcomes(), review.invitation()};
    std::erase_if(kept.pairs,
                  [&](const auto& entry) { return ids.contains(entry.first.a) || ids.contains(entry.first.b); });
    std::erase_if(kept.outcomes, [&](const auto& entry) { return ids.contains(entry.first); });
    for (auto& [key, entry] : kept.pairs) {
        mentions.strike(entry.note);
        for (Exhibit& exhibit : entry.exhibits) {
            mentions.strike(exhibit.reason);
        }
        for (EarlierDecision& earlier : entry.earlier) {
            mentions.strike(earlier.note);
        }
    }
    for (auto& [id, outcome] : kept.outcomes) {
        for (std::string* text : {&outcome.role, &outcome.response, &outcome.outcome}) {
            mentions.strike(*text);
        }
    }
    Review result;
    result.apply(kept);
    return result;
}

void removeTraces(Origin& origin, const std::set<std::string>& ids, const Mentions& mentions) {
    const auto isTheirs = [&](const std::filesystem::path& path) {
        return mentions.isIn(utf8Of((path.has_filename() ? path : path.parent_path()).filename()));
    };
    std::erase_if(origin.late, isTheirs);
    if (origin.request.paths.size() > 1) {
        std::erase_if(origin.request.paths, isTheirs);
    }
    Corrections& corrections = origin.request.corrections;
    std::erase_if(corrections.files, [&](const FileChoice& choice) { return mentions.isIn(choice.origin); });
    std::erase_if(corrections.merged, [&](const std::vector<std::string>& merged) {
        return merged.empty() || ids.contains(merged.front());
    });
}

void removeTraces(Cohort& cohort, const std::set<std::string>& ids, const Mentions& mentions) {
    std::erase_if(cohort.submissions, [&](const Submission& one) { return ids.contains(one.id); });
    for (std::vector<Notice>* notices : {&cohort.skipped, &cohort.warnings}) {
        std::erase_if(*notices, [&](const Notice& notice) {
            const bool isAnothers = std::ranges::count(cohort.submissions, notice.student, &Submission::name) > 0;
            return ids.contains(notice.student) || (!isAnothers && mentions.isIn(notice.student + ' ' + notice.path));
        });
        for (Notice& notice : *notices) {
            mentions.strike(notice.reason);
        }
    }
    for (std::string& example : cohort.levelExamples) {
        mentions.strike(example);
    }
}

} // namespace

std::set<std::string> idsCalled(const Cohort& cohort, const Review& review, const std::string& word) {
    const auto isInKey = [&](const auto& entry) { return entry.first.a == word || entry.first.b == word; };
    std::set<std::string> ids;
    const bool isId = std::ranges::count(cohort.submissions, word, &Submission::id) > 0;
    std::size_t namesakes = 0;
    for (const Submission& one : cohort.submissions) {
        // The id of a library's entry begins with its label.
        if (one.id == word || (one.name == word && (one.prior || !isId)) ||
            (one.prior && one.id.ends_with('/' + word))) {
            ids.insert(one.id);
            namesakes += one.prior ? 0 : 1;
        }
    }
    if (namesakes > 1) {
        throw Error(phrase("several students are called '%1'; give an id, as the CSV lists them", word).toStdString());
    }
    if (ids.empty() && !word.empty() &&
        (std::ranges::count(cohort.skipped, word, &Notice::student) > 0 ||
         std::ranges::any_of(review.entries(), isInKey) || review.outcomes().contains(word))) {
        ids.insert(word);
    }
    return ids;
}

Case withoutStudents(Case saved, const std::set<std::string>& ids, const std::set<std::string>& otherNames,
                     const Control& control) {
    Cohort cohort = *saved.analysis->cohort;
    const Mentions mentions(cohort, ids, otherNames);
    removeTraces(saved.origin, ids, mentions);
    removeTraces(cohort, ids, mentions);
    if (cohort.submissions.size() == saved.analysis->cohort->submissions.size()) {
        Analysis same = *saved.analysis;
        same.cohort = std::make_shared<const Cohort>(std::move(cohort));
        saved.analysis = std::make_shared<const Analysis>(std::move(same));
    } else {
        saved.analysis = checkCohort(saved.origin, std::move(cohort), saved.analysis->settings, control).analysis;
    }
    saved.review = withoutEntries(saved.review, ids, mentions);
    return saved;
}

} // namespace kindred
