#include "clones/baseline.h"

#include "base/lists.h"
#include "clones/code_base.h"
#include "clones/common_function.h"
#include "clones/differences.h"
#include "clones/lone_edits.h"
#include "clones/test_code.h"

#include <algorithm>

namespace kindred {
namespace {

using clones::Age;

/// A statement of an instance.
struct DatedStatement {
    clones::StatementPlace place;
    std::span<const Token> tokens;
    std::uint64_t key = 0; ///< The same in a copy.
    Age age = Age::Same;
    bool startsFunction = false;
};

using Dated = std::vector<DatedStatement>;

/// The tokens of those statements that pass a test.
template <class Test>
std::size_t tokensWhere(std::span<const DatedStatement> statements, Test test) {
    return sumOf(statements, [&](const DatedStatement& each) { return test(each) ? each.tokens.size() : 0; });
}

bool isAdded(const DatedStatement& statement) {
    return statement.age == Age::Added;
}

std::vector<std::string> namesOf(const RenamingSlip& slip) {
    return {slip.from, slip.to, slip.found};
}

class Gate {
public:
    Gate(const CloneBaseline& baseline, const clones::Lineage& lineage)
        : baseline_(baseline), lineage_(lineage), clones_(lineage.clones), kin_(lineage.files.size()) {
        for (const clones::Family& family : lineage.families) {
            for (const clones::Descent& member : family.members) {
                kin_[member.now.file.value].push_back({&family, &member});
            }
        }
        for (const CloneClass& each : clones_.classes) {
            instances_[each.fingerprint] += each.instances.size();
            std::ranges::transform(each.slips, std::inserter(slips_, slips_.end()), namesOf);
        }
    }

    Additions additionsIn(const CloneClass& each) const {
        const auto dated =
            mapped(each.instances, [&](const CloneInstance& one) { return statementsOf(one, each.isTest); });
        const auto added = mapped(dated, [](const Dated& statements) { return tokensWhere(statements, isAdded); });
        Additions additions;
        const auto newest = static_cast<std::uint32_t>(std::ranges::max_element(added) - added.begin());
        if (added[newest] > 0 && !wasOnlyRenamed(each)) {
            std::vector<std::uint32_t> oldestFirst = siblingsOf(clones_, each, newest);
            oldestFirst.push_back(newest);
            std::ranges::stable_sort(oldestFirst, {}, [&](std::uint32_t index) { return added[index]; });
            for (std::uint32_t index = 0; index < dated.size(); ++index) {
                const auto original = std::ranges::find_if(oldestFirst, [&](std::uint32_t other) {
                    return added[index] > 0 && other != index && addsCopy(dated[index], dated[other], each.isTest) &&
                           sharesEnough(each, each.instances[index], each.instances[other],
                                        dated[index][0].startsFunction);
                });
                if (original != oldestFirst.end()) {
                    additions.instances.push_back({index, *original});
                }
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
    struct Kin {
        const clones::Family* family = nullptr;
        const clones::Descent* member = nullptr;
    };

    /// A new test is modelled on an old one as a matter of course. It is a copy only if it has the same data too.
    Dated statementsOf(const CloneInstance& instance, bool literalsCount) const {
        const FileId id = instance.passage.file;
        const clones::DatedFile& file = lineage_.files[id.value];
        Dated dated;
        dated.reserve(instance.statements.size());
        for (std::uint32_t index = instance.statements.begin; index < instance.statements.end; ++index) {
            DatedStatement statement{.place = {id, index},
                                     .tokens = lineage_.tokensOf(id, index),
                                     .age = file.ages.empty() ? Age::Same : file.ages[index],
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

    /// Whether most of the added code lies within an old instance, and the other at one of its siblings.
    bool isWithinOldCopies(std::span<const DatedStatement> added, const Dated& other) const {
        const clones::StatementPlace middle = added[added.size() / 2].place;
        const StatementRange theirs{other.front().place.statement, other.back().place.statement + 1};
        return std::ranges::any_of(kin_[middle.file.value], [&](Kin own) {
            return own.member->now.statements.contains(middle.statement) &&
                   std::ranges::any_of(kin_[other.front().place.file.value], [&](Kin sibling) {
                       return sibling.family == own.family && sibling.member != own.member &&
                              sibling.member->now.statements.overlaps(theirs);
                   });
        });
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
        // Half is enough for a copy that was then edited. Thrice the shortest clone is a copy whatever is around it.
        if (copied * 100 < size * (isTest ? 85 : 50) && copied < least * 3) {
            return false;
        }
        // Old copies may be edited alike, and one may get the statements that the other has.
        const bool isInBoth = inBoth * 2 > copied;
        const bool isEdit = isInBoth || std::ranges::none_of(added, [](const DatedStatement& each) {
                                return isAdded(each) && each.startsFunction;
                            });
        return !(isInBoth && !standsAlone) && !(isEdit && isWithinOldCopies(added, other));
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

    /// A few lines that were edited to fit are how an interface is used, and a new test takes an old one's setting up.
    /// So a part of a function must share more than a whole one. Names and literals may differ.
    bool sharesEnough(const CloneClass& each, const CloneInstance& copy, const CloneInstance& original,
                      bool startsFunction) const {
        const std::span<const Token> tokens = clones_.tokensOf(copy);
        std::size_t shared = tokens.size();
        bool isEdited = false;
        for (const clones::Difference difference : clones::differencesBetween(clones_, copy, original)) {
            if (difference.a.size() != 1 || difference.b.size() != 1) {
                shared -= difference.a.size();
                isEdited = true;
            }
        }
        const bool isWhole =
            (!copy.function.empty() && copy.function.begin >= tokens[0].offset) || (each.isTest && startsFunction);
        const std::size_t percent = !isWhole && each.isTest ? 250 : !isWhole && isEdited ? 130 : 80;
        return shared * 100 >= clones_.settings.minTokens * percent;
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
    const clones::Lineage& lineage_;
    const Clones& clones_;
    std::vector<std::vector<Kin>> kin_; ///< By file: the old instances that are now in it.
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
    return std::ranges::binary_search(instances, static_cast<std::uint32_t>(position), {}, &NewInstance::instance);
}

bool Additions::hasSlip(std::size_t position) const {
    return std::ranges::find(slips, position) != slips.end();
}

std::vector<OldClass> placesOfClasses(const Clones& clones) {
    const auto placeOf = [](const CloneInstance& instance) {
        return Stretch{instance.passage.file, instance.statements};
    };
    return mapped(clones.classes,
                  [&](const CloneClass& each) { return OldClass{mapped(each.instances, placeOf), each.isTest}; });
}

CloneBaseline baselineOf(const Clones& clones, const Control& control) {
    CloneBaseline baseline{.classes = placesOfClasses(clones)};
    baseline.files = mappedInParallel(clones.project.files, control, Stage::Indexing,
                                      [](const FilePtr& file) { return hashStatements(*file); });
    for (const CloneClass& each : clones.classes) {
        std::ranges::transform(each.slips, std::inserter(baseline.slips, baseline.slips.end()), namesOf);
    }
    for (const Notice& notice : clones.project.skipped) {
        baseline.unread.insert(notice.path);
    }
    return baseline;
}

CloneBaseline baselineAt(const FilesRequest& request, const CloneSettings& settings, const Control& control) {
    FileSet project = readProject(request, control);
    const bool hasCode = std::ranges::any_of(
        project.files, [&](const FilePtr& file) { return !settings.noTests || !clones::isTestPath(file->path); });
    return baselineOf(hasCode ? findClones(std::move(project), settings, control) : Clones{std::move(project)},
                      control);
}

CloneChanges changesSince(const CloneBaseline& baseline, const Clones& clones, const Control& control) {
    const clones::Lineage lineage(baseline, clones, control);
    const Gate gate(baseline, lineage);
    const auto additionsIn = [&](const CloneClass& each) {
        return each.acceptance.empty() ? gate.additionsIn(each) : Additions();
    };
    return {mappedInParallel(clones.classes, control, Stage::Aligning, additionsIn),
            findLoneEdits(baseline, lineage, control)};
}

} // namespace kindred
