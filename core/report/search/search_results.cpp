#include "report/search/search_results.h"

#include "report/data/json_notice.h"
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

void writeSearchJson(std::span<const SearchedFile> files, std::span<const Notice> skipped, Output& output) {
    JsonWriter json;
    json.beginObject().key("format").integer(1).key("hits").beginArray();
    std::size_t written = 0;
    for (const SearchedFile& searched : files) {
        for (const SearchHit& hit : searched.hits) {
            json.beginObject().key("pattern").integer(hit.pattern.value).key("file").string(searched.name);
            json.key("line").integer(hit.lines.first).key("last_line").integer(hit.lines.last);
            json.key("offset").integer(searched.bits ? bitOffsetOf(hit) : hit.bytes.begin).endObject();
            if (++written % 4096 == 0) {
                output.write(json.take());
            }
        }
    }
    json.endArray().key("skipped").beginArray();
    for (const Notice& notice : skipped) {
        writeNotice(json, notice);
    }
    json.endArray().endObject();
    output.write(json.take());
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
