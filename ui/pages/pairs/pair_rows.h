#pragma once

#include "ui/kit/table_model.h"
#include "ui/workspace/open_case.h"

#include <QFontMetrics>

namespace kindred::ui {

/// The pairs that can be listed. A row's id is a position in Analysis::pairs, or else follows those.
class PairRows : public std::enable_shared_from_this<PairRows> {
public:
    struct Filter {
        QString names; ///< Each word must be in the name or id of either student.
        Level lowest = Level::Usual;
        Level highest = Level::Strong;
        std::optional<Decision> decision;
        std::vector<SubmissionId> among; ///< In order. If it is not empty, both students must be in it.
    };

    /// A class must be open.
    explicit PairRows(const OpenCase& openCase);

    const Pair& operator[](std::size_t id) const;
    std::optional<std::size_t> idOf(const Pair& pair) const;
    /// Best first. It looks at each student's name once, where a table's own filter would for each of their pairs.
    std::vector<std::size_t> idsPassing(const Filter& filter) const;
    std::vector<Column> columns(const QFontMetrics& metrics) const;

private:
    Cell namesOf(const Pair& pair) const;
    Cell scoreOf(const Pair& pair) const;

    const OpenCase& case_;
    AnalysisPtr analysis_;
    std::vector<Pair> unlisted_; ///< Reviewed, though the analysis did not keep them.
    std::vector<QString> names_; ///< By SubmissionId, as filters and sorting see them.
    std::vector<double> nameRanks_;
};

} // namespace kindred::ui
