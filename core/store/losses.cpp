#include "store/losses.h"

#include "store/judged_work.h"
#include "store/phrase.h"

#include <algorithm>

namespace kindred::store {
namespace {

bool hasText(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

bool keepsAllOf(const PairReview& saved, const PairReview& stored) {
    const auto saysIt = [&](const auto& each) {
        return (stored.decision == Decision::Undecided || each.decision == stored.decision) &&
               hasText(each.note, stored.note);
    };
    const auto isKept = [&](const Exhibit& exhibit) { return std::ranges::count(saved.exhibits, exhibit) > 0; };
    return (saysIt(saved) || std::ranges::any_of(saved.earlier, saysIt)) &&
           std::ranges::all_of(stored.exhibits, isKept);
}

bool keepsAllOf(const StudentOutcome& saved, const StudentOutcome& stored) {
    return hasText(saved.role, stored.role) && hasText(saved.response, stored.response) &&
           hasText(saved.outcome, stored.outcome);
}

} // namespace

QStringList workLost(const Cohort& stored, const Cohort& saved) {
    QStringList losses;
    for (const SubmissionId student : withWorkMissing(stored, saved)) {
        if (!stored[student].prior || stored[student].reference) {
            losses << phrase("work by %1", stored[student].name);
        }
    }
    return losses;
}

QStringList reviewLost(const Review& stored, const Review& known, const Review& saved) {
    QStringList losses;
    for (const auto& [key, entry] : stored.entries()) {
        if (entry != known.of(key) && !keepsAllOf(saved.of(key), entry)) {
            losses << phrase("the review of %1 and %2", key.a, key.b);
        }
    }
    for (const auto& [id, outcome] : stored.outcomes()) {
        if (outcome != known.outcomeOf(id) && !keepsAllOf(saved.outcomeOf(id), outcome)) {
            losses << phrase("the outcome for %1", id);
        }
    }
    return losses;
}

QString lossWords(const QStringList& losses) {
    constexpr qsizetype most = 3;
    const QString first = losses.mid(0, most).join(", ");
    return losses.size() > most ? phrase("%1, and %2 more", first, QString::number(losses.size() - most)) : first;
}

} // namespace kindred::store
