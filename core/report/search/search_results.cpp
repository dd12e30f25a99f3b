#include "report/search/search_results.h"

#include "base/lists.h"
#include "report/data/json.h"
#include "report/render/text.h"

namespace kindred {

namespace {

std::uint64_t bitOffsetOf(const SearchHit& hit) {
    return std::uint64_t{hit.bytes.begin} * 8 + hit.firstBit;
}

bool endsLine(char byte) {
    return byte == '\n' || byte == '\r';
}

bool continuesLetter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xc0) == 0x80;
}

} // namespace

void writeSearchJson(std::span<const SearchedFile> files, std::span<const Notice> skipped, Output& output,
                     const Control& control) {
    std::vector<std::pair<const SearchedFile*, const SearchHit*>> hits;
    for (const SearchedFile& searched : files) {
        appendAll(hits, mapped(searched.hits, [&](const SearchHit& hit) { return std::pair(&searched, &hit); }));
    }
    JsonFile file(output, control);
    file.add({{"format", 1}});
    file.addList("hits", hits, [](const auto& each) {
        const auto& [searched, hit] = each;
        return Json::object({{"pattern", hit->pattern.value},
                             {"file", searched->name},
                             {"line", hit->lines.first},
                             {"last_line", hit->lines.last},
                             {"offset", searched->bits ? bitOffsetOf(*hit) : hit->bytes.begin}});
    });
    file.addList("skipped", skipped, noticeJson);
    file.finish();
    output.commit();
}

std::string searchLines(const SearchedFile& searched) {
    const std::string name = printable(searched.name);
    std::string lines;
    std::uint32_t lastLine = 0;
    for (const SearchHit& hit : searched.hits) {
        if (!searched.bits && hit.lines.first == lastLine) {
            continue;
        }
        lastLine = hit.lines.first;
        lines += name + ':' + std::to_string(lastLine) + ':';
        lines += searched.bits
                     ? "pattern " + std::to_string(hit.pattern.value) + " at bit " + std::to_string(bitOffsetOf(hit))
                     : printable(excerptOf(searched.file->text, hit));
        lines += '\n';
    }
    return lines;
}

std::string excerptOf(std::string_view text, const SearchHit& hit) {
    constexpr std::size_t reach = 200;
    const std::size_t start = hit.bytes.begin;
    std::size_t begin = start;
    std::size_t end = start;
    while (begin > 0 && start - begin < reach && !endsLine(text[begin - 1])) {
        --begin;
    }
    while (end < text.size() && end - start < reach && !endsLine(text[end])) {
        ++end;
    }
    const bool cutBefore = begin > 0 && !endsLine(text[begin - 1]);
    const bool cutAfter = end < text.size() && !endsLine(text[end]);
    while (cutBefore && begin < start && continuesLetter(text[begin])) {
        ++begin;
    }
    while (cutAfter && end > start && continuesLetter(text[end])) {
        --end;
    }
    return (cutBefore ? "…" : "") + std::string(text.substr(begin, end - begin)) + (cutAfter ? "…" : "");
}

} // namespace kindred
