// The code that many in a class have.

#include "base/lists.h"
#include "report/content/source_words.h"
#include "report/content/wording.h"
#include "report/subjects/parts.h"

namespace kindred {
namespace {

constexpr const char* commonCodeMeaning =
    "Much of the class has these passages. Each may be starter code that has not been declared, an example from the "
    "course, or a solution that went round. Because so many have them, they add little to any one pair's score.";

/// "helpers.py [3fa9]: Open. 16 of 119 students have it. 12 flags rest on it."
QString sourceLine(const Analysis& analysis, const Source& source) {
    const QString flags =
        source.flags == 0 ? "" : ' ' + countWords(source.flags, "flag rests", "flags rest") + " on it.";
    return phrase("%1 [%2]: %3. %4%5", titleOf(analysis, source), source.id, wordsFor(source.status),
                  holderWords(analysis, source), flags);
}

/// A case that was checked before there were sources has these in their place.
std::span<const CommonPassage> commonCodeOf(const Listing& listing) {
    return listing.analysis().sources.empty() ? listing.commonCode() : std::span<const CommonPassage>();
}

QString commonLine(const Listing& listing, const CommonPassage& common) {
    return phrase("%1 submissions have %2, of %3", common.holders.size(), placeOf(excerptOf(listing.cohort(), common)),
                  listing.nameOf(common.example));
}

doc::Snippet snippetOf(const Listing& listing, const CommonPassage& common) {
    const Excerpt excerpt = excerptOf(listing.cohort(), common);
    return {"As " + listing.nameOf(common.example) + " has it: " + Words(placeOf(excerpt)), excerpt};
}

doc::Section sourceSection(const Listing& listing, const Source& source) {
    // Each brings its whole file into the page, and a library has hundreds.
    constexpr std::size_t mostPlaces = 5;
    const Analysis& analysis = listing.analysis();
    constexpr std::array tones{doc::Tone::Dismissed, doc::Tone::Discuss, doc::Tone::Flagged}; // By SourceStatus.
    const doc::Entry status{.text = wordsFor(source.status), .tone = tones.at(static_cast<std::size_t>(source.status))};
    doc::Bullets facts{holderWords(analysis, source),
                       {whyWords(source), "Who has it: " + listing.namesOf(source.holders)}};
    if (source.isQuestion()) {
        facts.items << phrase("Was it allowed? Answer in Kindred's window, or with --set-aside %1 or --counts %1.",
                              source.id);
    }
    doc::Section section{"shared-" + source.id, {},     "sources", titleOf(analysis, source),
                         {status, {source.id}}, {facts}};
    for (const Passage& place : firstOf(source.places, mostPlaces)) {
        section << snippetOf(listing, {source.example, place});
    }
    const QString rest = phrase("These are the longest of its %1 passages.", source.places.size());
    return section << doc::Paragraph{source.places.size() > mostPlaces ? rest : "", doc::Paragraph::Kind::Small};
}

} // namespace

void addSources(doc::Document& document, const Listing& listing, doc::Medium medium) {
    constexpr std::size_t mostNamesOnPaper = 40;
    const Analysis& analysis = listing.analysis();
    const bool onScreen = medium == doc::Medium::Screen;
    doc::Section section{"sources", "Sources", {}, "Code that many have"};
    const auto add = [&](const QString& words, const std::vector<SubmissionId>& holders) {
        const QString names = listing.namesOf(holders, onScreen ? SIZE_MAX : mostNamesOnPaper);
        section << doc::Paragraph{words} << doc::Paragraph{"Who has it: " + names, doc::Paragraph::Kind::Small};
    };
    section << doc::Paragraph{!analysis.sources.empty()      ? sourceWords()
                              : !analysis.commonCode.empty() ? commonCodeMeaning
                                                             : ""};
    doc::Table table{.sortable = true};
    for (const Source& source : analysis.sources) {
        if (!onScreen) {
            add(sourceLine(analysis, source) + ' ' + whyWords(source), source.holders);
            continue;
        }
        const doc::Section& own = document.sections.emplace_back(sourceSection(listing, source));
        const doc::Entry holders{.text = countWords(source.holders.size()), .tip = listing.namesOf(source.holders)};
        table.add({{"Source", 1, {own.title, own.id}},
                   {"Status", 1, own.badges.front()},
                   {"Students", 1, holders, ColumnKind::Figure},
                   {"Flags resting on it", 1, {source.flags}, ColumnKind::Figure},
                   {"Why", 1, {whyWords(source)}}});
    }
    for (const CommonPassage& common : commonCodeOf(listing)) {
        add(commonLine(listing, common), common.holders);
        if (onScreen) {
            section << snippetOf(listing, common);
        }
    }
    document << (section << std::move(table));
}

doc::Paragraph sourcesNotice(const Listing& listing) {
    const std::size_t flags = sumOf(filtered(listing.analysis().sources, &Source::isQuestion), &Source::flags);
    if (flags > 0) {
        return {countWords(flags, "flag rests", "flags rest") + " on code that many have, which may have been allowed.",
                doc::Paragraph::Kind::Callout, "sources"};
    }
    const std::size_t count = listing.analysis().sources.size() + commonCodeOf(listing).size();
    return {count == 0 ? "" : "Many students have the same code, in " + countWords(count, "place.", "places."),
            doc::Paragraph::Kind::Body, "sources"};
}

void addSourceLists(doc::Section& section, const Listing& listing) {
    const auto ofSource = [&](const Source& source) { return sourceLine(listing.analysis(), source); };
    const auto ofPassage = [&](const CommonPassage& common) { return commonLine(listing, common); };
    section << doc::Bullets{"Code that many have. Answer with --set-aside ID or --counts ID",
                            wordsOfEach(listing.analysis().sources, ofSource)}
            << doc::Bullets{"Common code: a shared source, or starter code to declare with --starter",
                            wordsOfEach(commonCodeOf(listing), ofPassage)};
}

} // namespace kindred
