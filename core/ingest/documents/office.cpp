// Word, OpenDocument and MATLAB's live scripts all keep their text as paragraphs in XML, and differ only in a few
// elements' names. So one streaming pass reads all three, and no style is looked at but a live script's "code".

#include "base/error.h"
#include "ingest/documents/document.h"
#include "ingest/text/strings.h"

#include <QXmlStreamReader>

#include <algorithm>

namespace kindred::ingest {
namespace {

class OfficeReader {
public:
    OfficeReader(std::string_view xml, bool liveScript, const Control& control)
        : xml_(QByteArray::fromRawData(xml.data(), static_cast<qsizetype>(xml.size()))), liveScript_(liveScript),
          writer_(control) {
        xml_.setNamespaceProcessing(false); // Resolving prefixes takes quadratic time in a hostile file.
    }

    Document run() && {
        while (!xml_.atEnd()) {
            writer_.checkpoint();
            const QXmlStreamReader::TokenType type = xml_.readNext();
            if (type == QXmlStreamReader::DTD) {
                throw Error(tr("a damaged document")); // No word processor writes one, and its entities can explode.
            }
            if (skipDepth_ > 0) {
                skipDepth_ += type == QXmlStreamReader::StartElement ? 1 : 0;
                skipDepth_ -= type == QXmlStreamReader::EndElement ? 1 : 0;
            } else if (type == QXmlStreamReader::StartElement) {
                open(localName());
            } else if (type == QXmlStreamReader::EndElement) {
                close(localName());
            } else if (type == QXmlStreamReader::Characters && (inText_ || (isOpenDocument_ && paragraphDepth_ > 0))) {
                // OpenDocument spells out its line breaks, and one in its XML is a space.
                QString text = xml_.text().toString();
                add((isOpenDocument_ ? text.replace('\n', ' ') : text).toStdString());
            }
        }
        Document document = std::move(writer_).finish();
        // What came before a fault is still the student's work.
        if (xml_.hasError() && document.cells.empty()) {
            throw Error(tr("a damaged document"));
        }
        document.language = liveScript_ ? languageNamed("matlab") : nullptr;
        return document;
    }

private:
    std::string localName() const {
        const QStringView name = xml_.qualifiedName();
        return name.sliced(name.indexOf(':') + 1).toString().toStdString();
    }

    QStringView attribute(QStringView ending) {
        attributes_ = xml_.attributes();
        const auto found = std::ranges::find_if(
            attributes_, [&](const QXmlStreamAttribute& each) { return each.qualifiedName().endsWith(ending); });
        return found == attributes_.end() ? QStringView() : found->value();
    }

    void add(std::string_view text) {
        if (isCode_ || !liveScript_) {
            writer_.add(text);
        }
    }

    void open(const std::string& name) {
        isOpenDocument_ = isOpenDocument_ || xml_.qualifiedName().startsWith(u"office:");
        // Tab stops, a text box's second copy, text that was deleted or moved, remarks and notes, and page headers.
        if (isListed(name, " tabs Fallback del moveFrom tracked-changes annotation note master-styles binary-data ")) {
            skipDepth_ = 1;
        } else if (name == "p" || name == "h") {
            if (paragraphDepth_++ > 0) {
                writer_.endCell(); // A text box within a paragraph.
            }
        } else if (name == "t") {
            inText_ = true;
        } else if (name == "pStyle") {
            isCode_ = attribute(u":val").compare(u"code", Qt::CaseInsensitive) == 0;
        } else if (name == "tab") {
            add("\t");
        } else if (name == "br" || name == "cr" || name == "line-break") {
            add("\n");
        } else if (name == "noBreakHyphen") {
            add("-");
        } else if (name == "s" && isOpenDocument_) {
            constexpr int widestGap = 200; // Wider than any page.
            add(std::string(static_cast<std::size_t>(std::clamp(attribute(u":c").toInt(), 1, widestGap)), ' '));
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

    QXmlStreamReader xml_;
    QXmlStreamAttributes attributes_;
    bool liveScript_;
    DocumentWriter writer_;
    bool isOpenDocument_ = false;
    bool inText_ = false;
    bool isCode_ = false;
    std::size_t paragraphDepth_ = 0;
    std::size_t skipDepth_ = 0;
};

} // namespace

Document readOfficeXml(std::string_view xml, bool liveScript, const Control& control) {
    return OfficeReader(xml, liveScript, control).run();
}

} // namespace kindred::ingest
