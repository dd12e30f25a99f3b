// A file's name is a student's claim, and a copy can hide behind any of them. But reading everything would compare
// reports, data and handouts, which honest students share. So the class says what is usual, and only a student who has
// far less code than that gets a second look. An ordinary class pays for little more than the counting.

#include "ingest/load/second_look.h"

#include "base/disk.h"
#include "base/lists.h"
#include "ingest/load/comments.h"
#include "ingest/load/content.h"
#include "ingest/load/doubts.h"
#include "ingest/load/includes.h"
#include "ingest/text/strings.h"
#include "lex/guess.h"

#include <algorithm>
#include <set>

namespace kindred::ingest {
namespace {

bool isMost(std::size_t count, std::size_t students) {
    return count * 2 > students;
}

/// The source files directly in a folder such as `__pycache__`. Those of a folder on disk are listed only now.
std::vector<Node> sourcesInLitter(const Node& folder) {
    std::vector<Node> files = folder.litter;
    std::error_code ignored;
    for (FolderEntry& entry :
         folder.location.empty() ? std::vector<FolderEntry>() : listFolder(folder.location, ignored)) {
        if (entry.type == std::filesystem::file_type::regular && std::ranges::all_of(entry.name, isAscii)) {
            files.push_back({.name = std::move(entry.name), .location = std::move(entry.location)});
        }
    }
    for (Node& file : files) {
        file.type = typeOf(file.name);
        file.origin = joinPath(folder.origin, file.name);
    }
    std::erase_if(files, [&](const Node& file) { return !file.isFile() || !mayBeHiddenWork(folder.name, file.name); });
    std::ranges::sort(files, {}, &Node::name);
    return files;
}

class SecondLook {
public:
    SecondLook(const Loader& loader, std::span<Bundle> students, std::span<const FilePtr> others,
               const Control& control)
        : loader_(loader), students_(students), others_(others), control_(control) {}

    const Language* run(std::size_t priorCount) {
        followIncludes(loader_, students_, control_);
        tryCommonEndings(true);
        if (!isMost(countIf(students_, &Bundle::hasCode), students_.size())) {
            tryCommonEndings(false); // Any reading is better than none.
        }
        takeCensus();
        tryClassOfPages();
        tryOddLanguages();
        trySpareFiles();
        takeCensus();
        tryCommentsAndStrings(students_, census_, control_);
        settleDoubts(students_, others_, control_);
        std::ranges::for_each(students_.subspan(priorCount), [&](Bundle& student) { warnOfAlmostNoCode(student); });
        return census_.language;
    }

private:
    void takeCensus() { census_ = Census(students_, others_); }

    template <class Test>
    std::vector<Slot*> slotsWhere(Test test) const {
        std::vector<Slot*> slots;
        for (Bundle& student : students_) {
            for (Slot& slot : student.slots) {
                if (test(slot)) {
                    slots.push_back(&slot);
                }
            }
        }
        return slots;
    }

    void readAgain(const std::vector<Slot*>& slots, const Language* language, bool trial) const {
        for (Slot* slot : slots) {
            slot->readAgain(language, trial);
        }
        loader_.load(students_);
    }

    /// What most students hand in under one unknown ending is the assignment, unless it is the same for most of them.
    void tryCommonEndings(bool onlyPrograms) {
        std::map<std::string, std::vector<Slot*>> byEnding;
        std::map<std::string, std::set<const Bundle*>> owners;
        for (Bundle& student : students_) {
            for (Slot& slot : student.slots) {
                if (slot.isSpare() && slot.doubt.empty() && slot.node->type == FileType::Unknown &&
                    loader_.chosenLanguage() == nullptr) {
                    byEnding[endingOf(slot.node->name)].push_back(&slot);
                    owners[endingOf(slot.node->name)].insert(&student);
                }
            }
        }
        for (const auto& [ending, slots] : byEnding) {
            if (!ending.empty() && !isListed(ending, " txt text ") && isMost(owners[ending].size(), students_.size())) {
                tryGeneralTable(ending, slots, onlyPrograms ? owners[ending].size() / 2 + 1 : 0);
            }
        }
    }

    void tryGeneralTable(const std::string& ending, const std::vector<Slot*>& slots, std::size_t fewestPrograms) {
        const Language* general = languageNamed("general");
        readAgain(slots, general, false);
        std::set<std::string_view> programs;
        for (const Slot* slot : slots) {
            if (slot->isRead() && holdsProgram(slot->file.text, *general)) {
                programs.insert(slot->file.text);
            }
        }
        for (Slot* slot : slots) {
            if (slot->isRead() && programs.size() < fewestPrograms) {
                slot->skip(Notice::Kind::NotSource, whyNotSource(slot->node->name));
            }
        }
        if (const auto first = std::ranges::find_if(slots, &Slot::isRead); first != slots.end()) {
            (*first)->warning = tr("Kindred does not know the ending .%1, so everyone's files with it were compared by "
                                   "general rules; if their language is one that it knows, choose that",
                                   {ending});
        }
    }

    /// A file in a language that few have may be misnamed, or a page that shows the code.
    void tryOddLanguages() {
        constexpr std::size_t rarity = 2; // The class's language must have at least this many times the writers.
        const auto inUsual = [&](const Slot& slot) {
            return census_.language != nullptr && slot.isOwnCode() &&
                   slot.file.language->family == census_.language->family;
        };
        for (Bundle& student : students_) {
            if (!census_.isLittle(student.tokensWhere(inUsual))) {
                continue;
            }
            for (Slot& slot : student.slots) {
                if (!slot.isRead() || slot.included) {
                    continue;
                }
                const bool isOdd = census_.language != nullptr && !inUsual(slot) && slot.doubt.empty() &&
                                   census_.writers[slot.file.language->family] <=
                                       std::max<std::size_t>(census_.writers[census_.language->family] / rarity, 1);
                if (slot.file.language->name == "html" && (isOdd || isExportedPage(slot.file))) {
                    slot = asPage(slot, census_.language).value_or(slot);
                }
                if (isOdd && slot.file.cells.empty() &&
                    fitsBetter(slot.file.text, *census_.language, *slot.file.language)) {
                    const std::string warning = tr("named as %1, but read as %2, which it resembles more",
                                                   {slot.file.language->title, census_.language->title});
                    slot.readAgain(census_.language, false);
                    slot.warning = warning;
                }
            }
        }
        loader_.load(students_);
    }

    /// The page read for the code that it shows. None if it shows none.
    std::optional<Slot> asPage(const Slot& page, const Language* expected) const {
        Bundle trial{{page}};
        trial.slots[0].readAgain(expected, true);
        loader_.load({&trial, 1});
        return trial.slots[0].isRead() ? std::optional(std::move(trial.slots[0])) : std::nullopt;
    }

    /// The pages of a course on the web show no programs. Those that a class saved from its editor do.
    void tryClassOfPages() {
        constexpr std::size_t sampleSize = 9; // Enough for a majority, and little work for a course on the web.
        if (census_.language == nullptr || census_.language->name != "html" || loader_.chosenLanguage() != nullptr) {
            return;
        }
        const std::vector<Slot*> pages = slotsWhere(
            [](const Slot& slot) { return slot.isOwnCode() && !slot.included && isWebPage(slot.node->name); });
        const auto sample = firstOf(pages, sampleSize);
        const auto showsCode = [&](const Slot* page) { return asPage(*page, nullptr).has_value(); };
        if (isMost(countIf(sample, showsCode), sample.size())) {
            readAgain(pages, nullptr, true);
            agreeOnLanguage();
            takeCensus();
        }
    }

    void addLitter(Bundle& student) const {
        for (std::size_t at = 0, count = student.slots.size(); at < count; ++at) {
            if (student.slots[at].node->cause != Notice::Kind::Litter || !student.slots[at].node->isLeftOut()) {
                continue;
            }
            for (Node& file : sourcesInLitter(*student.slots[at].node)) {
                const Node& node = *student.found.emplace_back(std::make_shared<Node>(std::move(file)));
                Slot slot{&node,
                          student.slots[at].part,
                          {.path = joinPath(student.slots[at].file.path, node.name), .origin = node.origin}};
                slot.readAgain(census_.language, true);
                student.slots.push_back(std::move(slot));
            }
        }
    }

    void putOnTrial(Bundle& student) const {
        if (!student.hasCode()) {
            loader_.retry(student, census_.language);
        }
        const bool everywhere = student.ownTokens() < Census::stubTokens || census_.isAlmostNone(student.ownTokens());
        for (Slot& slot : student.slots) {
            const Node& node = *slot.node;
            if (slot.isSpare() && slot.doubt.empty() &&
                (node.type == FileType::Unknown || node.type == FileType::Document || isProse(node.name) ||
                 isWebPage(node.name) || (everywhere && node.type == FileType::Data && !isBuildFile(node.name)))) {
                slot.readAgain(census_.language, true);
            }
        }
        // Litter has not been through the teacher's choice of files.
        if (everywhere && std::ranges::count(student.slots, Notice::Kind::Excluded, &Slot::cause) == 0) {
            addLitter(student);
        }
    }

    void trySpareFiles() {
        std::vector<Bundle*> sparse;
        for (Bundle& student : students_) {
            if (census_.isLittle(student.ownTokens())) {
                sparse.push_back(&student);
                putOnTrial(student);
            }
        }
        loader_.load(students_);
        if (census_.language == nullptr) {
            agreeOnLanguage();
        }
        for (Bundle* student : sparse) {
            judgeFinds(*student, sparse);
        }
    }

    /// Where the whole class hands in documents, each was read by a guess, and a short one gives few signs.
    void agreeOnLanguage() {
        takeCensus();
        const auto differs = [&](const Slot& slot) {
            return slot.onTrial && slot.isRead() && slot.file.language != census_.language;
        };
        readAgain(slotsWhere(differs), census_.language, true);
    }

    /// A handout with an example in it is also there, unread and byte for byte, among those who did the work.
    bool isHandout(const Slot& find, const std::vector<Bundle*>& sparse) const {
        constexpr int mostLooks = 20; // If everyone has a file of this name, a few of them tell.
        int looks = 0;
        int copies = 0;
        const std::string bytes = peekBytes(*find.node, megabyte);
        for (Bundle& other : students_) {
            const auto twin = std::ranges::find_if(
                other.slots, [&](const Slot& slot) { return slot.isSpare() && slot.node->name == find.node->name; });
            if (twin != other.slots.end() && !std::ranges::binary_search(sparse, &other)) {
                copies += peekBytes(*twin->node, megabyte) == bytes ? 1 : 0;
                if (++looks == mostLooks) {
                    break;
                }
            }
        }
        return copies > 1; // One such student may be the source of a copy.
    }

    void judgeFinds(Bundle& student, const std::vector<Bundle*>& sparse) const {
        for (Slot& slot : student.slots) {
            if (slot.onTrial && slot.isRead() && isHandout(slot, sparse)) {
                slot.skip(Notice::Kind::NotSource, tr("a handout, which other students have too"));
            }
        }
        const std::size_t named =
            student.tokensWhere([](const Slot& slot) { return slot.isOwnCode() && !slot.onTrial; });
        // A report quotes the code beside it, and then holds little more than that.
        const bool addsMuch = (student.ownTokens() - named) * 2 > named * 3;
        for (Slot& slot : student.slots) {
            if (slot.onTrial && slot.isRead() && !addsMuch) {
                slot.skip(Notice::Kind::NotSource, tr("holds little code beside that in the source files"));
            } else if (slot.onTrial && slot.isRead() && (named > 0 || isCode(slot.node->type)) &&
                       !isWebPage(slot.node->name)) {
                slot.warning = tr("read as %1, since there is little other code", {slot.file.language->title});
            }
        }
    }

    void warnOfAlmostNoCode(Bundle& student) const {
        if (const std::size_t tokens = student.tokensWhere(&Slot::isRead); tokens > 0 && census_.isAlmostNone(tokens)) {
            Slot& slot = *std::ranges::find_if(student.slots, &Slot::isRead);
            slot.warning += (slot.warning.empty() ? "" : "; ") +
                            tr("almost no code: %1 tokens in all, where most students have about %2",
                               {std::to_string(tokens), std::to_string(census_.tokens)});
        }
    }

    const Loader& loader_;
    std::span<Bundle> students_;
    std::span<const FilePtr> others_;
    const Control& control_;
    Census census_{{}, {}};
};

} // namespace

const Language* takeSecondLook(const Loader& loader, std::span<Bundle> students, std::size_t priorCount,
                               std::span<const FilePtr> others, const Control& control) {
    return SecondLook(loader, students, others, control).run(priorCount);
}

} // namespace kindred::ingest
