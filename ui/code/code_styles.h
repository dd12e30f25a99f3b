#pragma once

// Scintilla gives each byte one style. Ours stands for an ink (the kind of token) on a paper (what the byte is part
// of), so a highlight fills its lines to the edge and there is no limit on how many there are.

#include "ui/code/code_view.h"
#include "ui/kit/theme.h"

#include <string>

namespace kindred::ui {

/// A name looks plain. Its own ink cuts a line into short runs, which recur, and whose widths Scintilla remembers.
enum class Ink { Plain, Name, Keyword, Number, String, Comment };
constexpr int inkCount = 6;

constexpr int plainPaper = 0;
constexpr int starterPaper = 1;
constexpr int fadedPaper = 2;
constexpr int firstMatchPaper = 3;
constexpr int firstDeepPaper = firstMatchPaper + static_cast<int>(Theme::matchColours);
constexpr int paperCount = firstDeepPaper + static_cast<int>(Theme::matchColours);

/// For the labels of notebook cells. Lower numbers are Scintilla's own.
constexpr int labelStyle = 40;
constexpr int firstCodeStyle = 41;
/// Scintilla fills the rows of annotations from this style.
constexpr int gapStyle = 0;

constexpr int renamedIndicator = 8;
constexpr int differenceIndicator = 9;
constexpr int spotlightIndicator = 10;
constexpr int spotlightInkIndicator = 11;
constexpr int cellEndMarker = 0;

constexpr int styleOf(Ink ink, int paper) {
    return firstCodeStyle + paper * inkCount + static_cast<int>(ink);
}

constexpr int paperOf(int style) {
    return (style - firstCodeStyle) / inkCount;
}

QColor inkColour(Ink ink, int paper);
QColor paperColour(int paper);
QColor lineNumberColour();
QFont codeFontOf(const QWidget& view, int zoom);

/// Gives all of the above their look.
void applyTheme(QsciScintilla& view);

/// The ranges cut at line ends and without indentation, so that a frame holds text only.
std::vector<ByteRange> lineByLine(std::string_view text, std::span<const ByteRange> ranges);

/// One style for each byte of this part of the file's text.
std::string stylesOf(const SourceFile& file, const CodeMarks& marks, ByteRange part);

} // namespace kindred::ui
