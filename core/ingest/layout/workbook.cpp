#include "ingest/layout/workbook.h"

#include "base/error.h"
#include "ingest/archive/archive_reader.h"
#include "ingest/layout/table.h"
#include "ingest/text/strings.h"

#include <QXmlStreamReader>

#include <algorithm>

namespace kindred::ingest {
namespace {

/// Reads to the end of the current element, and passes over formulas, pronunciations and comments.
QString textOfCell(QXmlStreamReader& xml) {
    QString text;
    for (int depth = 1; depth > 0 && !xml.atEnd();) {
        xml.readNext();
        if (xml.isStartElement() && (xml.name() == u"f" || xml.name() == u"rPh" || xml.name() == u"annotation")) {
            xml.skipCurrentElement();
        } else if (xml.isCharacters()) {
            text += xml.text();
        } else {
            depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
        }
    }
    return text.simplified();
}

QStringList sharedStringsIn(const std::string& source) {
    QStringList strings;
    for (QXmlStreamReader xml(QByteArray::fromStdString(source)); !xml.atEnd();) {
        if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"si") {
            strings += textOfCell(xml);
        }
    }
    return strings;
}

constexpr auto widestRow = static_cast<qsizetype>(mostColumns);

/// Excel leaves empty cells out, and names each other one: "C7".
void addExcelCell(QXmlStreamReader& xml, const QStringList& shared, QStringList& row) {
    const QXmlStreamAttributes attributes = xml.attributes();
    qsizetype column = 0;
    for (const QChar letter : attributes.value("r")) {
        column =
            letter >= u'A' && letter <= u'Z' ? std::min(column * 26 + letter.unicode() - u'A' + 1, widestRow) : column;
    }
    row.resize(std::max(row.size(), column - 1));
    const QString text = textOfCell(xml);
    const QStringView type = attributes.value("t");
    const bool scientific = (type.isEmpty() || type == u"n") && text.contains(u'E');
    row += type == u"s" ? shared.value(text.toInt()) : scientific ? QString::number(text.toDouble(), 'f', 0) : text;
}

void addOpenDocumentCell(QXmlStreamReader& xml, QStringList& row) {
    const qsizetype repeats = std::max(1, xml.attributes().value("table:number-columns-repeated").toInt());
    row.insert(row.size(), std::clamp<qsizetype>(widestRow - row.size(), 0, repeats), textOfCell(xml));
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
    QXmlStreamReader xml(QByteArray::fromStdString(sheet));
    while (!xml.atEnd() && !(xml.readNext() == QXmlStreamReader::EndElement && xml.name() == u"table")) {
        if (xml.isStartElement() && xml.name() == u"c") {
            addExcelCell(xml, shared, row);
        } else if (xml.isStartElement() && xml.name().endsWith(u"table-cell")) {
            addOpenDocumentCell(xml, row);
        } else if (xml.isEndElement() && (xml.name() == u"row" || xml.name() == u"table-row")) {
            appendRow(row, text);
        }
    }
    return xml.hasError() ? throw Error(tr("a damaged workbook")) : text;
}

std::string firstSheetOf(std::string zip) {
    const Node file{.name = "workbook.zip", .bytes = std::make_shared<std::string>(std::move(zip))};
    const Control control;
    ArchiveReader reader(file, nullptr, control);
    std::string sheet;
    std::string sharedStrings;
    while (const std::optional<ArchiveReader::Entry> part = reader.next()) {
        std::string* const target = isListed(part->path, " xl/worksheets/sheet1.xml content.xml ") ? &sheet
                                    : part->path == "xl/sharedStrings.xml"                         ? &sharedStrings
                                                                                                   : nullptr;
        if (target != nullptr && !reader.read(*target, largestNotebook + 1)) {
            throw Error(reader.fault());
        }
    }
    if (std::max(sheet.size(), sharedStrings.size()) > largestNotebook) {
        throw Error(whyTooLarge(largestNotebook));
    }
    return sheet.empty() ? throw Error(tr("a zip with no sheet in it")) : sheetAsText(sheet, sharedStrings);
}

} // namespace kindred::ingest
