// Random bytes would end at a blob's checksum. So the input only chooses how to damage the blobs of a small case and a
// small library once they are unpacked: which blob, which of its bytes, and in which format it is then read.

#include "analysis/align/match_detail.h"
#include "store/codec/case_codec.h"
#include "store/codec/library_codec.h"
#include "tests/fuzz/checks.h"
#include "tests/report/invented_class.h"

namespace {

using namespace kindred;

struct Damage {
    std::uint64_t choice = 0;

    std::size_t blobOf(std::size_t count) const { return (choice >> 8) % count; }

    store::Version version() const {
        return choice % 8 == 0 ? store::Version::One : choice % 8 == 1 ? store::Version::Two : store::Version::Newest;
    }

    std::string doneTo(const std::string& packed) const {
        constexpr std::uint64_t mostEdits = 3; // After more, hardly any reading gets far.
        std::string bytes = store::unpacked(packed);
        for (std::uint64_t step = 0; step <= (choice >> 32) % mostEdits; ++step) {
            // Half of the new bytes are small, as counts and positions are.
            const std::uint64_t edit = scramble(choice + step);
            bytes[edit % bytes.size()] = static_cast<char>((edit >> 40) % ((edit >> 32) % 2 == 0 ? 256 : 8));
        }
        return store::packed(bytes);
    }
};

void checkPlaces(const Submission& submission) {
    for (const FilePtr& file : submission.files) {
        for (const Token& token : file->tokens.code) {
            require(token.bytes().end <= file->text.size(), "tokens lie within the text");
        }
    }
}

void tryCase(const Analysis& whole, const Damage& damage) {
    static const std::vector<std::string> sound = store::encodeAnalysis(whole, {.threads = 1});
    std::vector<std::string> parts = sound;
    std::string& part = parts[damage.blobOf(parts.size())];
    part = damage.doneTo(part);
    const Analysis analysis = store::decodeAnalysis({parts.begin(), parts.end()}, damage.version(), {.threads = 1});
    const std::vector<Submission>& submissions = analysis.cohort->submissions;
    std::ranges::for_each(submissions, checkPlaces);
    for (const Pair& pair : analysis.pairs) {
        for (const Match& match : pair.alignment ? pair.alignment->matches : std::vector<Match>()) {
            describe(match, *submissions.at(pair.a.value).files.at(match.a.file.value),
                     *submissions.at(pair.b.value).files.at(match.b.file.value));
        }
    }
}

void tryLibrary(const Cohort& cohort, const Damage& damage) {
    store::CodedWork work = store::encodeWork(cohort.submissions.front());
    std::string& part = damage.blobOf(2) == 0 ? work.symbols : work.sources;
    part = damage.doneTo(part);
    std::ranges::for_each(store::decodeWork(work, damage.version()), checkPlaces);
}

void tryPostings(const Cohort& cohort, const Damage& damage) {
    const std::vector<Sketch> sketches{sketchOf(cohort.submissions[0]), sketchOf(cohort.submissions[2])};
    Resemblance resemblance(cohort, {.threads = 1});
    store::searchPostings(damage.doneTo(store::encodePostings(sketches)), {}, resemblance);
    resemblance.closest({.threads = 1});
}

void tryOriginAndReview(const Damage& damage) {
    Review review;
    review.set({"ana", "ben"}, {Decision::Confirmed, "Seen."});
    if (damage.blobOf(2) == 0) {
        store::decoded<Review>(store::unpacked(damage.doneTo(store::packed(store::encoded(review)))), damage.version());
    } else {
        store::decodeOrigin(damage.doneTo(store::encodeOrigin({{.paths = {"lab3"}, .exclude = {"*.h"}}})),
                            damage.version());
    }
}

void expectOnlyDamaged(const std::function<void()>& read) {
    try {
        read();
    } catch (const store::Damaged&) {
        return;
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const AnalysisPtr analysis = test::analysed(test::inventedClass());
    const Damage damage{scramble(hashText(textOf(data, size)))};
    expectOnlyDamaged([&] { tryCase(*analysis, damage); });
    expectOnlyDamaged([&] { tryLibrary(*analysis->cohort, damage); });
    expectOnlyDamaged([&] { tryPostings(*analysis->cohort, damage); });
    expectOnlyDamaged([&] { tryOriginAndReview(damage); });
    return 0;
}
