#pragma once

#include "analysis/evidence/telltales.h"
#include "report/content/summary.h"

#include <QTextBrowser>

namespace kindred::ui {

/// A pair's headline and facts. Each rare detail that the two share is a link to its place.
/// It asks for the height that its text needs, so nothing is cut off while the window has room.
class EvidenceText : public QTextBrowser {
    Q_OBJECT
public:
    struct Content {
        PairSummary summary;
        std::vector<Telltale> telltales;
        bool offerNearest = false;
    };

    EvidenceText();

    void showContent(Content content);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

Q_SIGNALS:
    void telltaleChosen(const kindred::Telltale& telltale);
    void nearestRequested();

protected:
    void changeEvent(QEvent* event) override;

private:
    void follow(const QString& link);
    void write();

    Content content_;
    bool allTelltales_ = false;
};

} // namespace kindred::ui
