#pragma once

#include "analysis/evidence/telltales.h"
#include "report/content/summary.h"

#include <QTextBrowser>

namespace kindred::ui {

/// A pair's headline and facts. Each rare detail that the two share is a link to its place.
class EvidenceText : public QTextBrowser {
    Q_OBJECT
public:
    struct Content {
        PairSummary summary;
        std::vector<Telltale> telltales;
        bool offerNearest = false;
    };

    /// The brief one, above the code, has only what is notable, and asks for the height that this needs.
    enum class Length { Brief, Full };

    explicit EvidenceText(Length length);

    void showContent(Content content);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

Q_SIGNALS:
    void telltaleChosen(const kindred::Telltale& telltale);
    void nearestRequested();

protected:
    void changeEvent(QEvent* event) override;

private:
    void write();

    Content content_;
    Length length_;
};

} // namespace kindred::ui
