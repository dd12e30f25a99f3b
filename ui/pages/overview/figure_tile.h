#pragma once

#include <QAbstractButton>

namespace kindred::ui {

/// A large figure with its meaning and a line of detail. Clicking it leads to what it counts.
class FigureTile : public QAbstractButton {
public:
    FigureTile();

    void setFigure(const QString& figure, const QString& meaning, const QString& detail, bool warning = false);
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QFont largeFont() const;

    QString figure_;
    QString meaning_;
    bool warning_ = false;
};

} // namespace kindred::ui
