#pragma once

// Word's, Excel's and MATLAB's files are zips of XML parts, in which lists of relationships say which part is which.
// The parts' names are only usual.

#include "base/control.h"
#include "ingest/tree/tree.h"

#include <QDeadlineTimer>
#include <QXmlStreamReader>

namespace kindred::ingest {

/// Goes through a part's XML, and throws Error at what no office program writes and would cost too much to read.
class PartReader {
public:
    /// The text must outlive it.
    explicit PartReader(std::string_view xml);

    /// False at the end, or after a fault.
    bool next();
    bool opens(std::string_view name) const { return xml_.isStartElement() && name_ == name; }
    bool closes(std::string_view name) const { return xml_.isEndElement() && name_ == name; }
    /// Of the element that opens or closes, without its prefix.
    const std::string& name() const { return name_; }
    /// Whatever its prefix. Empty if there is none.
    QString attribute(QStringView name) const;
    /// Reads on to the end of the element that has just opened.
    void skipElement();
    const QXmlStreamReader& xml() const { return xml_; }

private:
    QXmlStreamReader xml_;
    std::string name_;
    int depth_ = 0;
};

class Package {
public:
    Package(std::string zip, const Control& control);

    struct Part {
        std::string path; ///< Empty if there is no such part.
        std::string xml;
    };

    /// The part at `path` or, if that is empty, at one of the `usual` paths: a list in lower case, as for isListed().
    /// Throws Error if it is damaged or too large.
    Part read(std::string_view path, std::string_view usual = " ") const;
    /// The path of the first part to which `from` has a relationship of this id, or whose type ends so. With an empty
    /// `from`, the relationship is the package's own. Empty if there is none.
    std::string target(std::string_view from, std::string_view idOrType) const;

private:
    Node file_;
    const Control& control_;
    QDeadlineTimer deadline_;
};

} // namespace kindred::ingest
