#pragma once

// A report that belongs to no format. A subject, such as a class or a student, says what there is to say as sections of
// blocks, and a renderer only sets them. So each sentence stands in one place, and the formats cannot disagree.
// All text is plain, and may be a student's. A renderer ignores what it has no way to show, such as a link on paper.

#include "report/content/side_by_side.h"
#include "store/phrase.h"
#include "store/review.h"

#include <array>
#include <variant>

namespace kindred::doc {

/// Where it will be read. That decides how much a subject puts in: a screen has room for the code of every pair.
enum class Medium : std::uint8_t { Screen, Paper, Terminal };

/// What a colour stands for. The text beside it always says the same.
enum class Tone : std::uint8_t { Plain, Usual, Borderline, Flagged, Strong, Confirmed, Dismissed, Discuss, Rare };

/// One cell of a table, one fact's value, or one badge.
struct Entry {
    Words text;
    std::string link;           ///< The id of a Section. Without such a section, the text stands alone.
    std::optional<float> meter; ///< A bar beside the text, from 0 to 1.
    Tone tone = Tone::Plain;
    std::optional<double> order; ///< What it sorts by, in place of its text.
    Words detail;                ///< A second, smaller line.
    Words tip;                   ///< Shown on request, and found by a filter.
};

Entry entryFor(Level level);
/// Empty while it is undecided.
Entry entryFor(Decision decision);
Entry scoreEntry(float score);

struct Heading {
    Words text;
};

struct Paragraph {
    /// A question has room for its answer below it.
    enum class Kind : std::uint8_t { Body, Small, Callout, Question };
    Words text;
    Kind kind = Kind::Body;
    std::string link;
};

struct Bullets {
    Words title;
    QStringList items;
};

struct Facts {
    struct Fact {
        Words label;
        Entry value;
    };
    Words title;
    std::vector<Fact> facts;
};

struct Table {
    struct Column {
        enum class Kind : std::uint8_t {
            Text,
            Figure,      ///< Aligned on the right.
            MinorFigure, ///< The same, but left out on paper, where there is less room.
            Code,
            Tile, ///< Narrow, and filled with its tone. Tiles come last, and there may be many.
        };
        Words heading;
        double width = 1; ///< On paper, against the other columns.
        Kind kind = Kind::Text;
        Words tip;

        bool isFigure() const { return kind == Kind::Figure || kind == Kind::MinorFigure; }
    };
    struct Line {
        std::vector<Entry> entries; ///< One for each column.
        bool quiet = false;
        std::string note; ///< The teacher's.
    };
    /// An entry with its column.
    struct Cell {
        Words heading;
        double width = 1;
        Entry entry;
        Column::Kind kind = Column::Kind::Text;
        Words tip;
    };

    Words title;
    std::vector<Column> columns;
    std::vector<Line> lines;
    Words caption;
    bool sortable = false; ///< A list to sort and filter, where the medium can.

    /// Adds a line. The first one gives the table its columns.
    Line& add(std::vector<Cell> cells);
};

/// Without the columns in which no line has any text.
Table withoutEmptyColumns(Table table);

/// The scores of all pairs, in equal steps from 0 to 1.
struct Histogram {
    /// The line may cut through a step, so its flagged pairs are counted, not inferred.
    struct Bar {
        std::uint64_t pairs = 0;
        std::uint64_t flagged = 0;
        double height = 0;        ///< From 0 to 1, on a logarithmic scale so that a single pair shows.
        double flaggedHeight = 0; ///< On the same scale.
    };
    std::vector<Bar> bars;
    float line = 0;
    std::vector<float> marks; ///< The scores to point at.
    Words caption;
};

std::size_t barAt(float score);
Histogram histogramOf(const Analysis& analysis, std::vector<float> marks = {});

/// One passage alone.
struct Snippet {
    Words title;
    Excerpt excerpt;
};

/// Two passages, with corresponding lines level.
struct Comparison {
    SideBySide view;
    std::array<Words, 2> owners;
    std::size_t number = 1;
    std::vector<Entry> badges; ///< They follow the kind and the size in its heading.
    bool folded = false;       ///< Its code is shown only on request, and so not on paper.
    bool faded = false;
    Words label = "Match"; ///< Stands before the number.
    Words remark;          ///< Stands above the code.
};

/// Comparisons, with the key to their marks.
struct Code {
    struct WholeFile {
        MaskedFile side;
        Words owner;
        float matched = 0;
    };
    std::vector<Comparison> comparisons;
    /// Each side's files, for a reader who can ask to see the comparisons in place. May be empty.
    std::array<std::vector<WholeFile>, 2> files;
    AlignmentPtr alignment; ///< Of those files. It may have more matches than there are comparisons.
};

using Block = std::variant<Heading, Paragraph, Bullets, Facts, Table, Histogram, Snippet, Code>;

/// A screen shows one section at a time. Paper has them all, in order.
struct Section {
    std::string id;
    Words tab;          ///< Its name among the main sections. Empty for one that has a parent.
    std::string parent; ///< The section whose links lead here. Its children are read in turn, and each starts a page.
    Words title;
    std::vector<Entry> badges;
    std::vector<Block> blocks;

    /// A block with nothing in it is left out, with its title.
    Section& operator<<(Block block);
};

/// Its code points into the files of its subject, which must outlive it.
struct Document {
    Words name;  ///< For a browser's tab, and the foot of each page.
    Words title; ///< Heads the first page on paper, with the subtitle.
    Words subtitle;
    std::vector<Section> sections;
    Words missing; ///< Why some links have no section, for a reader who tries one.

    /// A section without blocks is left out.
    Document& operator<<(Section section);
};

} // namespace kindred::doc

namespace kindred {
using ColumnKind = doc::Table::Column::Kind;
} // namespace kindred
