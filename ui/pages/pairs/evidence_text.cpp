#include "ui/pages/pairs/evidence_text.h"

#include "report/content/wording.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"

#include <QAbstractTextDocumentLayout>
#include <QEvent>

#include <algorithm>
#include <cmath>

namespace kindred::ui {
namespace {

/// Most pairs need about this many lines, and the code below should not jump from one pair to the next.
constexpr int usualLines = 8;

} // namespace

EvidenceText::EvidenceText() {
    setObjectName("evidence");
    setAccessibleName(tr("Why this pair ranks where it does"));
    setOpenLinks(false);
    setFrameShape(QFrame::NoFrame);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    document()->setDocumentMargin(0);
    connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
            &QWidget::updateGeometry);
    connect(this, &QTextBrowser::anchorClicked, this, [this](const QUrl& url) { follow(url.path()); });
}

QSize EvidenceText::sizeHint() const {
    return {300, std::max(usualLines * fontMetrics().lineSpacing() + 6,
                          static_cast<int>(std::ceil(document()->size().height())) + 1)};
}

QSize EvidenceText::minimumSizeHint() const {
    return {150, fontMetrics().lineSpacing() * 2};
}

void EvidenceText::showContent(Content content) {
    content_ = std::move(content);
    allTelltales_ = false;
    write();
}

void EvidenceText::follow(const QString& link) {
    if (link == "nearest") {
        Q_EMIT nearestRequested();
    } else if (link == "more") {
        allTelltales_ = true;
        write();
    } else {
        Q_EMIT telltaleChosen(content_.telltales.at(link.toUInt()));
    }
}

void EvidenceText::write() {
    const auto link = [](const QString& target, const QString& text) {
        return QString("<a href='%1' style='text-decoration: none; color: %2'>%3</a>")
            .arg(target, theme().accent.name(), text.toHtmlEscaped());
    };
    QStringList lines;
    for (const QString& fact : std::as_const(content_.summary.facts)) {
        lines << fact.toHtmlEscaped();
    }
    // The headline takes a line, and so does the link to the rest.
    const auto room = static_cast<std::size_t>(std::max<qsizetype>(1, usualLines - lines.size() - 2));
    const std::size_t shown = allTelltales_ || content_.telltales.size() <= room + 1 ? content_.telltales.size() : room;
    for (std::size_t index = 0; index < shown; ++index) {
        lines << link(QString::number(index), wordsFor(content_.telltales[index]));
    }
    if (shown < content_.telltales.size()) {
        lines << link("more", counted(content_.telltales.size() - shown, tr("Show 1 more rare detail"),
                                      tr("Show %1 more rare details")));
    }
    if (content_.offerNearest) {
        lines << link("nearest", tr("See how the nearest unrelated student wrote this passage"));
    }
    QString html = "<p style='margin: 0 0 3px; font-weight: 600'>" + content_.summary.headline.toHtmlEscaped() + "</p>";
    for (const QString& line : std::as_const(lines)) {
        html += "<p style='margin: 0 0 0 10px; text-indent: -10px'>• " + line + "</p>";
    }
    setHtml(html);
}

void EvidenceText::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::StyleChange) {
        write();
    }
}

} // namespace kindred::ui
