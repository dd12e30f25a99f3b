// The text of a page as a browser would show it, near enough: tags go, blocks and <br> end lines, and entities become
// letters. Editors export code with its own spaces and line ends and a style that keeps them, so those stay unless
// they are in a <p>. No tree is built, so broken markup costs nothing.

#include "ingest/documents/document.h"
#include "ingest/text/strings.h"

#include <QString>

#include <algorithm>
#include <array>
#include <charconv>

namespace kindred::ingest {
namespace {

/// Those that editors write for code. Any other stays as it is.
constexpr auto htmlEntities = std::to_array<std::pair<std::string_view, std::string_view>>({{"lt", "<"},
                                                                                            {"gt", ">"},
                                                                                            {"amp", "&"},
                                                                                            {"quot", "\""},
                                                                                            {"apos", "'"},
                                                                                            {"nbsp", " "},
                                                                                            {"ensp", " "},
                                                                                            {"emsp", " "},
                                                                                            {"lsquo", "‘"},
                                                                                            {"rsquo", "’"},
                                                                                            {"ldquo", "“"},
                                                                                            {"rdquo", "”"},
                                                                                            {"ndash", "–"},
                                                                                            {"mdash", "—"},
                                                                                            {"minus", "-"},
                                                                                            {"hellip", "…"},
                                                                                            {"le", "≤"},
                                                                                            {"ge", "≥"},
                                                                                            {"ne", "≠"}});

std::string letterFor(std::string_view entity) {
    if (entity.starts_with('#')) {
        const bool hexadecimal = entity.starts_with("#x") || entity.starts_with("#X");
        std::uint32_t code = 0;
        std::from_chars(entity.data() + (hexadecimal ? 2 : 1), entity.data() + entity.size(), code,
                        hexadecimal ? 16 : 10);
        const auto letter = static_cast<char32_t>(code);
        return code == 0 || code > 0x10ffff || QChar::isSurrogate(letter) ? ""
                                                                          : QString::fromUcs4(&letter, 1).toStdString();
    }
    const auto found = std::ranges::find(htmlEntities, entity, [](const auto& each) { return each.first; });
    return std::string(found != htmlEntities.end() ? found->second : "");
}

class PageReader {
public:
    PageReader(std::string_view html, const Control& control) : html_(html), lower_(lowered(html)), writer_(control) {}

    Document run() && {
        while (at_ < html_.size()) {
            writer_.checkpoint();
            const char next = lower_[at_ + 1];
            if (html_[at_] == '<' && (isLetter(next) || next == '/' || next == '!' || next == '?')) {
                readMarkup();
            } else if (html_[at_] == '&') {
                readEntity();
            } else if (html_[at_] == '\n') {
                readLineEnd();
            } else {
                const std::size_t end = std::min(html_.find_first_of("<&\n", at_ + 1), html_.size());
                const std::string_view text = html_.substr(at_, end - at_);
                // The indentation of the markup itself.
                writer_.add(inPre_ || !afterLineEnd_ || !trimmed(text).empty() || lower_.compare(end, 5, "<span") == 0
                                ? text
                                : "");
                at_ = end;
            }
        }
        return std::move(writer_).finish();
    }

private:
    void skipPast(std::string_view closer) {
        const std::size_t found = lower_.find(closer, at_);
        at_ = found == std::string::npos ? html_.size() : found + closer.size();
    }

    void readLineEnd() {
        ++at_;
        afterLineEnd_ = true;
        if (inPre_ || !writer_.atLineStart()) {
            writer_.add(inParagraph_ && !inPre_ ? " " : "\n");
        }
    }

    void readEntity() {
        constexpr std::size_t longest = 10;
        const std::size_t length = html_.substr(at_, longest).find(';');
        const std::string letter = length != std::string_view::npos ? letterFor(html_.substr(at_ + 1, length - 1)) : "";
        writer_.add(letter.empty() ? "&" : letter);
        at_ += letter.empty() ? 1 : length + 1;
    }

    /// A `>` in an attribute's value ends nothing.
    void skipTag() {
        for (at_ = html_.find_first_of(">=", at_); at_ < html_.size() && html_[at_] == '=';
             at_ = html_.find_first_of(">=", at_)) {
            const char quote = lower_[++at_];
            if (quote == '"' || quote == '\'') {
                ++at_;
                skipPast({&quote, 1});
            }
        }
        at_ = at_ < html_.size() ? at_ + 1 : html_.size();
    }

    void readMarkup() {
        afterLineEnd_ = false;
        if (lower_.compare(at_, 4, "<!--") == 0) {
            skipPast("-->");
            return;
        }
        const bool closes = html_[at_ + 1] == '/';
        const std::size_t begin = at_ + (closes ? 2 : 1);
        const std::string name = lower_.substr(begin, lower_.find_first_of(" \t\r\n/>=", begin) - begin);
        at_ = begin;
        skipTag();
        if (!closes && isListed(name, " script style title svg noscript ")) {
            skipPast("</" + name);
            skipTag();
        } else if (name == "br") {
            writer_.add("\n");
        } else if (name == "td" && closes && !writer_.atLineStart()) {
            writer_.add(" "); // Between a line's number and its code.
        } else if (isListed(name, " p div pre li tr h1 h2 h3 h4 h5 h6 dt dd textarea body ")) {
            inPre_ = name == "pre" || name == "textarea" ? !closes : inPre_;
            inParagraph_ = name == "p" && !closes;
            if (writer_.inCell()) {
                writer_.endCell();
            }
        }
    }

    std::string_view html_;
    std::string lower_;
    DocumentWriter writer_;
    std::size_t at_ = 0;
    bool inPre_ = false;
    bool inParagraph_ = false;
    bool afterLineEnd_ = false; ///< No tag has come since the last one.
};

} // namespace

Document readWebPage(std::string_view utf8, const Control& control) {
    return PageReader(utf8, control).run();
}

} // namespace kindred::ingest
