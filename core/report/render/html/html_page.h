#pragma once

// The frame of a web page, and a type for markup. Students' text must never become markup, so the only way to make
// Html from a string escapes it, and the page's policy lets no script run but its own.

#include "base/control.h"
#include "report/document/document.h"
#include "report/output/output.h"
#include "report/render/html/html_parts.h"
#include "store/phrase.h"

#include <QString>

#include <map>

namespace kindred {

/// Markup. Text becomes markup only by being escaped.
class Html {
public:
    Html() = default;
    Html(const QString& text) : markup_(text.toHtmlEscaped().toStdString()) {}
    Html(std::string_view text) : Html(Words(text)) {}
    Html(const std::string& text) : Html(Words(text)) {}
    Html(const char* text) : Html(Words(text)) {}
    Html(std::size_t number) : markup_(std::to_string(number)) {}

    /// The pattern is markup, and each {} in it stands for the next part: of("<b>{}</b>", {name}).
    static Html of(std::string_view pattern, std::initializer_list<Html> parts = {});

    Html& operator+=(const Html& other);
    Html& add(std::string_view pattern, std::initializer_list<Html> parts = {}) { return *this += of(pattern, parts); }
    const std::string& markup() const { return markup_; }

private:
    std::string markup_;
};

Html meter(float share);

/// One self-contained page, in the style of resources/report. It holds each source file once, however many matches
/// show it, and its script draws the code. Of the body's `<section class="view" id="…">` elements one is shown at a
/// time, the first to begin with, and links to any id lead to the right one.
class HtmlPage {
public:
    /// Its position among the page's sources. Masked tokens are greyed. The file must outlive the page.
    std::size_t addSource(const SourceFile& file, const std::vector<TokenRange>& masked = {});

    /// Both sides lined up, with renamings and differences marked. Adds the sources that are not there yet.
    Html matchCard(const doc::Comparison& comparison, const Html& badges);
    /// One passage alone.
    Html excerptCard(const Excerpt& excerpt, const Html& heading);

    /// A section for the body, under the link `tab`. Once there are many, the content is packed until it is opened.
    Html view(const std::string& id, std::string_view tab, const Html& content);

    /// `links` go in the bar at the top.
    void write(Output& output, const std::string& title, const Html& links, const Html& body,
               const Control& control = {}) const;

private:
    struct Source {
        const SourceFile* file = nullptr;
        std::vector<TokenRange> masked;
    };

    /// Each row is a letter: 'a' or 'b' for a line of that side alone, and '=' for both.
    Html layoutOf(const std::string& rows, std::initializer_list<const Excerpt*> sides);
    void writeSources(Output& output, const Control& control) const;

    std::size_t viewBytes_ = 0;
    PartBundle openBundle_;
    std::string packedViews_;
    std::vector<Source> sources_;
    std::map<const SourceFile*, std::size_t> positions_;
};

} // namespace kindred
