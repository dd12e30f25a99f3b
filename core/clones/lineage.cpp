#include "clones/lineage.h"

#include "lex/outline.h"

#include <algorithm>

namespace kindred::clones {
namespace {

/// Where a stretch is in the other version. None unless half of it is there, together and in order.
std::optional<Stretch> follow(Stretch stretch, const Counterparts& counterparts) {
    constexpr std::uint32_t reach = 40; // In statements. One that is further off has moved, or only looks the same.
    const auto places =
        std::span(counterparts[stretch.file.value]).subspan(stretch.statements.begin, stretch.statements.size());
    // The median is where most of it went.
    std::vector<std::pair<StatementPlace, std::size_t>> found;
    for (std::size_t index = 0; index < places.size(); ++index) {
        if (places[index].statement != StatementPlace::none) {
            found.emplace_back(places[index], index);
        }
    }
    if (found.empty()) {
        return std::nullopt;
    }
    std::ranges::nth_element(found, found.begin() + std::ssize(found) / 2);
    const auto [median, middle] = found[found.size() / 2];
    StatementRange range{median.statement, median.statement + 1};
    std::size_t count = 1;
    for (const StatementPlace place : places.subspan(middle + 1)) {
        if (place.file == median.file && StatementRange{range.end, range.end + reach}.contains(place.statement)) {
            range.end = place.statement + 1;
            ++count;
        }
    }
    for (std::size_t index = middle; index-- > 0;) {
        const StatementPlace place = places[index];
        if (place.file == median.file && place.statement < range.begin && place.statement + reach >= range.begin) {
            range.begin = place.statement;
            ++count;
        }
    }
    return count * 2 >= places.size() ? std::optional(Stretch{median.file, range}) : std::nullopt;
}

} // namespace

Lineage::Lineage(const CloneBaseline& baseline, const Clones& found, const Control& control)
    : clones(found), files(clones.project.files.size()) {
    std::vector<HashedFile> now(files.size());
    parallelFor(now.size(), control, Stage::Indexing, [&](Task task) {
        const SourceFile& file = *clones.project.files[task.index];
        now[task.index] = baseline.missed(file.path) ? HashedFile() : hashStatements(file);
        const Outline nesting = outline(file.text, file.tokens.code, *file.language);
        DatedFile& own = files[task.index];
        std::ranges::transform(nesting.statements, std::back_inserter(own.firstTokens), &Outline::Statement::token);
        own.startsFunction.resize(own.firstTokens.size());
        for (const Outline::Function& function : nesting.functions) {
            own.startsFunction[function.header] = true;
        }
    });
    History history = historyOf(
        now, baseline.files,
        [&](FileId file, std::uint32_t statement) -> bool { return files[file.value].startsFunction[statement]; },
        control);
    for (std::size_t index = 0; index < files.size(); ++index) {
        files[index].hashed = std::move(now[index]);
        files[index].ages = std::move(history.ages[index]);
    }

    // An early baseline does not say which statements its instances had. Today's classes, followed back, stand in.
    const bool looksBack = !baseline.classes;
    for (const OldClass& each : looksBack ? placesOfClasses(clones) : *baseline.classes) {
        Family family{.isTest = each.isTest};
        for (const Stretch instance : each.instances) {
            if (looksBack && files[instance.file.value].ages.empty()) {
                continue;
            }
            if (const auto other = follow(instance, looksBack ? history.before : history.now)) {
                family.members.push_back(looksBack ? Descent{*other, instance} : Descent{instance, *other});
            }
        }
        if (family.members.size() > 1) {
            families.push_back(std::move(family));
        }
    }
}

std::span<const Token> Lineage::tokensOf(FileId file, std::uint32_t statement) const {
    const std::vector<std::uint32_t>& firsts = files[file.value].firstTokens;
    return std::span(clones.project.files[file.value]->tokens.code)
        .subspan(firsts[statement], firsts[statement + 1] - firsts[statement]);
}

} // namespace kindred::clones
