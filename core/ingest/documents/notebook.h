#pragma once

#include "ingest/cohort.h"

namespace kindred::ingest {

struct Notebook {
    std::string code; ///< The code cells, with a blank line after each.
    std::vector<Cell> cells;
    std::string language; ///< As the notebook names it. May be empty.
    bool damaged = false; ///< Not valid JSON. The cells are those that could be made out.
};

/// Reads a Jupyter notebook of format 3 or 4. None if the text is no notebook at all.
std::optional<Notebook> readNotebook(std::string_view json);

/// Lexes the code, with magics and shell commands set aside as imports are.
LexedText lexNotebook(const Notebook& notebook, const Language& language);

} // namespace kindred::ingest
