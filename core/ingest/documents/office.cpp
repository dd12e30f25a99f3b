// Word, OpenDocument and MATLAB's live scripts all keep their text as paragraphs in XML, and differ only in a few
// elements' names. So one streaming pass reads all three, and no style is looked at but a live script's "code".

#include "base/error.h"
#include "ingest/documents/document.h"
#include "ingest/text/strings.h"

#include <QXmlStreamReader>

#include <algorithm>

namespace kindred::ingest {
namespace {

/// Qt checks an element's attributes against one another, in a single step that no deadline can stop.
bool hasTooManyAttributes(std::string_view xml) {
    constexpr std::size_t most = 10'000; // The signs in a long listing count too.
    std::size_t count = 0;
    return std::ranges::any_of(xml, [&](char byte) {
        count = byte == '<' ? 0 : count + (byte == '=' ? 1 : 0);
        return count > most;
    });
}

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
            depth_ += type == QXmlStreamReader::StartElement ? 1 : type == QXmlStreamReader::EndElement ? -1 : 0;
            // No word processor writes a DTD, whose entities can explode, or nests so deep that memory runs out.
            if (type == QXmlStreamReader::DTD || depth_ > deepestElement) {
                throw Error(tr("a damaged document"));
            }
            if (skippedDepth_ > 0) {
                skippedDepth_ = depth_ < skippedDepth_ ? 0 : skippedDepth_;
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
    static constexpr int deepestElement = 1000;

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
            skippedDepth_ = depth_;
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
    int depth_ = 0;
    int skippedDepth_ = 0; ///< Of the element that is being passed over, or 0.
};

} // namespace

Document readOfficeXml(std::string_view xml, bool liveScript, const Control& control) {
    if (hasTooManyAttributes(xml)) {
        throw Error(tr("a damaged document"));
    }
    return OfficeReader(xml, liveScript, control).run();
}

} // namespace kindred::ingest
