#include "ingest/cells.h"

#include "ingest/text/strings.h"

#include <algorithm>
#include <array>

namespace kindred {
namespace {

struct UnitWords {
    const char* name;
    const char* one;
    const char* several;
    const char* heading;
};

const UnitWords& wordsFor(CellUnit unit) {
    static constexpr std::array words{UnitWords{"cell", "cell %1", "cells %1–%2", "Cell %1"},
                                      UnitWords{"page", "page %1", "pages %1–%2", "Page %1"},
                                      UnitWords{"paragraph", "paragraph %1", "paragraphs %1–%2", "Paragraph %1"}};
    return words.at(static_cast<std::size_t>(unit));
}

} // namespace

std::uint32_t cellAt(const SourceFile& file, std::uint32_t offset) {
    const auto after =
        std::ranges::upper_bound(file.cells, offset, {}, [](const Cell& cell) { return cell.bytes.begin; });
    return after == file.cells.begin() ? 0 : (after - 1)->number;
}

std::string_view nameOf(CellUnit unit) {
    return wordsFor(unit).name;
}

std::string cellWords(const SourceFile& file, ByteRange bytes) {
    const std::uint32_t first = cellAt(file, bytes.begin);
    const std::uint32_t last = cellAt(file, bytes.empty() ? bytes.begin : bytes.end - 1);
    const UnitWords& words = wordsFor(file.cellUnit);
    return first == 0
               ? std::string()
               : ingest::tr(first == last ? words.one : words.several, {std::to_string(first), std::to_string(last)});
}

std::string cellHeading(const SourceFile& file, std::uint32_t number) {
    return ingest::tr(wordsFor(file.cellUnit).heading, {std::to_string(number)});
}

std::vector<Cell> headedCells(const SourceFile& file) {
    std::vector<Cell> headed;
    std::uint32_t before = 0;
    for (const Cell& cell : file.cells) {
        if (file.cellUnit != CellUnit::Paragraph || headed.empty() || cell.number != before + 1) {
            headed.push_back(cell);
        }
        before = cell.number;
    }
    return headed;
}

} // namespace kindred
