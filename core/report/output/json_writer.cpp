#include "report/output/json_writer.h"

#include <QString>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace kindred {

namespace {

void appendEscaped(std::string& text, std::string_view utf8) {
    constexpr std::string_view hex = "0123456789abcdef";
    for (const char letter : utf8) {
        const auto byte = static_cast<unsigned char>(letter);
        if (letter == '"' || letter == '\\') {
            text += {'\\', letter};
        } else if (letter == '\n') {
            text += "\\n";
        } else if (letter == '\r') {
            text += "\\r";
        } else if (letter == '\t') {
            text += "\\t";
        } else if (byte < 0x20 || letter == '<') {
            text += {'\\', 'u', '0', '0', hex[byte >> 4], hex[byte & 15]};
        } else {
            text += letter;
        }
    }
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
    text_ += std::to_string(value);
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
