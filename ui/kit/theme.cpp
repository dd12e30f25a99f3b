#include "ui/kit/theme.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QImageReader>
#include <QPainter>
#include <QPalette>
#include <QStyle>

namespace kindred::ui {
namespace {

const Theme& lightTheme() {
    static const Theme light{.dark = false,
                             .window = 0xf3f5f8,
                             .surface = 0xffffff,
                             .border = 0xd9dee6,
                             .text = 0x1b2430,
                             .muted = 0x5d6878,
                             .accent = 0x1c64c4,
                             .onAccent = 0xffffff,
                             .selection = 0xdfebfb,
                             .warning = 0xa85400,
                             .danger = 0xb3261e,
                             .strong = 0xc2410c,
                             .flagged = 0xe69f00,
                             .spotlight = 0xffd83d,
                             .keyword = 0x6b2fb3,
                             .string = 0x0b6b3a,
                             .number = 0x9c4200,
                             .comment = 0x5f6b7a,
                             .matches = {0x2f9be0, 0xe69f00, 0x009e73, 0xcc79a7, 0x5a62d6, 0xd55e00}};
    return light;
}

const Theme& darkTheme() {
    static const Theme dark{.dark = true,
                            .window = 0x14181f,
                            .surface = 0x1c212b,
                            .border = 0x323a48,
                            .text = 0xe3e8ef,
                            .muted = 0x9aa6b6,
                            .accent = 0x6db1ff,
                            .onAccent = 0x0d1726,
                            .selection = 0x263a57,
                            .warning = 0xf5ad56,
                            .danger = 0xff8c82,
                            .strong = 0xf0692a,
                            .flagged = 0xe6b422,
                            .spotlight = 0xffd83d,
                            .keyword = 0xcfaaff,
                            .string = 0x8fdba4,
                            .number = 0xffb27d,
                            .comment = 0x9aa6b6,
                            .matches = {0x56b4e9, 0xe69f00, 0x1fbf92, 0xdd8ab8, 0x8f95ff, 0xf07a2a}};
    return dark;
}

QPalette paletteOf(const Theme& colours) {
    QPalette palette(colours.surface, colours.window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::HighlightedText,
                            QPalette::ToolTipText}) {
        palette.setColor(role, colours.text);
        palette.setColor(QPalette::Disabled, role, colours.tint(colours.muted, 0.6F));
    }
    palette.setColor(QPalette::Base, colours.surface);
    palette.setColor(QPalette::AlternateBase, colours.window);
    palette.setColor(QPalette::ToolTipBase, colours.surface);
    palette.setColor(QPalette::Highlight, colours.selection);
    palette.setColor(QPalette::Link, colours.accent);
    palette.setColor(QPalette::PlaceholderText, colours.muted);
    return palette;
}

QString styleSheetOf(const Theme& colours) {
    QFile file(":/style/window.qss");
    QString sheet = file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    const auto define = [&](const char* name, const QColor& colour) { sheet.replace(name, colour.name()); };
    define("$surface", colours.surface);
    define("$border", colours.border);
    define("$text", colours.text);
    define("$muted", colours.muted);
    define("$faint", colours.tint(colours.muted, 0.45F));
    define("$hover", colours.tint(colours.muted, 0.13F));
    define("$accent", colours.accent);
    define("$onAccent", colours.onAccent);
    define("$selection", colours.selection);
    define("$warning", colours.warning);
    define("$caution", colours.tint(colours.matches[1], 0.16F));
    define("$alarm", colours.tint(colours.danger, 0.13F));
    return sheet;
}

bool isDark(const QPalette& palette) {
    return palette.color(QPalette::Window).lightness() < 128;
}

/// A picture's shape, filled with a colour of the theme.
class ThemedIcon : public QIconEngine {
public:
    ThemedIcon(QString file, QColor Theme::* colour) : file_(std::move(file)), colour_(colour) {}

    QIconEngine* clone() const override { return new ThemedIcon(file_, colour_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatio(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QSize square = QSize(1, 1).scaled(size, Qt::KeepAspectRatio);
        QImageReader shape(file_);
        shape.setScaledSize(square);
        QPixmap result(size);
        result.fill(Qt::transparent);
        QPainter painter(&result);
        painter.drawImage(QStyle::alignedRect(Qt::LeftToRight, Qt::AlignCenter, square, result.rect()), shape.read());
        painter.setCompositionMode(QPainter::CompositionMode_SourceIn);
        painter.fillRect(result.rect(),
                         mode == QIcon::Disabled ? theme().tint(theme().muted, 0.45F) : theme().*colour_);
        return result;
    }

private:
    QString file_;
    QColor Theme::* colour_;
};

} // namespace

QColor Theme::tint(const QColor& colour, float strength) const {
    const auto mix = [strength](float front, float back) { return back + (front - back) * strength; };
    return QColor::fromRgbF(mix(colour.redF(), surface.redF()), mix(colour.greenF(), surface.greenF()),
                            mix(colour.blueF(), surface.blueF()));
}

const Theme& theme() {
    return isDark(QApplication::palette()) ? darkTheme() : lightTheme();
}

void applyAppearance(Appearance appearance) {
    if (qApp->styleSheet().isEmpty()) {
        QApplication::setStyle("Fusion");
    }
    bool dark = appearance == Appearance::Dark;
    if (appearance == Appearance::System) {
        // An empty palette gives way to the system's own.
        QApplication::setPalette(QPalette());
        dark = isDark(QApplication::palette());
    }
    const Theme& colours = dark ? darkTheme() : lightTheme();
    QApplication::setPalette(paletteOf(colours));
    if (const QString sheet = styleSheetOf(colours); sheet != qApp->styleSheet()) {
        qApp->setStyleSheet(sheet);
    }
}

QIcon icon(const QString& name, QColor Theme::* colour) {
    const QString file = ":/icons/" + name + ".svg";
    return QFile::exists(file) ? QIcon(new ThemedIcon(file, colour)) : QIcon();
}

} // namespace kindred::ui
