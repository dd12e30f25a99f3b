// A file's name is a student's claim, and a copy can hide behind any of them. But reading everything would compare
// reports, data and handouts, which honest students share. So the class says what is usual, and only a student who has
// far less code than that gets a second look. An ordinary class pays for little more than the counting.

#include "ingest/load/second_look.h"

#include "base/disk.h"
#include "ingest/load/content.h"
#include "ingest/load/doubts.h"
#include "ingest/load/includes.h"
#include "ingest/text/strings.h"
#include "lex/buried_code.h"
#include "lex/guess.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace kindred::ingest {
namespace {

/// No more than "Hello, world". It counts as little even where the whole class hands in stubs.
constexpr std::size_t stubTokens = 30;

bool isMost(std::size_t count, std::size_t students) {
    return count * 2 > students;
}

template <class Test>
std::size_t tokensWhere(const Bundle& student, Test test) {
    std::size_t count = 0;
    for (const Slot& slot : student.slots) {
        count += slot.isOwnCode() && test(slot) ? slot.file.tokens.code.size() : 0;
    }
    return count;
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
        if (!mostHaveCode()) {
            tryCommonEndings(false); // Any reading is better than none.
        }
        takeCensus();
        tryClassOfPages();
        tryOddLanguages();
        trySpareFiles();
        takeCensus();
        tryCommentsAndStrings();
        settleDoubts(students_, others_, control_);
        std::ranges::for_each(students_.subspan(priorCount), [&](Bundle& student) { warnOfAlmostNoCode(student); });
        return usual_;
    }

private:
    void takeCensus() {
        std::map<std::string_view, std::pair<std::size_t, std::size_t>> studentsAndTokens; // By language.
        writers_.clear();
        for (const Bundle& student : students_) {
            std::map<const Language*, std::size_t> tokens;
            for (const Slot& slot : student.slots) {
                if (slot.isOwnCode()) {
                    tokens[slot.file.language] += slot.file.tokens.code.size();
                }
            }
            for (const auto& [language, count] : tokens) {
                ++writers_[language->family];
                ++studentsAndTokens[language->name].first;
                studentsAndTokens[language->name].second += count;
            }
        }
        for (const FilePtr& file : others_) {
            ++writers_[file->language->family];
            ++studentsAndTokens[file->language->name].first;
        }
        const auto most =
            std::ranges::max_element(studentsAndTokens, {}, [](const auto& entry) { return entry.second; });
        usual_ = most == studentsAndTokens.end() ? loader_.chosenLanguage() : languageNamed(most->first);
        usualSize_ = usualTokens(students_);
    }

    bool mostHaveCode() const {
        return isMost(static_cast<std::size_t>(std::ranges::count_if(students_, &Bundle::hasCode)), students_.size());
    }

    bool isLittle(std::size_t tokens) const { return tokens < stubTokens || isLittleCode(tokens, usualSize_); }

    /// Far too little to be an answer. A tenth of a large project is still real work.
    bool isAlmostNone(std::size_t tokens) const {
        constexpr std::size_t share = 8;
        return tokens * share < usualSize_ && tokens < 3 * stubTokens;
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
        for (Slot* slot : slots) {
            slot->readAgain(general, false);
        }
        loader_.load(students_);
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
            return usual_ != nullptr && slot.file.language->family == usual_->family;
        };
        for (Bundle& student : students_) {
            if (!isLittle(tokensWhere(student, inUsual))) {
                continue;
            }
            for (Slot& slot : student.slots) {
                if (!slot.isRead() || slot.included) {
                    continue;
                }
                const bool isOdd =
                    usual_ != nullptr && !inUsual(slot) && slot.doubt.empty() &&
                    writers_[slot.file.language->family] <= std::max<std::size_t>(writers_[usual_->family] / rarity, 1);
                if (slot.file.language->name == "html" && (isOdd || isExportedPage(slot.file))) {
                    slot = asPage(slot, usual_).value_or(slot);
                }
                if (isOdd && slot.file.cells.empty() && fitsBetter(slot.file.text, *usual_, *slot.file.language)) {
                    const std::string warning = tr("named as %1, but read as %2, which it resembles more",
                                                   {slot.file.language->title, usual_->title});
                    slot.readAgain(usual_, false);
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
        if (usual_ == nullptr || usual_->name != "html" || loader_.chosenLanguage() != nullptr) {
            return;
        }
        std::vector<Slot*> pages;
        for (Bundle& student : students_) {
            for (Slot& slot : student.slots) {
                if (slot.isOwnCode() && !slot.included && isWebPage(slot.node->name)) {
                    pages.push_back(&slot);
                }
            }
        }
        const auto sample = std::span(pages).first(std::min(pages.size(), sampleSize));
        const auto showsCode = [&](const Slot* page) { return asPage(*page, nullptr).has_value(); };
        if (isMost(static_cast<std::size_t>(std::ranges::count_if(sample, showsCode)), sample.size())) {
            for (Slot* page : pages) {
                page->readAgain(nullptr, true);
            }
            loader_.load(students_);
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
                slot.readAgain(usual_, true);
                student.slots.push_back(std::move(slot));
            }
        }
    }

    void putOnTrial(Bundle& student) const {
        if (!student.hasCode()) {
            loader_.retry(student, usual_);
        }
        const bool everywhere = student.ownTokens() < stubTokens || isAlmostNone(student.ownTokens());
        for (Slot& slot : student.slots) {
            const Node& node = *slot.node;
            if (slot.isSpare() && slot.doubt.empty() &&
                (node.type == FileType::Unknown || node.type == FileType::Document || isProse(node.name) ||
                 isWebPage(node.name) || (everywhere && node.type == FileType::Data && !isBuildFile(node.name)))) {
                slot.readAgain(usual_, true);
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
            if (isLittle(student.ownTokens())) {
                sparse.push_back(&student);
                putOnTrial(student);
            }
        }
        loader_.load(students_);
        if (usual_ == nullptr) {
            agreeOnLanguage();
        }
        for (Bundle* student : sparse) {
            judgeFinds(*student, sparse);
        }
    }

    /// Where the whole class hands in documents, each was read by a guess, and a short one gives few signs.
    void agreeOnLanguage() {
        takeCensus();
        for (Bundle& student : students_) {
            for (Slot& slot : student.slots) {
                if (slot.onTrial && slot.isRead() && slot.file.language != usual_) {
                    slot.readAgain(usual_, true);
                }
            }
        }
        loader_.load(students_);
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
        const std::size_t named = tokensWhere(student, [](const Slot& slot) { return !slot.onTrial; });
        // A report quotes the code beside it, and then holds little more than that.
        const bool addsMuch = tokensWhere(student, [](const Slot& slot) { return slot.onTrial; }) * 2 > named * 3;
        for (Slot& slot : student.slots) {
            if (slot.onTrial && slot.isRead() && !addsMuch) {
                slot.skip(Notice::Kind::NotSource, tr("holds little code beside that in the source files"));
            } else if (slot.onTrial && slot.isRead() && (named > 0 || isCode(slot.node->type)) &&
                       !isWebPage(slot.node->name)) {
                slot.warning = tr("read as %1, since there is little other code", {slot.file.language->title});
            }
        }
    }

    /// Starter code has comments with examples in them, and those who did the work have them too.
    std::unordered_set<Symbol> commentsAndStringsOfSeveral() const {
        std::unordered_map<Symbol, const Bundle*> firstOwner;
        std::unordered_set<Symbol> shared;
        for (const Bundle& student : students_) {
            for (const Slot& slot : isLittle(student.ownTokens()) ? std::span<const Slot>() : student.slots) {
                for (const std::vector<Token>* list : {&slot.file.tokens.code, &slot.file.tokens.aside}) {
                    for (const Token& token : *list) {
                        if ((token.kind == TokenKind::Comment || token.kind == TokenKind::String) &&
                            firstOwner.try_emplace(token.symbol, &student).first->second != &student) {
                            shared.insert(token.symbol);
                        }
                    }
                }
            }
        }
        return shared;
    }

    /// The tokens of each slot with its buried code. None unless that is most of the student's code, and enough.
    std::vector<LexedText> unearth(const Bundle& student, const std::unordered_set<Symbol>& passedOver) const {
        const std::size_t own = student.ownTokens();
        const auto isEnough = [&](std::size_t tokens) { return tokens >= 3 * own && !isLittle(tokens); };
        std::size_t bytes = 0;
        for (const Slot& slot : student.slots) {
            bytes += slot.isOwnCode() ? slot.file.text.size() : 0;
        }
        std::vector<LexedText> all;
        std::size_t count = 0;
        for (const Slot& slot : isEnough(bytes / 2) ? student.slots : std::span<const Slot>()) {
            all.push_back(slot.isOwnCode()
                              ? withBuriedCode(slot.file.text, slot.file.tokens, *slot.file.language, passedOver)
                              : LexedText());
            count += all.back().code.size();
        }
        return isEnough(count) ? all : std::vector<LexedText>();
    }

    void tryCommentsAndStrings() {
        std::optional<std::unordered_set<Symbol>> shared;
        for (Bundle& student : students_) {
            control_.checkpoint();
            if (!isLittle(student.ownTokens()) || unearth(student, {}).empty()) {
                continue;
            }
            if (!shared) {
                shared = commentsAndStringsOfSeveral();
            }
            std::vector<LexedText> all = unearth(student, *shared);
            for (std::size_t at = 0; at < all.size(); ++at) {
                if (Slot& slot = student.slots[at]; all[at].code.size() > slot.file.tokens.code.size()) {
                    slot.file.tokens = std::move(all[at]);
                    slot.warning =
                        tr("the code in its comments and strings was compared, since there is little other code");
                }
            }
        }
    }

    void warnOfAlmostNoCode(Bundle& student) const {
        std::size_t tokens = 0;
        for (const Slot& slot : student.slots) {
            tokens += slot.isRead() ? slot.file.tokens.code.size() : 0;
        }
        if (tokens > 0 && isAlmostNone(tokens)) {
            Slot& slot = *std::ranges::find_if(student.slots, &Slot::isRead);
            slot.warning += (slot.warning.empty() ? "" : "; ") +
                            tr("almost no code: %1 tokens in all, where most students have about %2",
                               {std::to_string(tokens), std::to_string(usualSize_)});
        }
    }

    const Loader& loader_;
    std::span<Bundle> students_;
    std::span<const FilePtr> others_;
    const Control& control_;
    const Language* usual_ = nullptr;
    std::size_t usualSize_ = 0;
    std::map<std::string_view, std::size_t> writers_; ///< By family of languages.
};

} // namespace

const Language* takeSecondLook(const Loader& loader, std::span<Bundle> students, std::size_t priorCount,
                               std::span<const FilePtr> others, const Control& control) {
    return SecondLook(loader, students, others, control).run(priorCount);
}

} // namespace kindred::ingest
