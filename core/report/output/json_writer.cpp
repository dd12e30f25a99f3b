#include "report/output/json_writer.h"

#include <QString>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace kindred {

namespace {

/// `<` is among them so that the text can stand in a web page's script element.
constexpr std::array<bool, 256> needsEscape = [] {
    std::array<bool, 256> table{};
    for (std::size_t byte = 0; byte < table.size(); ++byte) {
        table[byte] = byte < 0x20 || byte == '"' || byte == '\\' || byte == '<';
    }
    return table;
}();

void appendEscape(std::string& text, char letter) {
    constexpr std::string_view hex = "0123456789abcdef";
    text += '\\';
    if (letter == '"' || letter == '\\') {
        text += letter;
    } else if (letter == '\n' || letter == '\r' || letter == '\t') {
        text += letter == '\n' ? 'n' : letter == '\r' ? 'r' : 't';
    } else {
        text += {'u', '0', '0', hex[letter >> 4], hex[letter & 15]};
    }
}

void appendEscaped(std::string& text, std::string_view utf8) {
    std::size_t done = 0;
    for (std::size_t at = 0; at < utf8.size(); ++at) {
        if (needsEscape[static_cast<unsigned char>(utf8[at])]) {
            appendEscape(text.append(utf8.substr(done, at - done)), utf8[at]);
            done = at + 1;
        }
    }
    text.append(utf8.substr(done));
}

} // namespace

JsonWriter& JsonWriter::key(std::string_view name) {
    string(name);
    text_ += linedDepth_ > 0 ? ": " : ":";
    afterKey_ = true;
    return *this;
}

JsonWriter& JsonWriter::string(std::string_view utf8) {
    separate();
    text_ += '"';
    const QByteArrayView bytes(utf8.data(), static_cast<qsizetype>(utf8.size()));
    if (bytes.isValidUtf8()) {
        appendEscaped(text_, utf8);
    } else {
        appendEscaped(text_, QString::fromUtf8(bytes).toStdString());
    }
    text_ += '"';
    return *this;
}

JsonWriter& JsonWriter::integer(std::uint64_t value) {
    separate();
    std::array<char, 20> digits{};
    text_.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
    return *this;
}

JsonWriter& JsonWriter::real(float value) {
    separate();
    appendReal(text_, std::isfinite(value) ? value : 0);
    return *this;
}

JsonWriter& JsonWriter::boolean(bool value) {
    separate();
    text_ += value ? "true" : "false";
    return *this;
}

std::string JsonWriter::take() {
    return std::exchange(text_, {});
}

JsonWriter& JsonWriter::open(char bracket) {
    separate();
    text_ += bracket;
    ++depth_;
    first_ = true;
    return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
    const bool lined = depth_-- <= linedDepth_;
    if (lined && !first_) {
        breakLine();
    }
    text_ += bracket;
    if (lined && depth_ == 0) {
        text_ += '\n';
    }
    first_ = false;
    return *this;
}

void JsonWriter::separate() {
    if (std::exchange(afterKey_, false)) {
        return;
    }
    const bool first = std::exchange(first_, false);
    if (!first) {
        text_ += ',';
    }
    if (depth_ > 0 && depth_ <= linedDepth_) {
        breakLine();
    } else if (!first && linedDepth_ > 0) {
        text_ += ' ';
    }
}

void JsonWriter::breakLine() {
    text_ += '\n';
    text_.append(std::size_t{depth_} * 2, ' ');
}

void appendReal(std::string& text, float value) {
    std::array<char, 64> digits{};
    const auto result = std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::fixed);
    text.append(digits.data(), result.ptr);
}

} // namespace kindred
