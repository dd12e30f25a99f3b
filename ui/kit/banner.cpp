#include "ui/kit/banner.h"

#include <array>

namespace kindred::ui {

Banner::Banner() {
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    button_->setFocusPolicy(Qt::TabFocus);
    QAction* close = addAction(icon("close"), tr("Close this message"), this, &Banner::withdraw);
    setLayout(inRow({grow(label_), button_, makeToolButton(close)}, {12, 1, 6, 1}));
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Banner::withdraw);
    connect(button_, &QPushButton::clicked, this, [this] {
        hide();
        std::exchange(action_, nullptr)();
    });
    hide();
}

void Banner::say(Tone tone, const QString& message) {
    constexpr std::array roles{"note", "caution", "problem"};
    setRole(this, roles.at(static_cast<std::size_t>(tone)));
    tone_ = tone;
    label_->setText(message);
    setAccessibleName(message);
    button_->hide();
    action_ = nullptr;
    timer_.stop();
    if (tone == Tone::Note) {
        timer_.start(std::chrono::seconds(15));
    }
    show();
}

void Banner::notify(const QString& message, std::function<void()> showMore) {
    if (message.isEmpty()) {
        label_->clear();
        withdraw();
    } else if (label_->text().isEmpty() || !isHidden()) {
        say(Tone::Caution, message);
        if (showMore) {
            offer(tr("Show"), std::move(showMore));
        }
    }
}

void Banner::offer(const QString& label, std::function<void()> action) {
    action_ = std::move(action);
    button_->setText(label);
    button_->show();
    timer_.stop(); // An offer must not vanish from under the pointer.
}

void Banner::withdraw() {
    hide();
    action_ = nullptr;
}

} // namespace kindred::ui
