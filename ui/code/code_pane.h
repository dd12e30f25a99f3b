#pragma once

#include "ui/code/comparison.h"
#include "ui/kit/widgets.h"

namespace kindred::ui {

/// One half of the side-by-side view: a title, the list of files with their coverage, the code and its overview strip.
class CodePane : public QWidget {
    Q_OBJECT
public:
    explicit CodePane(Hand hand);

    /// Shows no file until showFile() is called.
    void setComparison(ComparisonPtr comparison, Shading shading);
    void setShading(const Shading& shading);
    void setTitle(const QString& title) { title_->setText(title); }
    void showCoverage(bool shown) { coverage_->setVisible(shown); }
    void showFile(FileId file);

    std::optional<FileId> shownFile() const { return shown_; }
    std::optional<MatchId> matchAt(std::uint32_t offset) const;
    CodeView* view() const { return view_; }

Q_SIGNALS:
    void fileChosen(kindred::FileId file);

private:
    void listFiles();
    void applyMarks();

    Hand hand_;
    ComparisonPtr comparison_;
    Shading shading_;
    std::vector<FileId> listed_;
    std::optional<FileId> shown_;
    QLabel* title_ = makeLine(Text::Strong);
    QLabel* coverage_ = named(makeLabel({}, Text::Muted), "fileCoverage");
    QLabel* onlyFile_ = makeLine(Text::Muted);
    QComboBox* files_;
    CodeView* view_;
};

} // namespace kindred::ui
