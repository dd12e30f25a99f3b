#pragma once

#include "ingest/cohort.h"
#include "ui/kit/row_table.h"

#include <QDateTime>
#include <QLocale>

namespace kindred::ui {

/// When the work was handed in, on the platform's own clock. Empty if that is not known.
inline Cell handInCell(const Submission& submission) {
    if (!submission.handedIn) {
        return {};
    }
    const qint64 seconds = submission.handedIn->time_since_epoch().count();
    return {QLocale().toString(QDateTime::fromSecsSinceEpoch(seconds).toUTC(), "d MMM yyyy, HH:mm"), seconds};
}

} // namespace kindred::ui
