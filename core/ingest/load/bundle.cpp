#include "ingest/load/bundle.h"

#include "base/lists.h"

#include <algorithm>
#include <utility>

namespace kindred::ingest {

void Slot::skip(Notice::Kind why, std::string text) {
    state = State::Skipped;
    cause = why;
    reason = std::move(text);
    std::string().swap(file.text); // Assigning would keep its memory.
    file.tokens = LexedText();
    companions.clear();
}

std::size_t Slot::codeTokens() const {
    const auto tokensOf = [](const SourceFile& each) {
        return each.language->name == "text" ? 0 : each.tokens.code.size();
    };
    return file.tokens.code.size() + sumOf(companions, tokensOf);
}

std::size_t Slot::textBytes() const {
    return file.text.size() + sumOf(companions, [](const SourceFile& companion) { return companion.text.size(); });
}

std::vector<FilePtr> Slot::takeFiles() {
    if (!isRead()) {
        return {};
    }
    for (SourceFile& companion : companions) {
        const Language& language = *companion.language;
        companion.path = file.path + " (" + std::string(language.name == "text" ? language.name : language.title) + ')';
        companion.encoding = file.encoding;
        companion.sha256 = file.sha256;
        companion.origin = file.origin;
    }
    companions.insert(companions.begin(), std::move(file));
    return mapped(std::exchange(companions, {}),
                  [](SourceFile& each) { return std::make_shared<const SourceFile>(std::move(each)); });
}

void Slot::readAgain(const Language* language, bool trial) {
    state = State::Pending;
    file.language = language;
    onTrial = trial;
    doubt.clear();
    warning.clear();
    companions.clear();
}

bool Bundle::hasCode() const {
    return std::ranges::any_of(slots, [](const Slot& slot) {
        return slot.isRead() && !(slot.file.tokens.code.empty() && slot.companions.empty());
    });
}

std::size_t usualTokens(std::span<const Bundle> students) {
    std::vector<std::size_t> sizes = mapped(students, &Bundle::ownTokens);
    std::erase(sizes, 0U);
    std::ranges::sort(sizes);
    return sizes.empty() ? 0 : sizes[sizes.size() / 2];
}

void Bundle::report(const std::string& student, std::vector<Notice>& skipped, std::vector<Notice>& warnings) {
    for (Slot& slot : slots) {
        if (slot.state == Slot::State::Skipped) {
            skipped.push_back({slot.node->origin, std::move(slot.reason), student, false, slot.cause});
        } else if (!slot.warning.empty()) {
            warnings.push_back({slot.node->origin, std::move(slot.warning), student});
        }
    }
}

Census::Census(std::span<const Bundle> students, std::span<const FilePtr> others) : tokens(usualTokens(students)) {
    std::map<std::string_view, std::pair<std::size_t, std::size_t>> studentsAndTokens; // By language.
    for (const Bundle& student : students) {
        std::map<const Language*, std::size_t> own;
        for (const Slot& slot : student.slots) {
            if (slot.isOwnCode()) {
                own[slot.file.language] += slot.file.tokens.code.size();
            }
        }
        for (const auto& [each, count] : own) {
            ++writers[each->family];
            ++studentsAndTokens[each->name].first;
            studentsAndTokens[each->name].second += count;
        }
    }
    for (const FilePtr& file : others) {
        ++writers[file->language->family];
        ++studentsAndTokens[file->language->name].first;
    }
    const auto most = std::ranges::max_element(studentsAndTokens, {}, [](const auto& entry) { return entry.second; });
    language = most == studentsAndTokens.end() ? nullptr : languageNamed(most->first);
}

bool Census::isLittle(std::size_t own) const {
    return own < stubTokens || isLittleCode(own, tokens);
}

bool Census::isAlmostNone(std::size_t own) const {
    constexpr std::size_t share = 8;
    return own * share < tokens && own < 3 * stubTokens;
}

} // namespace kindred::ingest
