#pragma once

// The first sheet of an Excel or OpenDocument workbook. Both are zips of XML. Only the cells' values are read, and
// they are handed on as tab-separated text, so that one parser serves every table.

#include <string>

namespace kindred::ingest {

/// Every cell is in quotation marks. Throws Error with the bare cause.
std::string firstSheetOf(std::string zip);

/// The same from the XML of a sheet, and from that of Excel's shared strings.
std::string sheetAsText(const std::string& sheet, const std::string& sharedStrings);

} // namespace kindred::ingest
