#include "clones/baseline.h"

#include "clones/code_base.h"
#include "lex/outline.h"

#include <algorithm>
#include <numeric>

namespace kindred {
namespace {

using clones::Age;

/// A statement of an instance.
struct DatedStatement {
    std::span<const Token> tokens;
    std::uint64_t key = 0; ///< The same in a copy.
    Age age = Age::Same;
    bool startsFunction = false;
};

using Dated = std::vector<DatedStatement>;

/// The tokens of those statements that pass a test.
template <class Test>
std::size_t tokensWhere(std::span<const DatedStatement> statements, Test test) {
    return std::accumulate(
        statements.begin(), statements.end(), std::size_t{0},
        [&](std::size_t sum, const DatedStatement& each) { return sum + (test(each) ? each.tokens.size() : 0); });
}

bool isAdded(const DatedStatement& statement) {
    return statement.age == Age::Added;
}

std::vector<std::string> namesOf(const RenamingSlip& slip) {
    return {slip.from, slip.to, slip.found};
}

class Gate {
public:
    Gate(const CloneBaseline& baseline, const Clones& clones, const Control& control)
        : baseline_(baseline), clones_(clones), files_(clones.project.files.size()) {
        std::vector<HashedFile> now(files_.size());
        parallelFor(now.size(), control, Stage::Indexing, [&](Task task) {
            const SourceFile& file = *clones.project.files[task.index];
            now[task.index] = baseline.missed(file.path) ? HashedFile() : hashStatements(file);
            const Outline nesting = outline(file.text, file.tokens.code, *file.language);
            FileStatements& own = files_[task.index];
            std::ranges::transform(nesting.statements, std::back_inserter(own.firstTokens), &Outline::Statement::token);
            own.startsFunction.resize(own.firstTokens.size());
            for (const Outline::Function& function : nesting.functions) {
                own.startsFunction[function.header] = true;
            }
        });
        ages_ = clones::agesOf(now, baseline.files, [&](FileId file, std::uint32_t statement) -> bool {
            return files_[file.value].startsFunction[statement];
        });
        for (const CloneClass& each : clones.classes) {
            instances_[each.fingerprint] += each.instances.size();
            std::ranges::transform(each.slips, std::inserter(slips_, slips_.end()), namesOf);
        }
    }

    Additions additionsIn(const CloneClass& each) const {
        std::vector<Dated> dated;
        std::vector<std::size_t> added;
        for (const CloneInstance& instance : each.instances) {
            dated.push_back(statementsOf(instance, each.isTest));
            added.push_back(tokensWhere(dated.back(), isAdded));
        }
        std::vector<std::uint32_t> oldestFirst(dated.size());
        std::iota(oldestFirst.begin(), oldestFirst.end(), 0);
        std::ranges::stable_sort(oldestFirst, {}, [&](std::uint32_t index) { return added[index]; });

        Additions additions;
        for (std::uint32_t index = 0; index < dated.size() && !wasOnlyRenamed(each); ++index) {
            const auto original =
                added[index] == 0 ? oldestFirst.end() : std::ranges::find_if(oldestFirst, [&](std::uint32_t other) {
                    return other != index && addsCopy(dated[index], dated[other], each.isTest);
                });
            if (original != oldestFirst.end()) {
                additions.instances.push_back({index, *original});
            }
        }
        for (std::uint32_t index = 0; index < each.slips.size(); ++index) {
            const RenamingSlip& slip = each.slips[index];
            if (slips_.count(namesOf(slip)) > baseline_.slips.count(namesOf(slip)) &&
                (touches(dated[slip.instance], each.instances[slip.instance], slip) ||
                 touches(dated[slip.model], each.instances[slip.model], slip))) {
                additions.slips.push_back(index);
            }
        }
        return additions;
    }

private:
    struct FileStatements {
        std::vector<std::uint32_t> firstTokens; ///< And the number of tokens.
        std::vector<bool> startsFunction;
    };

    /// A new test is modelled on an old one as a matter of course. It is a copy only if it has the same data too.
    Dated statementsOf(const CloneInstance& instance, bool literalsCount) const {
        const FileStatements& file = files_[instance.passage.file.value];
        const std::vector<Age>& ages = ages_[instance.passage.file.value];
        Dated dated;
        for (auto first = std::ranges::lower_bound(file.firstTokens, instance.passage.tokens.begin);
             *first < instance.passage.tokens.end; ++first) {
            const auto index = static_cast<std::size_t>(first - file.firstTokens.begin());
            DatedStatement statement{
                .tokens = std::span(clones_.fileOf(instance).tokens.code).subspan(*first, first[1] - *first),
                .age = ages.empty() ? Age::Same : ages[index],
                .startsFunction = file.startsFunction[index]};
            const bool keepsLiterals = literalsCount && !statement.startsFunction;
            for (const Token& token : statement.tokens) {
                statement.key = combine(statement.key, keepsLiterals ? std::min(token.symbol, parameterBit)
                                                                     : clones::blindSymbol(token));
            }
            dated.push_back(statement);
        }
        return dated;
    }

    /// A baseline without shapes knows a class whose names were all changed only by its fingerprint.
    bool wasOnlyRenamed(const CloneClass& each) const {
        const auto known = baseline_.instances.find(each.fingerprint);
        return known != baseline_.instances.end() && known->second == instances_.at(each.fingerprint);
    }

    bool isCopy(std::span<const DatedStatement> added, const Dated& other, bool isTest, bool standsAlone) const {
        const std::size_t least = clones_.settings.minTokens;
        const std::size_t size = tokensWhere(added, isAdded);
        if (size * 5 < least * 4) {
            return false;
        }
        std::unordered_map<std::uint64_t, bool> addedThere;
        for (const DatedStatement& statement : other) {
            addedThere[statement.key] |= isAdded(statement);
        }
        const auto isCopied = [&](const DatedStatement& each) {
            return isAdded(each) && addedThere.contains(each.key);
        };
        const std::size_t copied = tokensWhere(added, isCopied);
        const std::size_t inBoth =
            tokensWhere(added, [&](const DatedStatement& each) { return isCopied(each) && addedThere[each.key]; });
        const bool wasEditedAlike = !standsAlone && inBoth * 2 > copied;
        // Half is enough for a copy that was then edited. Three times the shortest clone is a copy whatever is around
        // it.
        return !wasEditedAlike && (copied * 100 >= size * (isTest ? 85 : 50) || copied >= least * 3);
    }

    /// Whether the instance as a whole is an added copy of the other, or else some added stretch of it is.
    bool addsCopy(const Dated& own, const Dated& other, bool isTest) const {
        if (tokensWhere(own, isAdded) * 4 >= tokensWhere(own, [](const DatedStatement&) { return true; }) * 3) {
            return isCopy(own, other, isTest, true);
        }
        for (auto end = own.begin(); end != own.end();) {
            const auto begin = std::find_if(end, own.end(), isAdded);
            end = std::find_if_not(begin, own.end(), isAdded);
            const std::span<const DatedStatement> stretch(begin, end);
            if (isCopy(stretch, other, isTest, std::ranges::any_of(stretch, &DatedStatement::startsFunction))) {
                return true;
            }
        }
        return false;
    }

    /// Whether a statement with one of the slip's names has changed. If none has, the slip was only not listed before.
    bool touches(const Dated& statements, const CloneInstance& instance, const RenamingSlip& slip) const {
        const auto isNamed = [&](const Token& token) {
            const std::string_view name = token.spelling(clones_.fileOf(instance).text);
            return name == slip.from || name == slip.to || name == slip.found;
        };
        return std::ranges::any_of(statements, [&](const DatedStatement& each) {
            return each.age != Age::Same && std::ranges::any_of(each.tokens, isNamed);
        });
    }

    const CloneBaseline& baseline_;
    const Clones& clones_;
    std::vector<FileStatements> files_;
    std::vector<std::vector<Age>> ages_; ///< Empty for a file that the baseline missed.
    std::unordered_map<std::uint64_t, std::size_t> instances_;
    std::multiset<std::vector<std::string>> slips_;
};

} // namespace

bool CloneBaseline::missed(std::string_view path) const {
    for (std::size_t end = path.size(); end != std::string_view::npos; end = path.rfind('/')) {
        path = path.substr(0, end);
        if (unread.contains(path)) {
            return true;
        }
    }
    return false;
}

bool Additions::hasInstance(std::size_t position) const {
    return std::ranges::binary_search(instances, position, {},
                                      [](NewInstance each) { return std::size_t{each.instance}; });
}

bool Additions::hasSlip(std::size_t position) const {
    return std::ranges::find(slips, position) != slips.end();
}

std::vector<Additions> additionsSince(const CloneBaseline& baseline, const Clones& clones, const Control& control) {
    const Gate gate(baseline, clones, control);
    std::vector<Additions> additions(clones.classes.size());
    parallelFor(additions.size(), control, Stage::Aligning,
                [&](Task task) { additions[task.index] = gate.additionsIn(clones.classes[task.index]); });
    return additions;
}

} // namespace kindred
