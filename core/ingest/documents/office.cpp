// Word, OpenDocument and MATLAB's live scripts all keep their text as paragraphs in XML, and differ only in a few
// elements' names. So one streaming pass reads all three, and no style is looked at but a live script's "code".

#include "base/error.h"
#include "ingest/documents/document.h"
#include "ingest/documents/package.h"
#include "ingest/text/strings.h"

#include <algorithm>

namespace kindred::ingest {
namespace {

class OfficeReader {
public:
    OfficeReader(std::string_view xml, bool liveScript, const Control& control)
        : reader_(xml), liveScript_(liveScript), writer_(control) {}

    Document run() && {
        const QXmlStreamReader& xml = reader_.xml();
        while (reader_.next()) {
            writer_.checkpoint();
            if (xml.isStartElement()) {
                open(reader_.name());
            } else if (xml.isEndElement()) {
                close(reader_.name());
            } else if (xml.isCharacters() && (inText_ || (isOpenDocument_ && paragraphDepth_ > 0))) {
                // OpenDocument spells out its line breaks, and one in its XML is a space.
                QString text = xml.text().toString();
                add((isOpenDocument_ ? text.replace('\n', ' ') : text).toStdString());
            }
        }
        Document document = std::move(writer_).finish();
        // What came before a fault is still the student's work.
        if (xml.hasError() && document.cells.empty()) {
            throw Error(tr("a damaged document"));
        }
        document.language = liveScript_ ? languageNamed("matlab") : nullptr;
        return document;
    }

private:
    void add(std::string_view text) {
        if (isCode_ || !liveScript_) {
            writer_.add(text);
        }
    }

    void open(const std::string& name) {
        isOpenDocument_ = isOpenDocument_ || reader_.xml().qualifiedName().startsWith(u"office:");
        // Tab stops, a text box's second copy, text that was deleted or moved, remarks and notes, and page headers.
        if (isListed(name, " tabs Fallback del moveFrom tracked-changes annotation note master-styles binary-data ")) {
            reader_.skipElement();
        } else if (name == "p" || name == "h") {
            if (paragraphDepth_++ > 0) {
                writer_.endCell(); // A text box within a paragraph.
            }
        } else if (name == "t") {
            inText_ = true;
        } else if (name == "pStyle") {
            isCode_ = reader_.attribute(u"val").compare(u"code", Qt::CaseInsensitive) == 0;
        } else if (name == "tab") {
            add("\t");
        } else if (name == "br" || name == "cr" || name == "line-break") {
            add("\n");
        } else if (name == "noBreakHyphen") {
            add("-");
        } else if (name == "s" && isOpenDocument_) {
            constexpr int widestGap = 200; // Wider than any page.
            add(std::string(static_cast<std::size_t>(std::clamp(reader_.attribute(u"c").toInt(), 1, widestGap)), ' '));
        }
    }

    void close(const std::string& name) {
        inText_ = false;
        if (name == "p" || name == "h") {
            --paragraphDepth_;
            isCode_ || !liveScript_ ? writer_.endCell() : writer_.skipCell();
            isCode_ = false;
        }
    }

    PartReader reader_;
    bool liveScript_;
    DocumentWriter writer_;
    bool isOpenDocument_ = false;
    bool inText_ = false;
    bool isCode_ = false;
    std::size_t paragraphDepth_ = 0;
};

} // namespace

Document readOfficeXml(std::string_view xml, bool liveScript, const Control& control) {
    return OfficeReader(xml, liveScript, control).run();
}

} // namespace kindred::ingest
