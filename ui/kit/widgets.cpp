#include "ui/kit/widgets.h"

#include "report/wording.h"
#include "ui/kit/theme.h"

#include <QAction>
#include <QFrame>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QStyle>
#include <QTableView>
#include <QToolButton>

#include <array>

namespace kindred::ui {

QString fromUtf8(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

QString fromPath(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

std::filesystem::path toPath(const QString& text) {
    const QByteArray utf8 = text.toUtf8();
    return std::u8string(utf8.begin(), utf8.end());
}

QString plainToolTip(const QString& text) {
    return "<qt>" + text.toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

QString withoutMnemonic(QString text) {
    return text.replace('&', "&&");
}

QString searchable(const QString& text) {
    return text.normalized(QString::NormalizationForm_KD).toCaseFolded().removeIf([](QChar letter) {
        return letter.isMark();
    });
}

QString counted(std::uint64_t number, const QString& one, const QString& many) {
    return QString(number == 1 ? one : many).replace("%1", countWords(number));
}

QLabel* makeLabel(const QString& text, Text style) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    if (style == Text::Muted || style == Text::Warning) {
        setRole(label, style == Text::Muted ? "muted" : "warning");
    } else if (style != Text::Body) {
        QFont font = label->font();
        font.setWeight(QFont::DemiBold);
        font.setPointSizeF(font.pointSizeF() * (style == Text::Title ? 2.1 : style == Text::Heading ? 1.2 : 1.0));
        label->setFont(font);
    }
    return label;
}

QLabel* makeParagraph(const QString& text, Text style) {
    QLabel* label = makeLabel(text, style);
    label->setWordWrap(true);
    return label;
}

QPushButton* makeButton(const QString& text, Button style) {
    auto* button = new QPushButton(text);
    if (style != Button::Plain) {
        setRole(button, style == Button::Primary ? "primary" : "flat");
    }
    return button;
}

QToolButton* makeToolButton(QAction* action, bool withText) {
    if (!action->shortcut().isEmpty()) {
        action->setToolTip(action->iconText() + " (" + action->shortcut().toString(QKeySequence::NativeText) + ')');
    }
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAccessibleName(action->iconText());
    button->setToolButtonStyle(withText ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
    return button;
}

QLineEdit* makeFilterField(const QString& placeholder) {
    auto* field = new QLineEdit;
    field->setPlaceholderText(placeholder);
    field->setAccessibleName(placeholder);
    field->addAction(icon("search", &Theme::muted), QLineEdit::LeadingPosition);
    return field;
}

QFrame* makeFrame(Frame style) {
    constexpr std::array roles{"card", "header", "footer", "drop"};
    auto* frame = new QFrame;
    setRole(frame, roles.at(static_cast<std::size_t>(style)));
    return frame;
}

void setRole(QWidget* widget, const char* role) {
    widget->setProperty("role", role);
    if (widget->testAttribute(Qt::WA_WState_Polished)) {
        widget->style()->unpolish(widget);
        widget->style()->polish(widget);
    }
}

QTableView* makeTable(QAbstractItemModel* model, const QString& accessibleName, int linesPerRow) {
    auto* table = new QTableView;
    table->setModel(model);
    table->setAccessibleName(accessibleName);
    table->setSelectionBehavior(QAbstractItemView::SelectRows);
    table->setSelectionMode(QAbstractItemView::SingleSelection);
    table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table->setTabKeyNavigation(false);
    table->setShowGrid(false);
    table->setWordWrap(false);
    table->verticalHeader()->hide();
    table->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    table->verticalHeader()->setDefaultSectionSize(table->fontMetrics().height() * linesPerRow + 12);
    table->horizontalHeader()->setHighlightSections(false);
    table->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    return table;
}

} // namespace kindred::ui
