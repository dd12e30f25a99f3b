#pragma once

#include "ui/pages/parts/view.h"

class QComboBox;
class QLabel;

namespace kindred::ui {

class AnswerBar;
class CodeView;
class RowTable;

std::size_t questionsIn(const Analysis& analysis);

/// The first step: the code that several students hold. It lists what was set aside and why, and asks about the rest.
class SourcesPage : public View {
    Q_OBJECT
public:
    explicit SourcesPage(OpenCase& openCase);

Q_SIGNALS:
    void pairRequested(kindred::SubmissionId a, kindred::SubmissionId b);
    /// The teacher wants to go on to the pairs.
    void finished();

protected:
    void refresh() override;
    void hideEvent(QHideEvent* event) override;

private:
    QWidget* makeLists();
    QWidget* makeDetail();
    const std::vector<Source>& sources() const { return case_.wholeAnalysis()->sources; }
    void choose(std::optional<std::size_t> position);
    void step(int direction);
    void showSource(const Source& source);
    void showFile();
    void keepInLibrary();

    OpenCase& case_;
    std::string chosenId_; ///< It outlives a re-run. Empty asks for the first question.
    std::optional<std::size_t> chosen_;
    bool choosing_ = false;
    RowTable* setAside_;
    RowTable* questions_;
    QLabel* tally_;
    QAction* keep_;
    QWidget* detail_ = nullptr;
    QLabel* title_;
    QLabel* why_;
    AnswerBar* answers_;
    QComboBox* files_;
    QLabel* example_;
    CodeView* code_;
    RowTable* holders_;
    Job keeping_;
};

} // namespace kindred::ui
