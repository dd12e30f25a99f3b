#include "ui/kit/widgets.h"

#include "report/content/wording.h"
#include "ui/kit/elided_label.h"
#include "ui/kit/theme.h"

#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QEvent>
#include <QFrame>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QSplitter>
#include <QStyle>
#include <QToolButton>

#include <QMenu>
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
            action->setVisible(on);
        }
    }

    QList<QAction*> actions_;
};

void lineUp(QWidget* parent, std::initializer_list<QWidget*> widgets, const QWidget* growing, QMargins margins) {
    auto* row = new QHBoxLayout(parent);
    row->setContentsMargins(margins);
    for (QWidget* widget : widgets) {
        if (widget == nullptr) {
            row->addStretch(1);
        } else {
            row->addWidget(widget, widget == growing ? 1 : 0);
        }
    }
}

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

QLabel* makeLine(Text style) {
    auto* label = new ElidedLabel(style == Text::Strong);
    setRole(label, style == Text::Muted ? "muted" : "");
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

QPushButton* makeButton(const QString& text, const char* objectName, std::function<void()> action, Button style) {
    QPushButton* button = named(makeButton(text, style), objectName);
    button->setAutoDefault(false);
    QObject::connect(button, &QPushButton::clicked, button, std::move(action));
    return button;
}

QPushButton* makeButton(QAction* action, Button style) {
    QPushButton* button = makeButton(action->text().remove('&'), style);
    button->setObjectName(action->objectName());
    button->setEnabled(action->isEnabled());
    QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
    QObject::connect(action, &QAction::changed, button, [button, action] {
        button->setText(action->text().remove('&'));
        button->setEnabled(action->isEnabled());
    });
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

QMenu* makePopup(QWidget* parent) {
    auto* menu = new QMenu(parent);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    return menu;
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
    constexpr std::array roles{"card", "header", "footer", "drop", "bar"};
    auto* frame = new QFrame;
    setRole(frame, roles.at(static_cast<std::size_t>(style)));
    return frame;
}

QFrame* makeBar(Frame style, std::initializer_list<QWidget*> widgets, const QWidget* growing) {
    QFrame* bar = makeFrame(style);
    lineUp(bar, widgets, growing, {10, 6, 10, 6});
    return bar;
}

QWidget* makeRow(std::initializer_list<QWidget*> widgets, const QWidget* growing) {
    auto* row = new QWidget;
    lineUp(row, widgets, growing, {});
    return row;
}

void setRole(QWidget* widget, const char* role) {
    widget->setProperty("role", role);
    if (widget->testAttribute(Qt::WA_WState_Polished)) {
        widget->style()->unpolish(widget);
        widget->style()->polish(widget);
    }
}

void offerWhileShown(QWidget* page, const QList<QAction*>& actions) {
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

QWidget* makeAboveAndBelow(QWidget* above, QWidget* below) {
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->addWidget(above);
    splitter->addWidget(below);
    splitter->setChildrenCollapsible(false);
    splitter->setSizes({1000, 1000});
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
