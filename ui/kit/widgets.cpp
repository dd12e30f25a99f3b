#include "ui/kit/widgets.h"

#include "report/content/wording.h"

#include <QCoreApplication>
#include <QFontDatabase>
#include <QPainter>

#include <algorithm>
#include <array>

namespace kindred::ui {
namespace {

class ElidedLabel : public QLabel {
public:
    QSize minimumSizeHint() const override { return {0, fontMetrics().height()}; }

protected:
    bool event(QEvent* event) override {
        if (event->type() == QEvent::ToolTip) {
            setToolTip(sizeHint().width() > width() ? plainToolTip(text()) : QString());
        }
        return QLabel::event(event);
    }

    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.drawText(contentsRect(), static_cast<int>(alignment()),
                         fontMetrics().elidedText(text(), Qt::ElideRight, contentsRect().width() + 1));
    }
};

QLabel* styled(QLabel* label, const QString& text, Text style) {
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    if (style == Text::Muted || style == Text::Warning) {
        setRole(label, style == Text::Muted ? "muted" : "warning");
    } else if (style != Text::Body) {
        QFont font = scaledFont(label->font(), style == Text::Title ? 2.1 : style == Text::Heading ? 1.2 : 1.0);
        font.setWeight(QFont::DemiBold);
        label->setFont(font);
    }
    return label;
}

} // namespace

QString tr(const char* text) {
    return QCoreApplication::translate("Window", text);
}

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
    return styled(new QLabel, text, style);
}

QLabel* makeLine(Text style, const QString& text) {
    return styled(new ElidedLabel, text, style);
}

QLabel* makeParagraph(const QString& text, Text style) {
    QLabel* label = makeLabel(text, style);
    label->setWordWrap(true);
    return label;
}

QLabel* makeMessage(const QString& text) {
    QLabel* label = makeParagraph(text, Text::Muted);
    label->setAlignment(Qt::AlignCenter);
    return label;
}

QPushButton* makeButton(const QString& text, Button style) {
    constexpr std::array roles{"", "primary", "flat", "link"};
    auto* button = new QPushButton(text);
    setRole(button, roles.at(static_cast<std::size_t>(style)));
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

QToolButton* makeToolButton(QAction* action, bool withText, const char* role) {
    if (!action->shortcut().isEmpty()) {
        action->setToolTip(action->iconText() + " (" + action->shortcut().toString(QKeySequence::NativeText) + ')');
    }
    auto* button = new QToolButton;
    setRole(button, role);
    button->setDefaultAction(action);
    button->setObjectName(action->objectName());
    button->setAccessibleName(action->iconText());
    button->setToolButtonStyle(withText ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
    return button;
}

QAction* asSwitch(QAction* action, const QString& label) {
    action->setCheckable(true);
    action->setIconText(label);
    return action;
}

QMenu* makePopup(QWidget* parent) {
    auto* menu = new QMenu(parent);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    return menu;
}

QLineEdit* makeField(const char* objectName, const QString& accessibleName, const QString& placeholder) {
    auto* field = named(new QLineEdit, objectName, accessibleName);
    field->setPlaceholderText(placeholder);
    return field;
}

QLineEdit* makeFilterField(const QString& placeholder) {
    QLineEdit* field = makeField("", placeholder, placeholder);
    field->addAction(icon("search", &Theme::muted), QLineEdit::LeadingPosition);
    return field;
}

QPlainTextEdit* makeCodeField(const char* objectName, const QString& accessibleName, const QString& placeholder) {
    auto* field = named(new QPlainTextEdit, objectName, accessibleName);
    field->setPlaceholderText(placeholder);
    field->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    field->setTabChangesFocus(true);
    return field;
}

QSpinBox* makeNumberField(const char* objectName, const QString& accessibleName, int least, int most,
                          const QString& suffix) {
    auto* field = named(new QSpinBox, objectName, accessibleName);
    field->setRange(least, most);
    field->setSuffix(suffix);
    field->setKeyboardTracking(false);
    return field;
}

QComboBox* makeChoice(const char* objectName, const QString& accessibleName, const QStringList& entries) {
    auto* box = named(new QComboBox, objectName, accessibleName);
    box->setMaxVisibleItems(20);
    box->addItems(entries);
    return box;
}

QComboBox* makeNarrowChoice(const char* objectName, const QString& accessibleName, int letters) {
    QComboBox* box = makeChoice(objectName, accessibleName);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(letters);
    return box;
}

QTabBar* makeTabs(const char* objectName, const QString& accessibleName, const QStringList& titles, const char* role) {
    auto* tabs = named(new QTabBar, objectName, accessibleName);
    tabs->setExpanding(false);
    setRole(tabs, role);
    for (const QString& title : titles) {
        tabs->addTab(title);
    }
    return tabs;
}

QFont scaledFont(QFont font, double factor) {
    font.setPointSizeF(font.pointSizeF() * factor);
    return font;
}

void paintBadge(QPainter& painter, const QRectF& box, qreal radius, const QPen& outline, const QColor& paper,
                const QColor& ink, const QString& text) {
    painter.setPen(outline);
    painter.setBrush(paper);
    painter.drawRoundedRect(box, radius, radius);
    painter.setPen(ink);
    painter.drawText(box, Qt::AlignCenter, text);
}

} // namespace kindred::ui
