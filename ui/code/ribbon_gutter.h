#pragma once

#include "ui/code/comparison.h"

#include <QPainterPath>
#include <QWidget>

namespace kindred::ui {

class CodePane;

/// Joins each match to its partner with a numbered ribbon. A partner in another file gets a numbered tab.
class RibbonGutter : public QWidget {
    Q_OBJECT
public:
    static constexpr int evenWidth = 44;

    struct Ribbon {
        MatchId match;
        QPainterPath shape;
        QPointF badge;
    };

    RibbonGutter(const CodePane* left, const CodePane* right);

    void showMatches(ComparisonPtr comparison, std::optional<MatchId> current, Shading shading);
    /// Those that cross the screen, the current one last.
    std::vector<Ribbon> ribbons() const;

Q_SIGNALS:
    void matchClicked(kindred::ui::MatchId match);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    struct Extent {
        qreal top = 0;
        qreal bottom = 0;
    };

    int codeTop() const;
    std::optional<Extent> extentOf(Hand hand, MatchId id) const;
    std::optional<Ribbon> ribbonOf(MatchId id) const;

    struct {
        const CodePane* a;
        const CodePane* b;
    } panes_;
    ComparisonPtr comparison_;
    std::optional<MatchId> current_;
    Shading shading_;
};

} // namespace kindred::ui
