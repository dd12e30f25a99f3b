#include "ingest/documents/notebook_lines.h"

#include "lex/lines.h"

#include <algorithm>

namespace kindred::ingest {
namespace {

struct JsonString {
    std::size_t end = 0; ///< Its closing quote.
    std::size_t lineEnds = 0;
};

JsonString stringFrom(std::string_view json, std::size_t quote) {
    JsonString string{quote + 1};
    for (; string.end < json.size() && json[string.end] != '"'; ++string.end) {
        if (json[string.end] == '\\') {
            string.lineEnds += json.substr(++string.end, 1) == "n" ? 1 : 0;
        }
    }
    return string;
}

/// For each cell, the offset of the string in which each line of its source starts.
std::vector<std::vector<std::uint32_t>> sourceOffsetsIn(std::string_view json) {
    std::vector<std::vector<std::uint32_t>> cells;
    int depth = 0;
    int cellDepth = -1;   // Of the keys of a cell, while in a list of cells.
    std::string_view key; // The latest, outside a cell's values.
    bool startsLine = true;
    for (std::size_t at = 0; at < json.size(); ++at) {
        if (json[at] == '{' || json[at] == '[') {
            cellDepth = ++depth > 1 && cellDepth < 0 && key == "cells" ? depth + 1 : cellDepth;
            cells.resize(cells.size() + (depth == cellDepth ? 1 : 0));
            startsLine = startsLine || depth == cellDepth;
        } else if (json[at] == '}' || json[at] == ']') {
            cellDepth = --depth < cellDepth - 1 ? -1 : cellDepth;
        } else if (json[at] == '"') {
            const JsonString string = stringFrom(json, at);
            const std::size_t next = json.find_first_not_of(" \t\r\n", string.end + 1);
            const std::string_view text = json.substr(at + 1, string.end - at - 1);
            if (next != std::string_view::npos && json[next] == ':') {
                key = cellDepth < 0 || depth == cellDepth ? text : key;
            } else if (cellDepth > 0 && depth >= cellDepth && (key == "source" || key == "input") && !text.empty()) {
                const bool endsLine = string.lineEnds > 0 && text.ends_with("\\n");
                cells.back().insert(cells.back().end(), string.lineEnds + (startsLine ? 1 : 0) - (endsLine ? 1 : 0),
                                    static_cast<std::uint32_t>(at));
                startsLine = endsLine;
            }
            at = string.end;
        }
    }
    return cells;
}

} // namespace

std::vector<std::uint32_t> linesInNotebook(const SourceFile& file, std::string_view json) {
    const std::vector<std::vector<std::uint32_t>> sources = sourceOffsetsIn(json);
    const LineIndex codeLines(file.text);
    const LineIndex jsonLines(json);
    std::vector<std::uint32_t> lines;
    for (const Cell& cell : file.cells) {
        if (cell.number > sources.size()) {
            break;
        }
        lines.resize(codeLines.lineAt(cell.bytes.begin) - 1, lines.empty() ? 1 : lines.back());
        for (const std::uint32_t offset : sources[cell.number - 1]) {
            lines.push_back(jsonLines.lineAt(offset));
        }
    }
    lines.resize(codeLines.count(), lines.empty() ? 1 : lines.back());
    return lines;
}

} // namespace kindred::ingest
