// The fields of where a class came from, and of its review.

#include "store/codec/case_codec.h"

namespace kindred::store {

void fields(Codec& codec, FileChoice& choice) {
    codec(choice.origin);
    codec.choice(choice.use, FileChoice::Use::Include);
    codec(choice.language, choice.encoding);
}

void fields(Codec& codec, ReferenceSource& reference) {
    codec(reference.path, reference.label, reference.text);
}

void fields(Codec& codec, Origin& origin) {
    ReadRequest& request = origin.request;
    Corrections& corrections = request.corrections;
    unsigned levelFromOne = corrections.studentLevel ? *corrections.studentLevel + 1 : 0;
    codec(request.paths, request.starter, request.prior, origin.late, origin.library);
    codec(request.demo, request.language, request.encoding, request.exclude);
    codec(corrections.files, levelFromOne, corrections.merged);
    codec.since(Version::Two, origin.moreLibraries, origin.edited, request.references);
    codec.since(Version::Two, corrections.studentPattern, corrections.roster, corrections.include);
    if (codec.reading() && levelFromOne > 0) {
        corrections.studentLevel = levelFromOne - 1;
    }
}

std::string encodeOrigin(const Origin& origin) {
    return packed(encoded(origin));
}

Origin decodeOrigin(std::string_view blob, Version version) {
    auto origin = decoded<Origin>(unpacked(blob), version);
    origin.request.hashFiles = true;
    return origin;
}

void fields(Codec& codec, PassageKey& passage) {
    codec(passage.file, passage.code);
    codec.range(passage.tokens, UINT32_MAX);
}

void fields(Codec& codec, MatchKey& key) {
    codec(key.a, key.b);
}

void fields(Codec& codec, PinnedLines& pinned) {
    codec(pinned.file, pinned.text, pinned.lines.first, pinned.lines.last);
    codec.check(pinned.lines.first >= 1 && pinned.lines.first <= pinned.lines.last);
}

void fields(Codec& codec, Exhibit& exhibit) {
    codec(exhibit.a, exhibit.b, exhibit.reason);
}

void fields(Codec& codec, Signature& signature) {
    codec(signature.reviewer, signature.time);
}

void fields(Codec& codec, EarlierDecision& earlier) {
    codec.choice(earlier.decision, Decision::Discuss);
    codec(earlier.note, earlier.decided, earlier.judged);
}

void fields(Codec& codec, PairKey& key) {
    codec(key.a, key.b);
}

void fields(Codec& codec, PairReview& review) {
    std::string dismissed = encoded(review.dismissedMatches);
    codec.choice(review.decision, Decision::Discuss);
    codec(review.note, dismissed);
    codec.since(Version::Three, review.exhibits, review.decided, review.judged, review.earlier);
    if (codec.reading()) {
        review.dismissedMatches = decoded<std::vector<MatchKey>>(dismissed, codec.version());
    }
}

void fields(Codec& codec, StudentOutcome& outcome) {
    codec(outcome.role, outcome.response, outcome.outcome, outcome.decided, outcome.judged, outcome.aboutEarlierWork);
}

void fields(Codec& codec, Review& review) {
    ReviewStep all{review.entries(), review.outcomes()};
    all.invitation = review.invitation();
    codec(all.pairs);
    codec.since(Version::Three, all.outcomes, *all.invitation);
    if (codec.reading()) {
        review.apply(all);
    }
}

} // namespace kindred::store
