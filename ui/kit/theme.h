#pragma once

#include <QColor>
#include <QIcon>

#include <array>

namespace kindred::ui {

/// Every colour of the window.
struct Theme {
    static constexpr std::size_t matchColours = 6;

    bool dark = false;
    QColor window;  ///< Behind cards and bars.
    QColor surface; ///< Cards, lists and code.
    QColor border;
    QColor text;
    QColor muted;
    QColor accent;
    QColor onAccent;
    QColor selection;
    QColor warning; ///< Flags, and differences inside a match.
    QColor danger;
    QColor strong; ///< Of the level, as is the next.
    QColor flagged;
    QColor spotlight; ///< The name under the pointer.
    QColor keyword;
    QColor string;
    QColor number;
    QColor comment;
    std::array<QColor, matchColours> matches; ///< From Okabe and Ito's palette for colour-blind readers.

    QColor match(std::size_t index) const { return matches[index % matchColours]; }
    /// The colour thinned with the surface, to lie behind text.
    QColor tint(const QColor& colour, float strength = 0.18F) const;
};

/// The theme that goes with the application's palette. Ask for it when painting. A widget that stores colours
/// renews them on QEvent::StyleChange.
const Theme& theme();

enum class Appearance { System, Light, Dark };

/// Sets the application's style, palette and style sheet.
void applyAppearance(Appearance appearance);

/// resources/icons/<name>.svg, drawn in one of the colours of whichever theme is current.
QIcon icon(const QString& name, QColor Theme::* colour = &Theme::text);

} // namespace kindred::ui
