#include "ui/pages/pairs/evidence_text.h"

#include "report/content/wording.h"
#include "ui/kit/widgets.h"

#include <QAbstractTextDocumentLayout>
#include <QEvent>

#include <algorithm>
#include <cmath>

namespace kindred::ui {
namespace {

/// Below the headline. Their room is kept, so that the code does not jump from one pair to the next.
constexpr int briefLines = 2;

} // namespace

EvidenceText::EvidenceText(Length length) : length_(length) {
    setObjectName(length == Length::Brief ? "evidence" : "reasons");
    setAccessibleName(length == Length::Brief ? tr("What stands out") : tr("Why this pair ranks where it does"));
    setOpenLinks(false);
    setFrameShape(QFrame::NoFrame);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    document()->setDocumentMargin(length == Length::Brief ? 0 : 8);
    connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
            &QWidget::updateGeometry);
    connect(this, &QTextBrowser::anchorClicked, this, [this](const QUrl& url) {
        if (url.path() == "nearest") {
            Q_EMIT nearestRequested();
        } else {
            Q_EMIT telltaleChosen(content_.telltales.at(url.path().toUInt()));
        }
    });
}

QSize EvidenceText::sizeHint() const {
    return {300, std::max((briefLines + 1) * fontMetrics().lineSpacing() + 3,
                          static_cast<int>(std::ceil(document()->size().height())) + 1)};
}

QSize EvidenceText::minimumSizeHint() const {
    return {150, fontMetrics().lineSpacing() * 2};
}

void EvidenceText::showContent(Content content) {
    content_ = std::move(content);
    write();
}

void EvidenceText::write() {
    const auto link = [](const QString& target, const QString& text) {
        return QString("<a href='%1' style='text-decoration: none; color: %2'>%3</a>")
            .arg(target, theme().accent.name(), text.toHtmlEscaped());
    };
    const bool brief = length_ == Length::Brief;
    QStringList lines;
    for (const QString& fact : std::as_const(brief ? content_.summary.notable : content_.summary.facts)) {
        lines << fact.toHtmlEscaped();
    }
    const qsizetype facts = lines.size();
    if (content_.offerNearest) {
        lines << link("nearest", tr("See how the nearest unrelated student wrote this passage"));
    }
    for (std::size_t index = 0; index < content_.telltales.size(); ++index) {
        lines << link(QString::number(index), wordsFor(content_.telltales[index]));
    }
    if (brief) {
        lines = lines.mid(0, std::max<qsizetype>(briefLines, facts));
    }
    QString html =
        brief ? "<p style='margin: 0 0 2px; font-weight: 600'>" + content_.summary.headline.toHtmlEscaped() + "</p>"
              : QString();
    for (const QString& line : std::as_const(lines)) {
        html += (brief ? "<p style='margin: 0'>" : "<p style='margin: 0 0 6px'>") + line + "</p>";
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
