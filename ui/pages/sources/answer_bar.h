#pragma once

// What an answer will change is not estimated. The class is compared again with each answer in the background, while
// the teacher reads the code, so the figure is exact and the answer then takes effect at once.

#include "ui/workspace/open_case.h"

namespace kindred::ui {

/// The three answers on a source, each above what it will change. They are its actions().
class AnswerBar : public QFrame {
    Q_OBJECT
public:
    explicit AnswerBar(OpenCase& openCase);

    /// None stops the work.
    void setSource(std::optional<SourceId> source);

Q_SIGNALS:
    void answered();

private:
    struct Choice {
        SourceStatus status = SourceStatus::Open;
        QAction* action = nullptr;
        QLabel* effect = nullptr;
        std::shared_ptr<const CheckedClass> outcome; ///< Null until it is known.
    };

    const Source& source() const { return asked_->sources[source_->value]; }
    void foreseeNext();
    void give(const Choice& choice);

    OpenCase& case_;
    AnalysisPtr asked_;
    std::optional<SourceId> source_;
    std::vector<Choice> choices_;
    Job foreseeing_{case_.runner()};
};

} // namespace kindred::ui
