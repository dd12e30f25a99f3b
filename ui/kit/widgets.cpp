#include "ui/kit/widgets.h"

#include "report/content/wording.h"
#include "ui/kit/theme.h"

#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QEvent>
#include <QFrame>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QSplitter>
#include <QStyle>
#include <QTableView>
#include <QToolButton>

#include <algorithm>
#include <array>

namespace kindred::ui {
namespace {

class ActionSwitch : public QObject {
public:
    ActionSwitch(QWidget* page, QList<QAction*> actions) : QObject(page), actions_(std::move(actions)) {
        page->installEventFilter(this);
        turn(page->isVisible());
    }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::Show || event->type() == QEvent::Hide) {
            turn(event->type() == QEvent::Show);
        }
        return false;
    }

private:
    void turn(bool on) {
        for (QAction* action : std::as_const(actions_)) {
            action->setEnabled(on);
        }
    }

    QList<QAction*> actions_;
};

} // namespace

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
    if (std::ranges::all_of(text, [](QChar letter) { return letter.unicode() < 0x80; })) {
        return text.toLower();
    }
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

QPushButton* makeButton(QAction* action, Button style) {
    QPushButton* button = makeButton(action->text().remove('&'), style);
    button->setObjectName(action->objectName());
    button->setEnabled(action->isEnabled());
    QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
    QObject::connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
    return button;
}

QToolButton* makeToolButton(QAction* action, bool withText) {
    if (!action->shortcut().isEmpty()) {
        action->setToolTip(action->iconText() + " (" + action->shortcut().toString(QKeySequence::NativeText) + ')');
    }
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setObjectName(action->objectName());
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

QComboBox* makeChoice(const char* objectName, const QString& accessibleName) {
    auto* box = new QComboBox;
    box->setObjectName(objectName);
    box->setAccessibleName(accessibleName);
    box->setMaxVisibleItems(20);
    return box;
}

QFrame* makeFrame(Frame style) {
    constexpr std::array roles{"card", "header", "footer", "drop"};
    auto* frame = new QFrame;
    setRole(frame, roles.at(static_cast<std::size_t>(style)));
    return frame;
}

QFrame* makeBar(Frame style, std::initializer_list<QWidget*> widgets, const QWidget* growing) {
    QFrame* bar = makeFrame(style);
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins(10, 7, 10, 7);
    for (QWidget* widget : widgets) {
        row->addWidget(widget, widget == growing ? 1 : 0);
    }
    return bar;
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
    styleTable(*table, accessibleName, linesPerRow);
    return table;
}

void styleTable(QTableView& table, const QString& accessibleName, int linesPerRow) {
    table.setAccessibleName(accessibleName);
    table.setSelectionBehavior(QAbstractItemView::SelectRows);
    table.setSelectionMode(QAbstractItemView::SingleSelection);
    table.setEditTriggers(QAbstractItemView::NoEditTriggers);
    table.setTabKeyNavigation(false);
    table.setShowGrid(false);
    table.setWordWrap(false);
    table.verticalHeader()->hide();
    table.verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    table.verticalHeader()->setDefaultSectionSize(table.fontMetrics().height() * linesPerRow + 12);
    table.horizontalHeader()->setHighlightSections(false);
    table.horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
}

void enableWhileShown(QWidget* page, const QList<QAction*>& actions) {
    new ActionSwitch(page, actions);
}

QWidget* makeScrolling(QWidget* page) {
    auto* area = new QScrollArea;
    area->setWidgetResizable(true);
    area->setFocusPolicy(Qt::NoFocus);
    area->setWidget(page);
    return area;
}

QWidget* makeListAndDetail(QWidget* list, QWidget* detail, int listWidth) {
    auto* splitter = new QSplitter;
    splitter->addWidget(list);
    splitter->addWidget(detail);
    splitter->setChildrenCollapsible(false);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({listWidth, 600});
    return splitter;
}

void stack(QWidget* parent, std::initializer_list<QWidget*> widgets, const QWidget* growing) {
    auto* column = new QVBoxLayout(parent);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    for (QWidget* widget : widgets) {
        column->addWidget(widget, widget == growing ? 1 : 0);
    }
}

QWidget* makeStack(std::initializer_list<QWidget*> widgets, const QWidget* growing) {
    auto* parent = new QWidget;
    stack(parent, widgets, growing);
    return parent;
}

} // namespace kindred::ui
