#include "report/clones/clone_report.h"

#include "base/lists.h"
#include "report/clones/formats.h"

#include <algorithm>
#include <tuple>

namespace kindred {

std::vector<ListedSlip> slipsInOrder(const CloneReport& report) {
    std::vector<ListedSlip> slips;
    for (std::size_t position = 0; position < report.clones->classes.size(); ++position) {
        for (std::size_t index = 0; const RenamingSlip& slip : report.clones->classes[position].slips) {
            slips.push_back({position, &slip, report.additionsTo(position).hasSlip(index++)});
        }
    }
    std::ranges::stable_sort(slips, std::greater{},
                             [](const ListedSlip& each) { return std::pair(each.isNew, each.slip->suspicion); });
    return slips;
}

std::vector<std::size_t> classesInOrder(const CloneReport& report) {
    return sortedBy(positionsIn(report.clones->classes), [&](std::size_t position) { return !report.isNew(position); });
}

std::vector<std::size_t> instancesInOrder(const CloneReport& report, std::size_t position) {
    std::vector<std::size_t> order = positionsIn(report.clones->classes[position].instances);
    if (const Additions& added = report.additionsTo(position); !added.instances.empty()) {
        const NewInstance first = added.instances.front();
        std::ranges::stable_sort(order, {}, [&](std::size_t index) {
            return std::tuple(index != first.instance, index != first.original, !added.hasInstance(index));
        });
    }
    return order;
}

const Additions& CloneReport::additionsTo(std::size_t position) const {
    static const Additions none;
    return changes ? changes->additions[position] : none;
}

std::size_t CloneReport::newCount() const {
    return changes ? static_cast<std::size_t>(std::ranges::count(changes->additions, false, &Additions::empty)) : 0;
}

void exportClones(const CloneReport& report, CloneFormat format, const std::filesystem::path& file,
                  const Control& control) {
    constexpr std::array writers{writeClonesJson, writeClonesSarif, writeClonesHtml}; // By CloneFormat.
    Output output(file);
    writers.at(static_cast<std::size_t>(format))(report, output, control);
    output.commit();
}

} // namespace kindred
