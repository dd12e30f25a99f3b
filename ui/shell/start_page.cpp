#include "ui/shell/start_page.h"

#include "ui/kit/widgets.h"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace kindred::ui {
namespace {

QPushButton* buttonFor(QAction* action, Button style) {
    QPushButton* button = makeButton(action->text().remove('&'), style);
    button->setObjectName(action->objectName());
    button->setMinimumHeight(button->fontMetrics().height() + 20);
    QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
    return button;
}

} // namespace

StartPage::StartPage(const Actions& actions) {
    QLabel* logo = makeLabel();
    logo->setPixmap(QIcon(":/icons/kindred.svg").pixmap(QSize(72, 72), devicePixelRatio()));

    QPushButton* open = buttonFor(actions.openFolder, Button::Primary);
    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    buttons->addWidget(open);
    buttons->addWidget(buttonFor(actions.demo, Button::Plain));
    buttons->addStretch();
    setFocusProxy(open);

    QFrame* drop = makeFrame(Frame::Drop);
    drop->setMinimumWidth(620);
    auto* inside = new QVBoxLayout(drop);
    inside->setContentsMargins(30, 36, 30, 36);
    inside->setSpacing(8);
    inside->addWidget(makeLabel(tr("Drop a class here"), Text::Heading), 0, Qt::AlignHCenter);
    inside->addWidget(makeLabel(tr("A folder with a file or a folder for each student"), Text::Muted), 0,
                      Qt::AlignHCenter);
    inside->addSpacing(12);
    inside->addLayout(buttons);

    auto* column = new QVBoxLayout(this);
    column->addStretch(2);
    column->addWidget(logo, 0, Qt::AlignHCenter);
    column->addWidget(makeLabel(tr("Kindred"), Text::Title), 0, Qt::AlignHCenter);
    column->addWidget(makeLabel(tr("See who shares code with whom. Nothing leaves this computer."), Text::Muted), 0,
                      Qt::AlignHCenter);
    column->addSpacing(20);
    column->addWidget(drop, 0, Qt::AlignHCenter);
    column->addStretch(3);
}

} // namespace kindred::ui
