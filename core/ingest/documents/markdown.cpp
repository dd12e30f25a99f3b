#include "ingest/documents/markdown.h"

#include "base/lists.h"
#include "ingest/text/strings.h"
#include "lex/lines.h"

#include <algorithm>

namespace kindred::ingest {
namespace {

/// The run of three or more backticks or tildes that a line begins with. Lists indent it by any amount.
std::string_view fenceOf(std::string_view line) {
    const bool isFence = line.starts_with("```") || line.starts_with("~~~");
    return isFence ? line.substr(0, line.find_first_not_of(line[0])) : std::string_view();
}

FencedBlock blockLabelled(std::string_view info) {
    const auto words = split(info, " \t{}.,:=");
    FencedBlock block{.label = words.empty() ? "" : lowered(words.front())};
    const std::string_view withoutVersion =
        std::string_view(block.label).substr(0, block.label.find_first_of("0123456789"));
    const Language* language = languageNamed(block.label);
    language = language != nullptr ? language : languageNamed(withoutVersion);
    block.language = language != nullptr && language->name != "text" ? language : nullptr;
    return block;
}

} // namespace

std::vector<FencedBlock> fencedBlocks(std::string_view text) {
    std::vector<FencedBlock> blocks;
    const LineIndex lines(text);
    const auto size = static_cast<std::uint32_t>(text.size());
    std::string_view open;
    for (std::uint32_t number = 1; number <= lines.count(); ++number) {
        const ByteRange bytes = lines.bytesOf(number);
        const std::string_view line = trimmed(text.substr(bytes.begin, bytes.size()));
        const std::string_view fence = fenceOf(line);
        if (open.empty() && !fence.empty() && !contains(line.substr(fence.size()), "`")) {
            open = fence;
            blocks.push_back(blockLabelled(line.substr(fence.size())));
            blocks.back().bytes = {number < lines.count() ? lines.bytesOf(number + 1).begin : size, size};
        } else if (!open.empty() && line == fence && fence.starts_with(open)) {
            open = {};
            blocks.back().bytes.end = bytes.begin;
        }
    }
    return blocks;
}

std::size_t bytesIn(std::span<const FencedBlock> blocks, std::string_view family) {
    return sumOf(blocks, [&](const FencedBlock& block) {
        return block.language != nullptr && block.language->family == family ? block.bytes.size() : 0;
    });
}

const Language* mainLanguageOf(std::span<const FencedBlock> blocks) {
    const Language* best = nullptr;
    std::size_t most = 0;
    for (const Language& language : languages()) {
        const bool isUsed = std::ranges::find(blocks, &language, &FencedBlock::language) != blocks.end();
        if (const std::size_t count = isUsed ? bytesIn(blocks, language.family) : 0;
            count > most && language.name != "shell") {
            best = &language;
            most = count;
        }
    }
    return best;
}

} // namespace kindred::ingest
