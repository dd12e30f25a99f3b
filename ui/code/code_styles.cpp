#include "ui/code/code_styles.h"

#include <QFontDatabase>

#include <algorithm>

namespace kindred::ui {
namespace {

Ink inkOf(TokenKind kind) {
    switch (kind) {
    case TokenKind::Keyword:
        return Ink::Keyword;
    case TokenKind::Identifier:
        return Ink::Name;
    case TokenKind::Number:
        return Ink::Number;
    case TokenKind::String:
        return Ink::String;
    case TokenKind::Comment:
    case TokenKind::Import:
        return Ink::Comment;
    default:
        return Ink::Plain;
    }
}

bool isLineEnd(char byte) {
    return byte == '\n' || byte == '\r';
}

/// Takes in the indentation before the bytes and the line end after them, where nothing else stands there.
ByteRange toLineEdges(std::string_view text, ByteRange bytes) {
    if (bytes.begin > 0) {
        const std::size_t before = text.find_last_not_of(" \t", bytes.begin - 1);
        if (before == std::string_view::npos || isLineEnd(text[before])) {
            bytes.begin = static_cast<std::uint32_t>(before + 1);
        }
    }
    const std::size_t after = text.find_first_not_of(" \t", bytes.end);
    if (after != std::string_view::npos && isLineEnd(text[after])) {
        bytes.end = static_cast<std::uint32_t>(after + (text.substr(after, 2) == "\r\n" ? 2 : 1));
    }
    return bytes;
}

} // namespace

QColor inkColour(Ink ink, int paper) {
    const Theme& colours = theme();
    if (paper == starterPaper) {
        return colours.tint(colours.muted, 0.8F);
    }
    if (paper == fadedPaper) {
        return colours.muted;
    }
    const std::array inks{colours.text, colours.text, colours.keyword, colours.number, colours.string, colours.comment};
    return inks.at(static_cast<std::size_t>(ink));
}

QColor paperColour(int paper) {
    const Theme& colours = theme();
    if (paper >= firstMatchPaper) {
        return colours.tint(colours.match(static_cast<std::size_t>(paper - firstMatchPaper)),
                            paper >= firstDeepPaper ? 0.28F : 0.12F);
    }
    if (paper == fadedPaper) {
        return colours.tint(colours.accent, 0.07F);
    }
    return paper == starterPaper ? colours.tint(colours.muted, 0.09F) : colours.surface;
}

QColor lineNumberColour() {
    return theme().tint(theme().muted, 0.85F);
}

QFont codeFontOf(const QWidget& view, int zoom) {
    return {QFontInfo(QFontDatabase::systemFont(QFontDatabase::FixedFont)).family(),
            std::max(9, QFontInfo(view.font()).pointSize()) + zoom};
}

void applyTheme(QsciScintilla& view) {
    using Sci = QsciScintillaBase;
    const Theme& colours = theme();
    const auto send = [&view](unsigned message, long first = 0, long second = 0) {
        view.SendScintilla(message, static_cast<unsigned long>(first), second);
    };
    const auto setColour = [&view](unsigned message, int target, const QColor& colour) {
        view.SendScintilla(message, static_cast<unsigned long>(target), colour);
    };
    const QFont font = codeFontOf(view, 0);
    const QByteArray family = font.family().toUtf8();
    view.SendScintilla(Sci::SCI_STYLESETFONT, static_cast<uintptr_t>(Sci::STYLE_DEFAULT), family.constData());
    send(Sci::SCI_STYLESETSIZE, Sci::STYLE_DEFAULT, font.pointSize());
    setColour(Sci::SCI_STYLESETFORE, Sci::STYLE_DEFAULT, colours.text);
    setColour(Sci::SCI_STYLESETBACK, Sci::STYLE_DEFAULT, colours.surface);
    send(Sci::SCI_STYLECLEARALL);
    for (int paper = 0; paper < paperCount; ++paper) {
        for (int ink = 0; ink < inkCount; ++ink) {
            const int style = styleOf(static_cast<Ink>(ink), paper);
            setColour(Sci::SCI_STYLESETFORE, style, inkColour(static_cast<Ink>(ink), paper));
            setColour(Sci::SCI_STYLESETBACK, style, paperColour(paper));
            send(Sci::SCI_STYLESETEOLFILLED, style, 1);
            send(Sci::SCI_STYLESETITALIC, style, paper == starterPaper ? 1 : 0);
        }
    }
    setColour(Sci::SCI_STYLESETFORE, labelStyle, colours.accent);
    setColour(Sci::SCI_STYLESETBACK, labelStyle, colours.surface);
    setColour(Sci::SCI_STYLESETFORE, gapStyle, colours.accent);
    setColour(Sci::SCI_STYLESETBACK, gapStyle, colours.window);
    view.setMarginsForegroundColor(lineNumberColour());
    view.setMarginsBackgroundColor(colours.surface);
    view.setMarkerBackgroundColor(colours.tint(colours.accent, 0.5F), cellEndMarker);
    view.setCaretForegroundColor(colours.muted);
    view.resetSelectionForegroundColor();
    setColour(Sci::SCI_SETSELBACK, 1, colours.accent);
    send(Sci::SCI_SETSELALPHA, 80);

    const auto define = [&](int indicator, long style, const QColor& colour, long fill, long outline) {
        send(Sci::SCI_INDICSETSTYLE, indicator, style);
        setColour(Sci::SCI_INDICSETFORE, indicator, colour);
        send(Sci::SCI_INDICSETALPHA, indicator, fill);
        send(Sci::SCI_INDICSETOUTLINEALPHA, indicator, outline);
        send(Sci::SCI_INDICSETUNDER, indicator, 1);
    };
    define(renamedIndicator, Sci::INDIC_ROUNDBOX, colours.text, 16, 60);
    define(differenceIndicator, Sci::INDIC_STRAIGHTBOX, colours.warning, 0, 130);
    define(spotlightIndicator, Sci::INDIC_ROUNDBOX, colours.spotlight, 255, 255);
    define(spotlightInkIndicator, Sci::INDIC_TEXTFORE, Qt::black, 255, 255);
}

std::vector<ByteRange> lineByLine(std::string_view text, std::span<const ByteRange> ranges) {
    std::vector<ByteRange> pieces;
    for (const ByteRange bytes : ranges) {
        const std::string_view head = text.substr(0, bytes.end);
        for (std::size_t begin = bytes.begin; begin < head.size();) {
            const std::size_t end = std::min(head.find_first_of("\r\n", begin), head.size());
            pieces.push_back({static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)});
            begin = head.find_first_not_of(" \t\r\n", end);
        }
    }
    return pieces;
}

std::string stylesOf(const SourceFile& file, const CodeMarks& marks, ByteRange part) {
    std::string styles(part.size(), static_cast<char>(styleOf(Ink::Plain, plainPaper)));
    const auto stylesAt = [&](ByteRange bytes) {
        const std::uint32_t begin = std::clamp(bytes.begin, part.begin, part.end);
        return std::span(styles).subspan(begin - part.begin, std::clamp(bytes.end, begin, part.end) - begin);
    };
    const auto lay = [&](ByteRange bytes, int paper) {
        std::ranges::fill(stylesAt(bytes), static_cast<char>(styleOf(Ink::Plain, paper)));
    };
    for (const Highlight& highlight : marks.highlights) {
        lay(toLineEdges(file.text, highlight.bytes),
            highlight.faded ? fadedPaper
                            : (highlight.deep ? firstDeepPaper : firstMatchPaper) +
                                  static_cast<int>(highlight.colour % Theme::matchColours));
    }
    for (const ByteRange bytes : marks.differences) {
        // Lines that were added whole lose their colour from edge to edge.
        const ByteRange lines = toLineEdges(file.text, bytes);
        const bool whole = lines.end > bytes.end && (lines.begin == 0 || isLineEnd(file.text[lines.begin - 1]));
        lay(whole ? lines : bytes, plainPaper);
    }
    for (const ByteRange bytes : marks.starter) {
        lay(toLineEdges(file.text, bytes), starterPaper);
    }
    for (const std::vector<Token>* tokens : {&file.tokens.code, &file.tokens.aside}) {
        auto token =
            std::ranges::upper_bound(*tokens, part.begin, {}, [](const Token& each) { return each.bytes().end; });
        for (; token != tokens->end() && token->offset < part.end; ++token) {
            for (char& style : stylesAt(token->bytes())) {
                style = static_cast<char>(style + static_cast<int>(inkOf(token->kind)));
            }
        }
    }
    return styles;
}

} // namespace kindred::ui
