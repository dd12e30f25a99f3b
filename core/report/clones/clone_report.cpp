#include "report/clones/clone_report.h"

#include "report/clones/formats.h"

#include <algorithm>
#include <numeric>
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
    std::vector<std::size_t> order(report.clones->classes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_partition(order, [&](std::size_t position) { return report.isNew(position); });
    return order;
}

std::vector<std::size_t> instancesInOrder(const CloneReport& report, std::size_t position) {
    std::vector<std::size_t> order(report.clones->classes[position].instances.size());
    std::iota(order.begin(), order.end(), 0);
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
    Output output(file);
    switch (format) {
    case CloneFormat::Json:
        writeClonesJson(report, output, control);
        break;
    case CloneFormat::Sarif:
        writeClonesSarif(report, output, control);
        break;
    case CloneFormat::Html:
        writeClonesHtml(report, output, control);
        break;
    }
    output.commit();
}

} // namespace kindred
