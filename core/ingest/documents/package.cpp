#include "ingest/documents/package.h"

#include "base/error.h"
#include "ingest/archive/archive_reader.h"
#include "ingest/documents/document.h"
#include "ingest/text/strings.h"

#include <QDir>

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

QStringView withoutPrefix(QStringView name) {
    return name.sliced(name.indexOf(':') + 1);
}

} // namespace

PartReader::PartReader(std::string_view xml)
    : xml_(QByteArray::fromRawData(xml.data(), static_cast<qsizetype>(xml.size()))) {
    if (hasTooManyAttributes(xml)) {
        throw Error(tr("a damaged document"));
    }
    xml_.setNamespaceProcessing(false); // Resolving prefixes takes quadratic time in a hostile file.
}

bool PartReader::next() {
    constexpr int deepest = 1000;
    if (xml_.atEnd()) {
        return false;
    }
    xml_.readNext();
    const int step = xml_.isStartElement() ? 1 : xml_.isEndElement() ? -1 : 0;
    depth_ += step;
    // A DTD's entities can explode, and memory runs out in deep nesting.
    if (xml_.isDTD() || depth_ > deepest) {
        throw Error(tr("a damaged document"));
    }
    name_ = step != 0 ? withoutPrefix(xml_.qualifiedName()).toString().toStdString() : std::string();
    return true;
}

QString PartReader::attribute(QStringView name) const {
    for (const QXmlStreamAttribute& each : xml_.attributes()) {
        if (withoutPrefix(each.qualifiedName()) == name) {
            return each.value().toString();
        }
    }
    return {};
}

void PartReader::skipElement() {
    for (const int own = depth_; depth_ >= own && next();) {
    }
}

Package::Package(std::string zip, const Control& control)
    : file_{.name = "package.zip", .bytes = std::make_shared<std::string>(std::move(zip))}, control_(control),
      deadline_(longestReading / 3) {}

Package::Part Package::read(std::string_view path, std::string_view usual) const {
    constexpr std::size_t mostParts = 20'000; // A thesis full of pictures has a few hundred.
    ArchiveReader reader(file_, nullptr, control_);
    for (std::size_t count = 0; count < mostParts && !deadline_.hasExpired(); ++count) {
        const std::optional<ArchiveReader::Entry> entry = reader.next();
        if (!entry) {
            break;
        }
        Part part{lowered(entry->path)};
        std::ranges::replace(part.path, '\\', '/');
        if (path.empty() ? !isListed(part.path, usual) : part.path != lowered(path)) {
            continue;
        }
        if (!reader.read(part.xml, largestDocument + 1)) {
            break;
        }
        if (part.xml.size() > largestDocument) {
            throw Error(tr("its text unpacks to more than %1 MB", {std::to_string(largestDocument / megabyte)}));
        }
        return part;
    }
    return reader.fault().empty() ? Part() : throw Error(tr("a damaged or cut document"));
}

std::string Package::target(std::string_view from, std::string_view idOrType) const {
    Part list;
    try {
        list = read(joinPath(folderOf(from), "_rels/" + std::string(baseName(from)) + ".rels"));
    } catch (const Error&) {
        return {}; // The usual parts may still be whole.
    }
    const QString wanted = QString::fromUtf8(idOrType);
    for (PartReader reader(list.xml); reader.next();) {
        if (reader.opens("Relationship") && reader.attribute(u"TargetMode") != u"External" &&
            (reader.attribute(u"Id") == wanted || reader.attribute(u"Type").endsWith(u'/' + wanted))) {
            const QString path =
                QString::fromUtf8(QByteArray::fromPercentEncoding(reader.attribute(u"Target").toUtf8()));
            const QString folder = path.startsWith(u'/') ? QString() : QString::fromUtf8(folderOf(from));
            return QDir::cleanPath("./" + folder + u'/' + path).toStdString();
        }
    }
    return {};
}

} // namespace kindred::ingest
