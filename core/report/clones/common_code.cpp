#include "report/clones/common_code.h"

#include "report/clones/clone_words.h"
#include "report/content/wording.h"

#include <algorithm>

namespace kindred {
namespace {

QString gainWords(const CloneClass& each, const CommonFunction& common) {
    if (common.gain.tokens == 0) {
        return "The copies differ so much that one function would save nothing.";
    }
    return phrase(
        "One function with %1%2 would save about %3.",
        common.gain.parameters == 0 ? "no parameters" : countWords(common.gain.parameters, "parameter", "parameters"),
        common.copies.size() < each.instances.size() ? phrase(", for the %1 closest places,", common.copies.size())
                                                     : "",
        countWords(common.gain.tokens, "token", "tokens"));
}

std::string parameterWords(std::size_t parameter) {
    return "‹" + std::to_string(parameter + 1) + "›";
}

void addSketch(CommonCode& code, const SourceFile& file, TokenRange whole, const CommonFunction& common) {
    const auto indentationAt = [&](std::size_t offset) {
        const std::size_t line = offset == 0 ? 0 : file.text.find_last_of("\r\n", offset - 1) + 1;
        return '\n' + file.text.substr(line, file.text.find_first_not_of(" \t", line) - line);
    };
    auto [next, end] = bytesOf(file, whole);
    const std::string margin = indentationAt(next);
    std::string text;
    const auto append = [&](const std::string& more) {
        text += QByteArray::fromStdString(more).replace(margin.c_str(), "\n").toStdString();
    };
    for (const auto [tokens, parameter] : common.holes) {
        const bool isLast = tokens.begin == whole.end;
        const std::uint32_t begin = isLast ? end : file.tokens.code[tokens.begin].offset;
        append(file.text.substr(next, begin - next) + (isLast ? "\n" : ""));
        const auto start = static_cast<std::uint32_t>(text.size());
        text += parameterWords(parameter);
        code.holes.push_back({start, static_cast<std::uint32_t>(text.size())});
        next = tokens.empty() ? begin : bytesOf(file, tokens).end;
        // Statements that only others have get a line of their own.
        if (tokens.empty() && !isLast && file.tokens.code[tokens.begin].startsStatement) {
            append(indentationAt(begin));
        }
    }
    append(file.text.substr(next, end - next));
    code.sketch = makeSourceFile(file.path, std::move(text), *file.language);
}

QString valueWords(const SourceFile& file, TokenRange value, qsizetype widest) {
    if (value.empty()) {
        return "(nothing)";
    }
    const ByteRange bytes = bytesOf(file, value);
    const QString text = Words(file.text.substr(bytes.begin, bytes.size())).simplified();
    return text.size() > widest ? text.left(widest) + u'…' : text;
}

} // namespace

CommonCode commonCodeOf(const Clones& clones, const CloneClass& each, doc::Medium medium) {
    const CommonFunction common = commonFunctionOf(clones, each);
    CommonCode code{gainWords(each, common)};
    addSketch(code, clones.fileOf(each.instances[0]), each.instances[0].passage.tokens, common);
    if (common.gain.parameters == 0) {
        return code;
    }
    const bool isBrief = medium == doc::Medium::Terminal;
    const bool byCopy = common.copies.size() > common.gain.parameters;
    const auto [columns, lines] = std::minmax<std::size_t>({common.copies.size(), common.gain.parameters});
    const std::size_t shownColumns = std::min<std::size_t>(columns, isBrief ? 4 : 20);
    const std::size_t shownLines = std::min<std::size_t>(lines, isBrief ? 12 : 500);
    const auto headingOf = [&](bool isCopy, std::size_t index) {
        const std::string words =
            isCopy ? placeWords(clones, each.instances[common.copies[index].instance]) : parameterWords(index);
        // The places are listed beside the table, so a heading can do without the folders.
        return Words(words).section('/', byCopy ? 0 : -1);
    };
    code.values.columns.push_back({byCopy ? "Place" : "Parameter"});
    for (std::size_t column = 0; column < shownColumns; ++column) {
        code.values.columns.push_back({headingOf(!byCopy, column), 1, ColumnKind::Code});
    }
    for (std::size_t line = 0; line < shownLines; ++line) {
        std::vector<doc::Entry>& entries = code.values.lines.emplace_back().entries;
        entries.push_back({headingOf(byCopy, line)});
        for (std::size_t column = 0; column < shownColumns; ++column) {
            const CommonFunction::Copy& copy = common.copies[byCopy ? line : column];
            entries.push_back(
                {valueWords(clones.fileOf(each.instances[copy.instance]), copy.values[byCopy ? column : line],
                            isBrief ? 96 / std::ssize(code.values.columns) : 200)});
        }
    }
    if (const std::size_t rest = lines * columns - shownLines * shownColumns; rest > 0) {
        code.values.caption = countWords(rest, "more value is", "more values are") + " not shown.";
    }
    return code;
}

} // namespace kindred
