#include "report/content/source_words.h"

#include "report/content/wording.h"

#include <algorithm>
#include <set>

namespace kindred {
namespace {

const char* signWords(SourceSign sign) {
    switch (sign) {
    case SourceSign::ToolOutput:
        return "It lies in files that a tool writes.";
    case SourceSign::Published:
        return "It has a licence or a generator's header, says where it is from, or lies in a folder of libraries.";
    case SourceSign::WholeClass:
        return "Nearly everyone who did this part has it, as if it was handed out. If it was not, it may have leaked.";
    case SourceSign::NoOtherVersion:
        return "It fills files of its own, and hardly anyone wrote another version of them.";
    case SourceSign::BesideOwnWork:
        return "Many have it unchanged, beside code of their own.";
    case SourceSign::StarterFolder:
        return "It is in a folder that is named like starter code.";
    case SourceSign::AllTheirWork:
        return "It is nearly all that its holders handed in.";
    case SourceSign::OthersWroteOwn:
        return "Other students wrote their own version of this part.";
    case SourceSign::Disguised:
        return "Many of its holders have it under other names.";
    case SourceSign::Short:
        return "It is short, and may be the usual way to write this.";
    case SourceSign::FewHolders:
        break;
    }
    return "The class alone does not show whether it was handed out or passed around.";
}

} // namespace

QString wordsFor(SourceStatus status) {
    return status == SourceStatus::SetAside ? "Set aside" : status == SourceStatus::Open ? "Open" : "Not allowed";
}

QString titleOf(const Analysis& analysis, const Source& source) {
    std::set<FileId> files;
    std::size_t inFirst = 0;
    for (const Passage& place : source.places) {
        files.insert(place.file);
        inFirst += place.file == source.places.front().file ? place.tokens.size() : 0;
    }
    const SourceFile& first = *(*analysis.cohort)[source.example].files[source.places.front().file.value];
    const QString name = Words(first.path).section('/', -1);
    if (files.size() > 1) {
        return name + " and " + countWords(files.size() - 1, "more file", "more files");
    }
    return inFirst * 4 >= first.tokens.code.size() * 3 ? name : "Part of " + name;
}

QString holderWords(const Analysis& analysis, const Source& source) {
    const auto students = std::ranges::count(analysis.cohort->submissions, false, &Submission::prior);
    const QString who =
        phrase("%1 of %2 students %3 it", source.holders.size(), students, source.holders.size() == 1 ? "has" : "have");
    return source.unchanged == source.holders.size()
               ? who + '.'
               : who + phrase(", %1 of them under other names or values.", source.holders.size() - source.unchanged);
}

QString whyWords(const Source& source) {
    if (!source.answered) {
        return signWords(source.sign);
    }
    return source.status == SourceStatus::SetAside ? "The teacher said that it was handed out, or is public."
           : source.status == SourceStatus::Counts
               ? "The teacher said that it was not allowed, so all who have it are flagged."
               : "The teacher left it in the comparison.";
}

QString sourceWords() {
    return "Code that several students hold may be nobody's own: a handed-out file, a tutorial, a library. What is set "
           "aside does not count, though what students changed in it does. Flags that rest on open code stand.";
}

} // namespace kindred
