#include "ui/pairs/evidence_text.h"

#include "report/content/summary.h"
#include "report/content/wording.h"
#include "ui/kit/theme.h"
#include "ui/review/open_case.h"

#include <QEvent>

namespace kindred::ui {

EvidenceText::EvidenceText(const OpenCase& openCase, JobRunner& runner)
    : case_(openCase), index_(runner), gathering_(runner) {
    setObjectName("evidence");
    setAccessibleName(tr("Why this pair ranks where it does"));
    setOpenLinks(false);
    setFrameShape(QFrame::NoFrame);
    document()->setDocumentMargin(0);
    connect(&openCase, &OpenCase::aboutToChange, this, &EvidenceText::showNothing);
    connect(&openCase, &OpenCase::analysisChanged, this, &EvidenceText::index);
    connect(this, &QTextBrowser::anchorClicked, this,
            [this](const QUrl& url) { Q_EMIT telltaleChosen(evidence_.telltales.at(url.path().toUInt())); });
}

void EvidenceText::index() {
    const CohortPtr cohort = case_.analysis() ? case_.analysis()->cohort : nullptr;
    index_.follow(cohort, case_.analysis(), [this] { gather(); });
}

void EvidenceText::showPair(const Pair& pair, AlignmentPtr alignment) {
    showNothing();
    pair_ = pair;
    pair_->alignment = std::move(alignment);
    gather();
}

void EvidenceText::showNothing() {
    gathering_.cancel();
    pair_.reset();
    evidence_ = {};
    clear();
}

void EvidenceText::gather() {
    if (!pair_) {
        return;
    }
    gathering_.start(
        [analysis = case_.analysis(), pair = *pair_, counts = index_.get()](const Control&) {
            const PairSummary summary = summaryOf(*analysis, pair, *pair.alignment);
            return Evidence{QStringList(summary.headline) + summary.facts,
                            counts ? counts->sharedBy(pair.a, pair.b) : std::vector<Telltale>()};
        },
        [this](Evidence evidence) {
            evidence_ = std::move(evidence);
            write();
        });
}

void EvidenceText::write() {
    QString html = "<table width=100% cellspacing=0 cellpadding=0><tr><td>" +
                   evidence_.reasons.join(' ').toHtmlEscaped() + "</td>";
    if (!evidence_.telltales.empty()) {
        QStringList links;
        for (const Telltale& telltale : evidence_.telltales) {
            links << QString(
                         "<p style='margin: 0 0 3px'><a href='%1' style='text-decoration: none; color: %2'>%3</a></p>")
                         .arg(QString::number(links.size()), theme().accent.name(), wordsFor(telltale).toHtmlEscaped());
        }
        html += "<td width=38% style='padding-left: 16px'>" + links.join(QString()) + "</td>";
    }
    setHtml(html + "</tr></table>");
}

void EvidenceText::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::StyleChange && pair_) {
        write();
    }
}

} // namespace kindred::ui
