#include "report/output/json_value.h"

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

void appendQuoted(std::string& text, std::string_view utf8) {
    if (const QByteArrayView bytes(utf8); !bytes.isValidUtf8()) {
        appendQuoted(text, QString::fromUtf8(bytes).toStdString());
        return;
    }
    text += '"';
    std::size_t done = 0;
    for (std::size_t at = 0; at < utf8.size(); ++at) {
        if (needsEscape[static_cast<unsigned char>(utf8[at])]) {
            appendEscape(text.append(utf8.substr(done, at - done)), utf8[at]);
            done = at + 1;
        }
    }
    text.append(utf8.substr(done)) += '"';
}

} // namespace

Json::Json(std::string_view utf8) {
    appendQuoted(text_, utf8);
}

Json::Json(float value) : text_(realText(std::isfinite(value) ? value : 0)) {}

Json Json::object(std::initializer_list<Member> members) {
    Json object;
    object.text_.reserve(24 * members.size()); // About what a key and a number take.
    object.text_ += "{}";
    return std::move(object.add(members));
}

Json& Json::add(std::initializer_list<Member> members) {
    text_.pop_back();
    for (const auto& [key, value] : members) {
        if (!value.text_.empty()) {
            appendQuoted(text_.size() > 1 ? text_ += ',' : text_, key);
            (text_ += ':') += value.text_;
        }
    }
    text_ += '}';
    return *this;
}

void Json::append(const Json& element) {
    (text_.size() > 1 && !element.text_.empty() ? text_ += ',' : text_) += element.text_;
}

void JsonFile::add(std::initializer_list<Json::Member> members) {
    for (const auto& [key, value] : members) {
        if (!value.text().empty()) {
            std::string text;
            appendSpaced(text, value.text(), 1);
            writeKey(key);
            output_.write(text);
        }
    }
}

void JsonFile::addElements(std::string_view key, std::size_t count, const std::function<Json(std::size_t)>& elementAt) {
    constexpr std::size_t elementsPerChunk = 64;
    writeKey(key);
    writeInOrder(output_, count, elementsPerChunk, control_, [&](std::string& text, std::size_t index) {
        appendSpaced(text += index == 0 ? "[\n    " : ",\n    ", elementAt(index).text(), 2);
    });
    output_.write(count == 0 ? "[]" : "\n  ]");
}

void JsonFile::writeKey(std::string_view key) {
    output_.write((std::exchange(begun_, true) ? ",\n  " : "{\n  ") + Json(key).text() + ": ");
}

void JsonFile::appendSpaced(std::string& text, std::string_view json, unsigned depth) const {
    std::size_t done = 0;
    // At a depth without lines, `space` stands for the line break.
    const auto gapAt = [&](std::size_t at, std::string_view space, std::size_t indent) {
        text += json.substr(done, at - done);
        depth <= linedDepth_ ? (text += '\n').append(2 * indent, ' ') : text += space;
        done = at;
    };
    for (std::size_t at = 0; at < json.size(); ++at) {
        if (const char sign = json[at]; sign == '"') {
            while (json[++at] != '"') {
                at += json[at] == '\\' ? 1 : 0;
            }
        } else if (sign == ':') {
            (text += json.substr(done, at + 1 - done)) += ' ';
            done = at + 1;
        } else if (sign == ',') {
            gapAt(at + 1, " ", depth);
        } else if ((sign == '[' && json[at + 1] == ']') || (sign == '{' && json[at + 1] == '}')) {
            ++at;
        } else if (sign == '[' || sign == '{') {
            gapAt(at + 1, "", ++depth);
        } else if (sign == ']' || sign == '}') {
            gapAt(at, "", depth - 1);
            --depth;
        }
    }
    text += json.substr(done);
}

std::string realText(float value) {
    std::array<char, 64> digits{};
    const auto result = std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::fixed);
    return {digits.data(), result.ptr};
}

} // namespace kindred
