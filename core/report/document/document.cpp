#include "report/document/document.h"

#include "report/content/wording.h"

#include <algorithm>
#include <cmath>

namespace kindred::doc {

namespace {

struct IsEmpty {
    bool operator()(const Paragraph& paragraph) const { return paragraph.text.isEmpty(); }
    bool operator()(const Bullets& bullets) const { return bullets.items.isEmpty(); }
    bool operator()(const Facts& facts) const { return facts.facts.empty(); }
    bool operator()(const Table& table) const { return table.lines.empty(); }
    bool operator()(const auto& /*other*/) const { return false; }
};

} // namespace

Entry entryFor(Level level) {
    constexpr std::array tones{Tone::Usual, Tone::Borderline, Tone::Flagged, Tone::Strong};
    const auto rank = static_cast<std::size_t>(level);
    return {.text = wordsFor(level), .tone = tones.at(rank), .order = rank};
}

Entry entryFor(Decision decision) {
    constexpr std::array tones{Tone::Plain, Tone::Confirmed, Tone::Dismissed, Tone::Discuss};
    return {.text = decision == Decision::Undecided ? QString() : wordsFor(decision),
            .tone = tones.at(static_cast<std::size_t>(decision))};
}

Entry scoreEntry(float score) {
    return {.text = scoreWords(score), .meter = score};
}

Table::Line& Table::add(std::vector<Cell> cells) {
    Line& line = lines.emplace_back();
    for (Cell& cell : cells) {
        if (lines.size() == 1) {
            columns.push_back({cell.heading, cell.width, cell.kind, cell.tip});
        }
        line.entries.push_back(std::move(cell.entry));
    }
    return line;
}

Table withoutEmptyColumns(Table table) {
    for (std::ptrdiff_t column = std::ssize(table.columns) - 1; column >= 0; --column) {
        const auto isEmpty = [column](const Table::Line& line) { return line.entries[column].text.isEmpty(); };
        if (std::ranges::all_of(table.lines, isEmpty)) {
            table.columns.erase(table.columns.begin() + column);
            for (Table::Line& line : table.lines) {
                line.entries.erase(line.entries.begin() + column);
            }
        }
    }
    return table;
}

std::size_t barAt(float score) {
    return std::min(static_cast<std::size_t>(score * ClassFigures::bins), ClassFigures::bins - 1);
}

Histogram histogramOf(const Analysis& analysis, std::vector<float> marks) {
    std::vector<Histogram::Bar> bars(ClassFigures::bins);
    for (const Pair& pair : analysis.pairs) {
        bars[barAt(pair.score)].flagged += pair.flagged ? 1 : 0;
    }
    const auto scaled = [](std::uint64_t count) { return std::log1p(static_cast<double>(count)); };
    const double tallest = scaled(std::max<std::uint64_t>(1, std::ranges::max(analysis.figures.histogram)));
    for (std::size_t index = 0; index < bars.size(); ++index) {
        Histogram::Bar& bar = bars[index];
        bar.pairs = analysis.figures.histogram[index];
        bar.height = scaled(bar.pairs) / tallest;
        bar.flaggedHeight = scaled(bar.flagged) / tallest;
    }
    const QString caption = phrase("The scores of %1, with the flagged ones in a stronger colour. The scale is "
                                   "logarithmic, so that a single pair can be seen beside thousands.%2",
                                   countWords(analysis.figures.comparedPairs, "pair compared", "pairs compared"),
                                   marks.empty()       ? ""
                                   : marks.size() == 1 ? " The arrow marks this pair."
                                                       : " The arrows mark the pairs listed in this report.");
    return {std::move(bars), analysis.flagLine(), std::move(marks), caption};
}

Section& Section::operator<<(Block block) {
    if (!std::visit(IsEmpty(), block)) {
        blocks.push_back(std::move(block));
    }
    return *this;
}

Document& Document::operator<<(Section section) {
    if (!section.blocks.empty()) {
        sections.push_back(std::move(section));
    }
    return *this;
}

} // namespace kindred::doc
