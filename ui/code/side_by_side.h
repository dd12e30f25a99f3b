#pragma once

#include "ui/code/comparison.h"
#include "ui/code/name_thread.h"
#include "ui/kit/widgets.h"

namespace kindred::ui {

class CodePane;
class MatchBar;
class RibbonGutter;

/// Any two bodies of code and their matches. It knows nothing of classes or students.
/// Its actions() are those that move between matches and fold; their shortcuts work while it is visible.
class SideBySide : public QWidget {
    Q_OBJECT
public:
    SideBySide();

    /// Goes to the match `first`, or else to the longest. Null empties the view.
    void setComparison(ComparisonPtr comparison, Shading shading = {}, std::optional<MatchId> first = {});
    const ComparisonPtr& comparison() const { return comparison_; }
    void setTitles(const QString& left, const QString& right);
    /// Whether each file's name is followed by its coverage. It is at first.
    void showCoverage(bool shown);
    /// Matches that lose their colour can still be visited.
    void setShading(const Shading& shading);
    /// It describes the current match, and takes further tools.
    MatchBar* bar() const { return bar_; }
    /// A third column, on the right.
    void addColumn(QWidget* column);

    std::optional<MatchId> currentMatch() const { return current_; }
    /// Shows both passages from their start, level with each other.
    void goToMatch(MatchId id);
    /// Scrolls one side to some bytes, and lights them.
    void pointAt(Hand hand, FileId file, ByteRange bytes);
    struct Stretch {
        FileId file;
        ByteRange bytes;
    };
    struct Stretches {
        Stretch a;
        Stretch b;
    };
    /// What is selected on each side. A side without a selection has what corresponds to the other's, and without any
    /// it is the current match. None if the only selection is in no match.
    std::optional<Stretches> selection() const;

    CodeView* view(Hand hand) const;

Q_SIGNALS:
    void currentMatchChanged();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void connectPane(Hand hand);
    void setCurrent(std::optional<MatchId> id);
    void step(int direction);
    void chooseFile(Hand hand, FileId file);
    void clickAt(Hand hand, std::uint32_t offset);
    /// Puts the two ends of the link on one row of the screen: on this one, if both files have enough lines above.
    void level(const NameLink& link, int screenRow);
    /// Pads the files that are shown, so that the lines of each match stay level all the way down.
    void pad();
    void keepPlace();
    /// The top row of the other side that keeps this match level. None unless both its files are shown.
    std::optional<int> levelTop(Hand leader, std::optional<MatchId> id) const;
    void follow(Hand leader);
    void hoverAt(Hand hand, std::optional<std::uint32_t> offset);
    void lightName(Hand hand, MatchId id, const NameLink& link);
    void lightRename(const Rename& rename, bool scroll);
    void unlight();

    struct {
        CodePane* a;
        CodePane* b;
    } panes_;
    struct {
        int a = 0;
        int b = 0;
    } topRows_;
    RibbonGutter* gutter_;
    QBoxLayout* columns_;
    MatchBar* bar_ = nullptr;
    NameThread* thread_ = new NameThread(this);
    QAction* fold_ = nullptr;
    QAction* together_ = nullptr;
    ComparisonPtr comparison_;
    std::optional<MatchId> current_;
    Shading shading_;
    /// What was last brought level, until the reader scrolls. It is brought level again when lines wrap otherwise.
    struct Place {
        NameLink link;
        int screenRow = 0;
    };
    /// The files that pad() last brought level. Whatever else changes their rows empties it.
    std::pair<std::optional<FileId>, std::optional<FileId>> paddedFor_;
    std::optional<Place> place_;
    std::optional<ByteRange> litName_;
    bool scrolling_ = false; ///< This widget is moving the views, so one must not follow the other.
};

} // namespace kindred::ui
