#include "ingest/layout/workbook.h"

#include "base/error.h"
#include "ingest/documents/package.h"
#include "ingest/layout/table.h"
#include "ingest/text/strings.h"

#include <algorithm>

namespace kindred::ingest {
namespace {

/// Reads to the end of the current element, and passes over formulas, pronunciations and comments.
QString textOfCell(PartReader& reader) {
    QString text;
    for (const std::string own = reader.name(); reader.next() && !reader.closes(own);) {
        if (reader.opens("f") || reader.opens("rPh") || reader.opens("annotation")) {
            reader.skipElement();
        } else if (reader.xml().isCharacters()) {
            text += reader.xml().text();
        } else if (reader.closes("p") || reader.opens("line-break")) {
            text += u'\n';
        } else if (reader.opens("s") || reader.opens("tab")) {
            text += u' ';
        }
    }
    return text.remove("_x000D_").trimmed(); // Excel's way to write a carriage return.
}

QStringList sharedStringsIn(const std::string& source) {
    QStringList strings;
    for (PartReader reader(source); reader.next();) {
        if (reader.opens("si")) {
            strings += textOfCell(reader);
        }
    }
    return strings;
}

/// The id of its relationship. Empty if the workbook names none.
std::string firstShownSheet(const std::string& workbook) {
    for (PartReader reader(workbook); reader.next();) {
        if (reader.opens("sheet") && !reader.attribute(u"state").endsWith(u"hidden", Qt::CaseInsensitive)) {
            return reader.attribute(u"id").toStdString();
        }
    }
    return {};
}

constexpr auto widestRow = static_cast<qsizetype>(mostColumns);

/// Excel leaves empty cells out, and names each other one: "C7".
void addExcelCell(PartReader& reader, const QStringList& shared, QStringList& row) {
    qsizetype column = 0;
    for (const QChar letter : reader.attribute(u"r")) {
        column =
            letter >= u'A' && letter <= u'Z' ? std::min(column * 26 + letter.unicode() - u'A' + 1, widestRow) : column;
    }
    row.resize(std::max(row.size(), column - 1));
    const QString type = reader.attribute(u"t");
    const QString text = textOfCell(reader);
    const bool scientific = (type.isEmpty() || type == u"n") && text.contains(u'E');
    row += type == u"s" ? shared.value(text.toInt()) : scientific ? QString::number(text.toDouble(), 'f', 0) : text;
}

void addOpenDocumentCell(PartReader& reader, QStringList& row) {
    const qsizetype repeats = std::max(1, reader.attribute(u"number-columns-repeated").toInt());
    row.insert(row.size(), std::clamp<qsizetype>(widestRow - row.size(), 0, repeats), textOfCell(reader));
}

void appendRow(QStringList& row, std::string& text) {
    while (!row.isEmpty() && row.back().isEmpty()) {
        row.removeLast();
    }
    for (QString& cell : row) {
        text += '"' + cell.replace(u'"', "\"\"").toStdString() + "\"\t";
        if (text.size() > largestNotebook) {
            throw Error(whyTooLarge(largestNotebook));
        }
    }
    text += '\n';
    row.clear();
}

} // namespace

std::string sheetAsText(const std::string& sheet, const std::string& sharedStrings) {
    const QStringList shared = sharedStringsIn(sharedStrings);
    std::string text;
    QStringList row;
    PartReader reader(sheet);
    while (reader.next() && !reader.closes("table")) {
        if (reader.opens("c")) {
            addExcelCell(reader, shared, row);
        } else if (reader.opens("table-cell") || reader.opens("covered-table-cell")) {
            addOpenDocumentCell(reader, row);
        } else if (reader.closes("row") || reader.closes("table-row")) {
            appendRow(row, text);
        }
    }
    return reader.xml().hasError() ? throw Error(tr("a damaged workbook")) : text;
}

std::string firstSheetOf(std::string zip) {
    const Control control;
    const Package package(std::move(zip), control);
    const std::string main = package.target("", "officeDocument");
    const Package::Part workbook = package.read(main, " xl/workbook.xml ");
    const std::string id = firstShownSheet(workbook.xml);
    const Package::Part sheet = package.read(package.target(workbook.path, id.empty() ? "worksheet" : id),
                                             " xl/worksheets/sheet1.xml content.xml ");
    if (sheet.path.empty()) {
        throw Error(tr("a zip with no sheet in it"));
    }
    return sheetAsText(sheet.xml,
                       package.read(package.target(workbook.path, "sharedStrings"), " xl/sharedstrings.xml ").xml);
}

} // namespace kindred::ingest
