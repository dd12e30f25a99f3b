// The clones of a project as a document, for the web page and for the terminal. Every place is written as file:line,
// which editors and terminals follow.

#include "base/lists.h"
#include "report/clones/clone_words.h"
#include "report/clones/common_code.h"
#include "report/clones/formats.h"
#include "report/content/wording.h"
#include "report/render/html/html.h"
#include "report/render/text.h"

#include <algorithm>
#include <set>

namespace kindred {
namespace {

// A page holds the whole text of each file that it shows, so these keep it small enough for a browser.
constexpr std::size_t mostRows = 5000;
constexpr std::size_t mostViews = 200;
constexpr std::size_t mostComparisons = 10; ///< A class's further places are shown alone.

constexpr std::size_t mostInTerminal = 50;
constexpr std::size_t mostSketchesInTerminal = 5;

/// At most `most` of the lines, and of very long ones only the start.
Excerpt excerptOfLines(const SourceFile& file, LineSpan lines, std::uint32_t most) {
    constexpr std::uint32_t tokensOfLine = 40;
    const LinedFile lined(file);
    const auto firstEndingAfter = [&](std::uint32_t offset) {
        const auto endOf = [](const Token& token) { return token.bytes().end; };
        return static_cast<std::uint32_t>(std::ranges::upper_bound(file.tokens.code, offset, {}, endOf) -
                                          file.tokens.code.begin());
    };
    const std::uint32_t begin = firstEndingAfter(lined.lines.bytesOf(lines.first).begin);
    const std::uint32_t end = firstEndingAfter(lined.lines.bytesOf(std::min(lines.last, lines.first + most - 1)).end);
    return excerptOf(lined, {begin, std::clamp(end, begin + 1, begin + most * tokensOfLine)});
}

QString andMore(std::size_t count, std::size_t shown) {
    return count > shown ? phrase("And %1 more, which the JSON lists.", count - shown) : QString();
}

QString toAccept(const char* opening, const CloneClass& each) {
    return phrase("%1 add this line to .kindred-clones:  %2", opening, acceptanceLine(each, "REASON")).trimmed();
}

/// Its documents point into it.
class CloneSubject {
public:
    CloneSubject(const CloneReport& report, doc::Medium medium)
        : report_(report), clones_(*report.clones), medium_(medium), order_(classesInOrder(report)),
          slips_(slipsInOrder(report)) {}

    doc::Document page(const Control& control) {
        doc::Document document{clones_.project.title};
        document.missing =
            phrase("To stay small, this page has the code of only the first %1 classes. Kindred's window has them all.",
                   mostViews);
        document << overview() << loneEdits(mostViews) << slips(slips_.size())
                 << (doc::Section{"files", "Files", {}, "Files"}
                     << files(clones_.files.size()) << notices("Read in spite of a fault", clones_.project.warnings)
                     << notices("Files left out", clones_.project.skipped));
        for (std::size_t row = 0; row < std::min(order_.size(), mostViews); ++row) {
            control.checkpoint();
            document << classPage(row);
        }
        return document;
    }

    /// With a baseline, only what is new.
    doc::Document summary() {
        constexpr std::size_t mostFiles = 10;
        if (report_.changes) {
            std::erase_if(order_,
                          [&](std::size_t position) { return report_.additionsTo(position).instances.empty(); });
            std::erase_if(slips_, [](const ListedSlip& slip) { return !slip.isNew; });
        }
        doc::Section classes;
        for (std::size_t row = 0; row < std::min(order_.size(), mostInTerminal); ++row) {
            const CloneClass& each = clones_.classes[order_[row]];
            classes << doc::Bullets{classWords(each), placeLines(order_[row])};
            if (row < mostSketchesInTerminal) {
                addCommonFunction(classes, order_[row]);
            } else {
                const CloneInstance& shown = each.instances[instancesInOrder(report_, order_[row])[0]];
                classes << doc::Snippet{{}, excerptOfLines(clones_.fileOf(shown), shown.lines, 3)};
            }
            classes << doc::Paragraph{adviceOn(order_[row])};
        }
        classes << doc::Paragraph{andMore(order_.size(), mostInTerminal)};
        doc::Section end;
        end << files(report_.changes ? 0 : mostFiles) << doc::Paragraph{totalWords()};
        doc::Document document;
        return std::move(document << std::move(classes) << slips(mostInTerminal) << loneEdits(mostInTerminal)
                                  << std::move(end));
    }

private:
    bool isBrief() const { return medium_ == doc::Medium::Terminal; }
    QString placeOf(const auto& place) const { return Words(placeWords(clones_, place)); }

    QString totalWords() const {
        if (!report_.changes) {
            return projectWords(clones_);
        }
        QStringList parts;
        const auto add = [&](std::ptrdiff_t count, const char* one, const char* many) {
            if (count > 0) {
                parts << countWords(static_cast<std::uint64_t>(count), one, many);
            }
        };
        add(std::ranges::count_if(report_.changes->additions,
                                  [](const Additions& each) { return !each.instances.empty(); }),
            "class has a new copy", "classes have a new copy");
        add(std::ranges::count(slips_, true, &ListedSlip::isNew), "inconsistent rename is new",
            "inconsistent renames are new");
        add(std::ssize(report_.loneEdits()), "edit missed a copy", "edits missed a copy");
        return phrase("%1 %2 since %3.", projectWords(clones_), parts.isEmpty() ? "Nothing is new" : listWords(parts),
                      report_.since);
    }

    QString adviceOn(std::size_t position) const {
        const CloneClass& each = clones_.classes[position];
        if (!each.acceptance.empty()) {
            return "Accepted: " + Words(each.acceptance);
        }
        return report_.isNew(position) ? toAccept("Keep this code in one place, or", each) : QString();
    }

    QStringList placeLines(std::size_t position) const {
        const Additions& added = report_.additionsTo(position);
        QStringList lines;
        for (const std::size_t index : instancesInOrder(report_, position)) {
            const CloneInstance& instance = clones_.classes[position].instances[index];
            std::string line = placeWords(clones_, instance);
            line += instance.function.empty() ? "" : "  " + std::string(clones_.functionOf(instance)) + "()";
            // Likeness is to the class's first, which a new copy displaces.
            line += index == 0 || !added.instances.empty() ? "" : "  " + likenessWords(instance).toStdString();
            line += added.hasInstance(index) ? "  (new)" : added.isOriginal(index) ? "  (the original)" : "";
            lines << Words(line);
        }
        return lines;
    }

    /// Of a class with a new copy, the one for that copy and its original.
    void addCommonFunction(doc::Section& section, std::size_t position) {
        constexpr std::uint32_t mostLines = 24;
        const CloneClass& each = clones_.classes[position];
        const std::vector<NewInstance>& added = report_.additionsTo(position).instances;
        const CommonCode code = commonCodeOf(
            clones_,
            added.empty()
                ? each
                : CloneClass{.instances = {each.instances[added[0].original], each.instances[added[0].instance]}},
            medium_);
        sketches_.push_back(code.sketch);
        const LineIndex lines(code.sketch->text);
        const LineSpan shown{1, isBrief() ? std::min(lines.count(), mostLines) : lines.count()};
        const ByteRange bytes{0, lines.bytesOf(shown.last).end};
        section << doc::Snippet{code.gain + (shown.last < lines.count() ? " It begins:" : ""),
                                {code.sketch.get(), bytes, bytes, shown, code.holes}}
                << code.values;
    }

    std::vector<doc::Entry> badgesOf(std::size_t position) const {
        const CloneClass& each = clones_.classes[position];
        std::vector<doc::Entry> badges;
        const auto add = [&](bool holds, const char* text, doc::Tone tone) {
            if (holds) {
                badges.push_back({.text = text, .tone = tone});
            }
        };
        add(report_.isNew(position), "New", doc::Tone::Discuss);
        add(!each.acceptance.empty(), "Accepted", doc::Tone::Usual);
        add(!each.slips.empty(), "Inconsistent renaming", doc::Tone::Flagged);
        add(each.isTest, "Tests", doc::Tone::Usual);
        return badges;
    }

    doc::Section overview() const {
        doc::Table table{.title = "Classes", .sortable = true};
        for (std::size_t row = 0; row < std::min(order_.size(), mostRows); ++row) {
            const CloneClass& each = clones_.classes[order_[row]];
            const CloneInstance& first = each.instances[instancesInOrder(report_, order_[row])[0]];
            const std::vector<doc::Entry> badges = badgesOf(order_[row]);
            const doc::Entry place{.text = placeOf(first),
                                   .link = "class-" + std::to_string(row + 1),
                                   .tip = placeLines(order_[row]).join('\n')};
            table.add({{"#", 1, {row + 1}, ColumnKind::Figure},
                       {"Place", 1, place},
                       {"Function", 1, {clones_.functionOf(first)}, ColumnKind::Code},
                       {"Kind", 1, {wordsFor(each.kind)}},
                       {"Places", 1, {each.instances.size()}, ColumnKind::Figure},
                       {"Parameters", 1, {each.gain.parameters}, ColumnKind::Figure},
                       {"Saves", 1, {each.gain.tokens}, ColumnKind::Figure, savingWords()},
                       {"Note", 1, badges.empty() ? doc::Entry() : badges[0]}});
        }
        if (order_.size() > mostViews) {
            table.caption = andMore(order_.size(), mostRows);
        }
        const QString settings =
            phrase("At least %1 tokens, and %2 alike. ", std::to_string(clones_.settings.minTokens),
                   percentWords(clones_.settings.exact ? 1 : clones_.settings.similarity));
        return doc::Section{"clones", "Clones", {}, "Clones in " + Words(clones_.project.title)}
               << doc::Paragraph{totalWords()}
               << doc::Paragraph{settings + unknownWords(clones_.project), doc::Paragraph::Kind::Small}
               << std::move(table);
    }

    doc::Comparison comparisonOf(const CloneClass& each, std::size_t left, std::size_t right,
                                 std::size_t number) const {
        const CloneInstance& first = each.instances[left];
        const CloneInstance& second = each.instances[right];
        const InstancePair pair = alignInstances(clones_, first, second);
        const Match unaligned{MatchKind::Edited, first.passage, second.passage};
        return {.view = layOut(pair.alignment.matches.empty() ? unaligned : pair.alignment.matches[0],
                               LinedFile(clones_.fileOf(first)), LinedFile(clones_.fileOf(second))),
                .number = number,
                .remark = left == 0 && second.kind == MatchKind::Edited ? likenessWords(second) : QString()};
    }

    doc::Section classPage(std::size_t row) {
        const CloneClass& each = clones_.classes[order_[row]];
        doc::Section section{"class-" + std::to_string(row + 1), {}, "clones", classWords(each), badgesOf(order_[row])};
        section << doc::Bullets{{}, placeLines(order_[row])} << doc::Paragraph{adviceOn(order_[row])};
        // What is new comes first, and then the instances that have a slip.
        std::set<std::pair<std::size_t, std::size_t>> shown;
        doc::Code code;
        const auto compare = [&](std::size_t left, std::size_t right) {
            if (shown.size() < mostComparisons && shown.insert(std::minmax(left, right)).second) {
                code.comparisons.push_back(comparisonOf(each, left, right, shown.size()));
            }
        };
        for (const NewInstance copy : report_.additionsTo(order_[row]).instances) {
            compare(copy.original, copy.instance);
        }
        for (const RenamingSlip& slip : each.slips) {
            section << doc::Paragraph{slipLine(each, slip), doc::Paragraph::Kind::Callout};
            compare(slip.model, slip.instance);
        }
        for (std::size_t index = 1; index < each.instances.size(); ++index) {
            compare(0, index);
        }
        addCommonFunction(section << doc::Heading{"The common function"}, order_[row]);
        section << doc::Heading{"Side by side"} << std::move(code);
        for (std::size_t index = 1; index < each.instances.size(); ++index) {
            const CloneInstance& instance = each.instances[index];
            if (!shown.contains({0, index})) {
                section << doc::Snippet{placeOf(instance) + ", " + likenessWords(instance),
                                        excerptOf(LinedFile(clones_.fileOf(instance)), instance.passage.tokens)};
            }
        }
        return section;
    }

    QString slipLine(const CloneClass& each, const RenamingSlip& slip) const {
        return placeOf(ProjectLines{each.instances[slip.instance].passage.file, {slip.line, slip.line}}) + ": " +
               slipWords(slip);
    }

    /// A slip's class may be too far down the list to have a page.
    doc::Section slips(std::size_t most) const {
        const auto lineOf = [&](const CloneInstance& instance, std::uint32_t line, ByteRange name) {
            Excerpt excerpt = excerptOfLines(clones_.fileOf(instance), {line, line}, 1);
            excerpt.differences = {name};
            return excerpt;
        };
        doc::Section section{
            "renames", "Inconsistent renames", {}, "Inconsistent renaming, which may be a copy-and-paste bug"};
        for (const ListedSlip& listed : firstOf(slips_, most)) {
            const CloneClass& each = clones_.classes[listed.position];
            const RenamingSlip& slip = *listed.slip;
            const CloneInstance& model = each.instances[slip.model];
            section << doc::Snippet{slipLine(each, slip) + (listed.isNew ? "  (new)" : ""),
                                    lineOf(each.instances[slip.instance], slip.line, slip.bytes)}
                    << doc::Snippet{"Compare " + placeOf(model), lineOf(model, slip.modelLine, slip.modelBytes)}
                    << doc::Paragraph{listed.isNew && isBrief() ? toAccept("If it is meant,", each) : ""};
        }
        return std::move(section << doc::Paragraph{andMore(slips_.size(), most)});
    }

    doc::Section loneEdits(std::size_t most) const {
        const std::uint32_t mostLines = isBrief() ? 8 : 100;
        const std::size_t mostCopies = isBrief() ? 3 : 10;
        const auto snippetOf = [&](ProjectLines place, const QString& words) {
            return doc::Snippet{placeOf(place) + ": " + words,
                                excerptOfLines(*clones_.project.files[place.file.value], place.lines, mostLines)};
        };
        const std::span<const LoneEdit> edits = report_.loneEdits();
        doc::Section section{"edits", "Changed in one copy", {}, "Changed here, but not in its copy"};
        for (const LoneEdit& edit : firstOf(edits, most)) {
            section << snippetOf(edit.place, loneEditWords(edit));
            for (const ProjectLines place : firstOf(edit.lacking, mostCopies)) {
                section << snippetOf(place, "This copy lacks the edit.");
            }
            section << doc::Paragraph{andMore(edit.lacking.size(), mostCopies)};
        }
        return std::move(section << doc::Paragraph{andMore(edits.size(), most)});
    }

    /// The most duplicated tokens first.
    doc::Table files(std::size_t most) const {
        const auto sharedIn = [&](std::size_t file) { return clones_.files[file].shared; };
        const auto order = sortedBy(filtered(positionsIn(clones_.files), sharedIn), sharedIn, std::greater{});
        doc::Table table{.title = "With clones", .sortable = true};
        for (const std::size_t file : firstOf(order, most)) {
            const float share = clones_.files[file].share();
            table.add({{"Duplicated", 1, {.text = percentWords(share), .meter = share}, ColumnKind::Figure},
                       {"Tokens", 1, {sharedIn(file)}, ColumnKind::Figure},
                       {"File", 1, {clones_.project.files[file]->path}}});
        }
        return table;
    }

    static doc::Table notices(const QString& title, const std::vector<Notice>& all) {
        doc::Table table{title};
        for (const Notice& notice : all) {
            table.add({{"Path", 1, {notice.path}}, {"Why", 1, {notice.reason}}});
        }
        return table;
    }

    const CloneReport& report_;
    const Clones& clones_;
    doc::Medium medium_;
    std::vector<std::size_t> order_; ///< Of the classes: new ones first.
    std::vector<ListedSlip> slips_;
    std::vector<FilePtr> sketches_;
};

} // namespace

void writeClonesHtml(const CloneReport& report, Output& output, const Control& control) {
    writeHtml(CloneSubject(report, doc::Medium::Screen).page(control), output, control);
}

std::string cloneSummary(const CloneReport& report) {
    const std::string text = textOf(CloneSubject(report, doc::Medium::Terminal).summary());
    return text.substr(text.find_first_not_of('\n'));
}

} // namespace kindred
