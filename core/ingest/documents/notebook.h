#pragma once

#include "ingest/cohort.h"

namespace kindred::ingest {

/// Some of a notebook's cells as one text, with a blank line after each.
struct CellText {
    std::string text;
    std::vector<Cell> cells;

    /// An empty one is passed over.
    void add(std::uint32_t number, const std::string& source);
    std::string_view textOf(const Cell& cell) const {
        return std::string_view(text).substr(cell.bytes.begin, cell.bytes.size());
    }
    /// Each cell on its own, as the kernel runs it.
    LexedText lexed(const Language& language) const;
};

struct Notebook {
    CellText code;
    CellText prose;       ///< The Markdown cells.
    std::string language; ///< As the notebook names it. May be empty.
    bool damaged = false; ///< Not valid JSON. The cells are those that could be made out.
};

/// Reads a Jupyter notebook of format 3 or 4. None if the text is no notebook at all.
std::optional<Notebook> readNotebook(std::string_view json);

/// The language to which the cell's first line hands the rest, as "%%sql" and "%%writefile rain.c" do. Else null.
const Language* languageOfMagic(std::string_view cell);

/// Lexes the code, with magics and shell commands set aside as imports are.
LexedText lexNotebook(const Notebook& notebook, const Language& language);

} // namespace kindred::ingest
