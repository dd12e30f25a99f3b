#pragma once

// A table that belongs to no format. Its text is worked out once, and the terminal, the web page and the PDF only set
// it, so that they cannot disagree. A format ignores what it has no way to show.

#include "analysis/analysis.h"

#include <QString>

#include <string_view>

namespace kindred {

struct ReportTable {
    struct Column {
        enum class Kind : std::uint8_t {
            Text,
            Figure,      ///< Aligned on the right.
            MinorFigure, ///< The same, but left out on paper, where there is less room.
            Code,
        };
        QString heading;
        double width = 1; ///< On paper, against the other columns.
        Kind kind = Kind::Text;

        bool isFigure() const { return kind == Kind::Figure || kind == Kind::MinorFigure; }
    };
    struct Entry {
        QString text;
        const Pair* link = nullptr;
        std::optional<float> meter; ///< A bar beside the text, from 0 to 1.
        std::string_view badge;     ///< The keyword of a level or a decision, which picks a colour.
    };
    struct Line {
        std::vector<Entry> entries; ///< One for each column.
        bool quiet = false;
        std::string note; ///< The teacher's.
    };

    QString title;
    std::vector<Column> columns;
    std::vector<Line> lines; ///< A table without any is left out, with its title.
    QString caption;
};

/// Without the columns in which no line has any text.
ReportTable withoutEmptyColumns(ReportTable table);

} // namespace kindred
