#include "ui/pages/class/class_notices.h"

#include "report/content/source_words.h"
#include "report/content/wording.h"
#include "ui/kit/widgets.h"

#include <algorithm>

namespace kindred::ui {

QString missingWords(const Cohort& cohort) {
    constexpr qsizetype mostNames = 3;
    QStringList names;
    for (const Notice& notice : cohort.skipped) {
        if (notice.wholeStudent) {
            names << fromUtf8(notice.student).left(60) + " (" + fromUtf8(notice.reason).left(90) + ')';
        }
    }
    if (names.empty()) {
        return {};
    }
    QString listed = names.mid(0, mostNames).join("; ");
    if (names.size() > mostNames) {
        listed = tr("%1; and %2 more").arg(listed, countWords(static_cast<std::size_t>(names.size() - mostNames)));
    }
    return tr("Not compared, for want of readable code: %1.").arg(listed);
}

QString readingWords(const Cohort& cohort) {
    if (const auto unclear = std::ranges::find(cohort.warnings, Notice::Topic::UnclearLayout, &Notice::topic);
        unclear != cohort.warnings.end()) {
        return fromUtf8(unclear->path + ": " + unclear->reason).left(300);
    }
    const auto first = std::ranges::find(cohort.warnings, Notice::Topic::OnePerson, &Notice::topic);
    return first == cohort.warnings.end() ? QString()
                                          : tr("Some top pairs may be one person's versions, such as %1. "
                                               "If so, merge them or give a student pattern.")
                                                .arg(fromUtf8(first->path).left(120));
}

QString leakWords(const Analysis& analysis) {
    const auto whole = std::ranges::find_if(analysis.sources, [](const Source& source) {
        return source.sign == SourceSign::WholeClass && source.status == SourceStatus::SetAside && !source.answered;
    });
    return whole == analysis.sources.end() || !analysis.settings.sourceAnswers.empty() ||
                   std::ranges::any_of(analysis.sources, &Source::isQuestion)
               ? QString()
               : tr("Set aside, as nearly everyone has it: %1. If you did not hand it out, it may have leaked.")
                     .arg(titleOf(analysis, *whole));
}

} // namespace kindred::ui
