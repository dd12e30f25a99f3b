#pragma once

// A decision belongs to the work that was judged, and not to two names. Once either student has a file that was not
// judged, the decision and its note move to PairReview::earlier, and the pair is undecided again. So whatever reads
// PairReview::decision can trust it. Leaving files out changes nothing, and nor do spacing and encoding.

#include "store/review.h"

namespace kindred {

/// Of a text's visible ASCII characters, which no change of encoding, line ends or lexer touches. Cases store it.
std::uint64_t textFingerprint(std::string_view text);

/// Those of `from` who have a file there that they lack in `to`.
std::vector<SubmissionId> withWorkMissing(const Cohort& from, const Cohort& to);

Signature signedNow(std::string reviewer);

/// The step as it should be applied to `review`: what it newly decides or notes names the work that was judged, and
/// each new decision or outcome bears the signature. The cohort is the one with the real names.
ReviewStep signedStep(ReviewStep step, const Review& review, const Cohort& cohort, const Signature& signature);

/// The review that came with the work `from`, as it stands for the work `to`. Call it whenever a class is read again or
/// added to. Going back to the earlier work brings its decisions back.
Review carriedOver(Review review, const Cohort& from, const Cohort& to);

} // namespace kindred
