#include "ui/pages/class/class_notices.h"

#include "report/content/wording.h"
#include "ui/kit/banner.h"
#include "ui/kit/widgets.h"
#include "ui/workspace/open_case.h"
#include "workflow/one_person.h"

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

QString onePersonWords(const Cohort& cohort) {
    const auto first = std::ranges::find_if(cohort.warnings, isOnePersonWarning);
    return first == cohort.warnings.end() ? QString()
                                          : ClassNotices::tr("Some top pairs may be one person's versions, such as %1. "
                                                             "If so, merge them or give a student pattern.")
                                                .arg(fromUtf8(first->path).left(120));
}

QString commonWords(const Analysis& analysis) {
    const auto students = std::ranges::count(analysis.cohort->submissions, false, &Submission::prior);
    return analysis.commonCode.empty()
               ? QString()
               : ClassNotices::tr("%1 of %2 submissions have one long passage in common. It may be starter code, or a "
                                  "leaked solution.")
                     .arg(countWords(analysis.commonCode.front().holders.size()), countWords(students));
}

} // namespace

ClassNotices::ClassNotices(const OpenCase& openCase)
    : case_(openCase), missing_(new Banner), onePerson_(new Banner), common_(new Banner) {
    missing_->setObjectName("missingStudents");
    onePerson_->setObjectName("onePerson");
    common_->setObjectName("commonCode");
    stack(this, {missing_, onePerson_, common_}, nullptr);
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
        onePerson_->notify(onePersonWords(*analysis->cohort), [this] { Q_EMIT filesRequested(); });
        common_->notify(commonWords(*analysis), [this] { Q_EMIT commonCodeRequested(); });
    }
}

} // namespace kindred::ui
