#pragma once

#include "analysis/evidence/telltales.h"
#include "ui/review/cohort_index.h"

#include <QTextBrowser>

namespace kindred::ui {

class OpenCase;

/// Why a pair ranks where it does, in plain words. Each rare detail that the two share is a link to its place.
class EvidenceText : public QTextBrowser {
    Q_OBJECT
public:
    EvidenceText(const OpenCase& openCase, JobRunner& runner);

    void showPair(const Pair& pair, AlignmentPtr alignment);
    void showNothing();

Q_SIGNALS:
    void telltaleChosen(const kindred::Telltale& telltale);

protected:
    void changeEvent(QEvent* event) override;

private:
    struct Evidence {
        QStringList reasons;
        std::vector<Telltale> telltales;
    };

    void index();
    void gather();
    void write();

    const OpenCase& case_;
    CohortIndex<TelltaleIndex> index_;
    std::optional<Pair> pair_;
    Evidence evidence_;
    Job gathering_;
};

} // namespace kindred::ui
