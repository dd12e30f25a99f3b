#include "ui/pages/inputs/input_listing.h"

#include "report/content/wording.h"
#include "ui/kit/widgets.h"
#include "ui/pages/parts/hand_in.h"

#include <algorithm>
#include <functional>
#include <map>
#include <tuple>

namespace kindred::ui {

const std::string& InputItem::origin() const {
    return !file ? notice->path : file->origin.empty() ? file->path : file->origin;
}

bool InputItem::needsAttention() const {
    return notice != nullptr && (notice->wholeStudent || notice->kind == Notice::Kind::Fault);
}

InputListing::InputListing(CohortPtr read) : cohort(std::move(read)) {
    if (!cohort) {
        return;
    }
    std::map<std::string_view, std::size_t> ownerNamed;
    std::map<std::string_view, const Notice*> warnings;
    for (const Notice& notice : cohort->warnings) {
        warnings[notice.path] = &notice;
    }
    const auto addOwner = [&](Owner owner, const std::vector<FilePtr>& files) {
        for (const FilePtr& file : files) {
            const auto warning = warnings.find(file->origin);
            items.push_back({file, warning != warnings.end() ? warning->second : nullptr, owners.size()});
        }
        owner.filesRead = files.size();
        owners.push_back(std::move(owner));
    };
    for (const Notice& notice : cohort->skipped) {
        if (notice.wholeStudent && ownerNamed.try_emplace(notice.student, owners.size()).second) {
            addOwner({.name = fromUtf8(notice.student), .withoutCode = true}, {});
        }
    }
    // With names hidden, the cohort is still in the order of the real ones, which would give them away.
    std::vector<std::reference_wrapper<const Submission>> listed(cohort->submissions.begin(),
                                                                 cohort->submissions.end());
    std::ranges::stable_sort(listed, {}, [](const Submission& one) { return std::tie(one.prior, one.id); });
    for (const Submission& submission : listed) {
        ownerNamed.try_emplace(submission.name, owners.size());
        for (const std::string& alias : submission.aliases) {
            ownerNamed.try_emplace(alias, owners.size());
        }
        addOwner({nameWords(submission), &submission}, submission.files);
    }
    if (!cohort->starter.empty()) {
        addOwner({tr("Starter code")}, cohort->starter);
    }
    const std::size_t nobody = owners.size();
    for (const Notice& notice : cohort->skipped) {
        const auto owner = ownerNamed.find(notice.student);
        items.push_back({nullptr, &notice, owner != ownerNamed.end() ? owner->second : nobody});
    }
    std::ranges::stable_sort(items, {}, &InputItem::owner);
    if (!items.empty() && items.back().owner == nobody) {
        addOwner({tr("Nobody's")}, {});
    }
}

std::vector<Column> ownerColumns(const InputListingPtr& listing) {
    using Owner = InputListing::Owner;
    std::vector<Column> columns;
    const auto add = [&](const QString& heading, Cell (*cellOf)(const Owner&)) {
        if (columns.empty() ||
            std::ranges::any_of(listing->owners, [&](const Owner& each) { return !cellOf(each).text.isEmpty(); })) {
            columns.push_back({heading, [listing, cellOf](std::size_t id) { return cellOf(listing->owners[id]); }});
        }
    };
    add(tr("Student"), [](const Owner& owner) {
        return owner.submission != nullptr
                   ? Cell{.text = owner.name, .description = owner.name + '\n' + fromUtf8(owner.submission->id)}
                   : Cell{.text = owner.name, .tone = owner.withoutCode ? Cell::Tone::Warning : Cell::Tone::Quiet};
    });
    add(tr("Files"), [](const Owner& owner) {
        return Cell{owner.withoutCode     ? tr("no code")
                    : owner.filesRead > 0 ? countWords(owner.filesRead)
                                          : QString(),
                    owner.filesRead};
    });
    add(tr("Section"), [](const Owner& owner) {
        return owner.submission != nullptr ? Cell{fromUtf8(owner.submission->section)} : Cell();
    });
    add(tr("Handed in"),
        [](const Owner& owner) { return owner.submission != nullptr ? handInCell(*owner.submission) : Cell(); });
    return columns;
}

std::vector<Column> itemColumns(const InputListingPtr& listing) {
    const auto column = [&listing](const QString& heading, const std::function<QString(const InputItem&)>& textOf) {
        return Column{heading, [listing, textOf](std::size_t id) {
                          const InputItem& item = listing->items[id];
                          return Cell{.text = textOf(item),
                                      .tone = item.needsAttention() ? Cell::Tone::Warning
                                              : item.file           ? Cell::Tone::Plain
                                                                    : Cell::Tone::Quiet};
                      }};
    };
    const auto outcomeOf = [listing](const InputItem& item) {
        if (item.notice != nullptr) {
            return (item.file ? tr("Compared: %1") : tr("Left out: %1")).arg(fromUtf8(item.notice->reason));
        }
        return listing->owners[item.owner].submission == nullptr ? tr("Never counts as copying")
               : item.file->superseded                           ? tr("Compared: an earlier attempt")
                                                                 : tr("Compared");
    };
    return {column(tr("File"), [](const InputItem& item) { return fromUtf8(item.origin()); }),
            column(tr("Whose"), [listing](const InputItem& item) { return listing->owners[item.owner].name; }),
            column(tr("Language"),
                   [](const InputItem& item) { return item.file ? fromUtf8(item.file->language->title) : QString(); }),
            column(tr("Encoding"),
                   [](const InputItem& item) { return item.file ? fromUtf8(item.file->encoding) : QString(); }),
            column(tr("What became of it"), outcomeOf)};
}

} // namespace kindred::ui
