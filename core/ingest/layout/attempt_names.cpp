#include "ingest/layout/attempt_names.h"

#include "base/lists.h"
#include "ingest/layout/dates.h"
#include "ingest/layout/names.h"
#include "ingest/text/strings.h"

#include <QRegularExpression>

#include <algorithm>

namespace kindred::ingest {
namespace {

/// Within one student's folder more names are safe to take for attempts, as no other student is involved.
std::optional<Attempt> ownAttemptNamedBy(const Node& entry) {
    const std::string_view name = entry.stem();
    const bool numbered =
        entry.isFolder() && !name.empty() && isDigit(name.back()) && isMadeOf(name, " submission upload ");
    return numbered ? parseAttempt(name) : attemptNamedBy(entry);
}

/// "rain_v1.py" beside "rain_v2.py". They keep their names, and one replaces another only if the two are alike.
std::vector<Part> splitFileVersions(const Part& part) {
    const auto versionOf = [](const Node& file) {
        const std::string_view stem = std::string_view(file.name).substr(0, file.name.rfind('.'));
        const std::size_t digits = stem.find_last_not_of("0123456789") + 1;
        const bool marked = file.codeFiles > 0 && digits >= 2 && digits < stem.size() &&
                            (stem[digits - 1] | 0x20) == 'v' && !isLetter(stem[digits - 2]);
        return marked ? parseAttempt(stem).number : 0;
    };
    if (std::ranges::all_of(part.node->children, [&](const Node& file) { return versionOf(file) == 0; })) {
        return {part};
    }
    return mapped(part.node->children, [&](const Node& file) {
        return Part{&file, joinPath(part.path, file.name), {.number = versionOf(file)}, part.task};
    });
}

} // namespace

std::optional<Attempt> attemptNamedBy(const Node& entry) {
    const std::string_view name = entry.stem();
    if (!entry.isFolder() || name.empty() || !(isDigit(name.back()) || name.back() == 'Z') ||
        !contains("0123vVaAtTrRiIpP", name.substr(0, 1))) {
        return std::nullopt; // Spares most names the expression.
    }
    static const QRegularExpression whole(QString(R"(^(?|%1(\d{1,3})|(%2))$)").arg(versionWords, dateAndTime));
    const QRegularExpressionMatch found = whole.match(QString::fromUtf8(name));
    const Attempt attempt = parseAttempt(found.captured(1).toStdString());
    return attempt.time || (found.hasMatch() && attempt.label.size() <= 3) ? std::optional(attempt) : std::nullopt;
}

std::vector<Part> splitAttempts(const Part& part) {
    std::vector<Part> parts;
    std::size_t withCode = 0;
    std::size_t attempts = 0;
    if (!part.node->reason.empty()) {
        return {part};
    }
    if (std::ranges::none_of(part.node->children, &Node::isFolderOfCode)) {
        return splitFileVersions(part);
    }
    for (const Node& child : part.node->children) {
        const std::optional<Attempt> attempt = ownAttemptNamedBy(child);
        parts.push_back(
            {&child, attempt ? part.path : joinPath(part.path, child.name), attempt.value_or(Attempt()), part.task});
        withCode += child.codeFiles > 0 ? 1 : 0;
        attempts += child.codeFiles > 0 && attempt ? 1 : 0;
    }
    if (attempts == withCode) {
        return parts;
    }
    // The attempts may lie in the assignment's folder, but "src/api/v1" is a package.
    const auto sole = std::ranges::find_if(parts, [](const Part& inner) { return inner.node->codeFiles > 0; });
    if (withCode > 1 || namesPartOfProject(sole->node->name)) {
        return {part};
    }
    const std::vector<Part> inner = splitAttempts(*sole);
    if (inner.front().node == sole->node) {
        return {part};
    }
    parts.insert(parts.erase(sole), inner.begin(), inner.end());
    return parts;
}

} // namespace kindred::ingest
