#include "ui/pages/class/class_notices.h"

#include "report/content/source_words.h"
#include "report/content/wording.h"
#include "ui/kit/banner.h"
#include "ui/kit/widgets.h"
#include "ui/workspace/open_case.h"

#include <algorithm>

namespace kindred::ui {
namespace {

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
        listed = ClassNotices::tr("%1; and %2 more")
                     .arg(listed, countWords(static_cast<std::size_t>(names.size() - mostNames)));
    }
    return ClassNotices::tr("Not compared, for want of readable code: %1.").arg(listed);
}

QString readingWords(const Cohort& cohort) {
    if (const auto unclear = std::ranges::find(cohort.warnings, Notice::Topic::UnclearLayout, &Notice::topic);
        unclear != cohort.warnings.end()) {
        return fromUtf8(unclear->path + ": " + unclear->reason).left(300);
    }
    const auto first = std::ranges::find(cohort.warnings, Notice::Topic::OnePerson, &Notice::topic);
    return first == cohort.warnings.end() ? QString()
                                          : ClassNotices::tr("Some top pairs may be one person's versions, such as %1. "
                                                             "If so, merge them or give a student pattern.")
                                                .arg(fromUtf8(first->path).left(120));
}

/// Where there are questions, the class opens on them, and this is in sight.
QString leakWords(const Analysis& analysis) {
    const auto whole = std::ranges::find_if(analysis.sources, [](const Source& source) {
        return source.sign == SourceSign::WholeClass && source.status == SourceStatus::SetAside && !source.answered;
    });
    return whole == analysis.sources.end() || !analysis.settings.sourceAnswers.empty() ||
                   std::ranges::any_of(analysis.sources, &Source::isQuestion)
               ? QString()
               : ClassNotices::tr(
                     "Set aside, as nearly everyone has it: %1. If you did not hand it out, it may have leaked.")
                     .arg(titleOf(analysis, *whole));
}

} // namespace

ClassNotices::ClassNotices(const OpenCase& openCase)
    : case_(openCase), missing_(new Banner), reading_(new Banner), leak_(new Banner) {
    missing_->setObjectName("missingStudents");
    reading_->setObjectName("reading");
    leak_->setObjectName("leak");
    stack(this, {missing_, reading_, leak_}, nullptr);
    connect(&openCase, &OpenCase::opened, this, [this] {
        for (Banner* banner : findChildren<Banner*>()) {
            banner->notify({});
        }
    });
    connect(&openCase, &OpenCase::changed, this, &ClassNotices::refresh);
}

void ClassNotices::refresh() {
    if (const AnalysisPtr& analysis = case_.analysis()) {
        missing_->notify(missingWords(*analysis->cohort), [this] { Q_EMIT studentsRequested(); });
        reading_->notify(readingWords(*analysis->cohort), [this] { Q_EMIT filesRequested(); });
        leak_->notify(leakWords(*analysis), [this] { Q_EMIT sourcesRequested(); });
    }
}

} // namespace kindred::ui
