#pragma once

// What a save would lose, in words. Scripts may overwrite a file, so a loss is no reason to refuse, but to keep a copy.

#include "store/review.h"

#include <QStringList>

namespace kindred::store {

/// Of students and reference answers. Other prior work comes and goes with each search of a library.
QStringList workLost(const Cohort& stored, const Cohort& saved);

/// What is stored and would be overruled, though it is not what the saver last knew.
QStringList reviewLost(const Review& stored, const Review& known, const Review& saved);

/// The first few of these, as part of a sentence.
QString lossWords(const QStringList& losses);

} // namespace kindred::store
