// An encoding is settled by the surest sign first: a byte-order mark, the NULs of UTF-16, valid UTF-8, a declaration.
// Only then is it guessed, as guessing is often wrong on short texts. Clean UTF-8 costs two passes and no copy.

#include "ingest/text/decode.h"

#include "base/platform.h"
#include "ingest/text/strings.h"

#include <QRegularExpression>
#include <QStringDecoder>

#include <algorithm>
#include <array>

namespace kindred::ingest {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8Mark = "\xef\xbb\xbf";

/// The length of the valid sequence that starts with this byte above 127, or 0.
std::size_t sequenceLength(std::string_view bytes) {
    const auto lead = static_cast<unsigned char>(bytes[0]);
    const std::size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    return lead >= 0xc2 && length <= bytes.size() && isUtf8(bytes.substr(0, length)) ? length : 0;
}

/// UTF-8 that was cut short, or into which a few legacy letters were pasted.
bool isMostlyUtf8(std::string_view bytes) {
    std::size_t good = 0;
    std::size_t bad = 0;
    for (std::size_t at = 0; at < bytes.size(); ++at) {
        if (!isAscii(bytes[at])) {
            const std::size_t length = sequenceLength(bytes.substr(at));
            ++(length == 0 ? bad : good);
            at += length == 0 ? 0 : length - 1;
        }
    }
    return good >= 2 * bad;
}

std::string throughQt(std::string_view bytes, const std::string& encoding) {
    const std::optional<QString> text = toUtf16(bytes, encoding);
    return (text ? *text : QString::fromLatin1(QByteArrayView(bytes))).toStdString();
}

/// Keeps the valid sequences, and reads every other byte as Western European.
std::string mendUtf8(std::string_view bytes) {
    std::array<std::string, 128> legacy;
    std::string text;
    for (std::size_t at = 0; at < bytes.size();) {
        if (const std::size_t length = isAscii(bytes[at]) ? 1 : sequenceLength(bytes.substr(at)); length > 0) {
            text += bytes.substr(at, length);
            at += length;
            continue;
        }
        std::string& letter = legacy[bytes[at] & 0x7f];
        if (letter.empty()) {
            letter = throughQt(bytes.substr(at, 1), "windows-1252");
        }
        text += letter;
        ++at;
    }
    return text;
}

/// By a byte-order mark, or else by the NULs. Code is mostly ASCII, so in UTF-16 and UTF-32 they fall in a steady
/// pattern.
std::string wideEncoding(std::string_view bytes) {
    constexpr std::array byteOrderMarks{std::pair{"\xff\xfe\0\0"sv, "UTF-32LE"},
                                        std::pair{"\0\0\xfe\xff"sv, "UTF-32BE"}, std::pair{"\xff\xfe"sv, "UTF-16LE"},
                                        std::pair{"\xfe\xff"sv, "UTF-16BE"}};
    for (const auto& [mark, name] : byteOrderMarks) {
        if (bytes.starts_with(mark)) {
            return name;
        }
    }
    if (bytes.find('\0') == std::string_view::npos) {
        return {};
    }
    std::array<std::size_t, 16> patterns{}; // Of four bytes, with a bit for each that is not NUL.
    for (std::size_t at = 0; at + 4 <= bytes.size(); at += 4) {
        unsigned pattern = 0;
        for (std::size_t place = 0; place < 4; ++place) {
            pattern = pattern * 2 + (bytes[at + place] != 0 ? 1 : 0);
        }
        ++patterns[pattern];
    }
    constexpr std::array shapes{std::pair{0b1010U, "UTF-16LE"}, std::pair{0b0101U, "UTF-16BE"},
                                std::pair{0b1000U, "UTF-32LE"}, std::pair{0b0001U, "UTF-32BE"}};
    for (const auto& [pattern, name] : shapes) {
        if (patterns[pattern] * 4 > bytes.size() / 4 - patterns[0]) {
            return name;
        }
    }
    return {};
}

/// Only where a language puts one, since ordinary code names encodings too: `open(name, encoding="cp037")`.
std::string namedInDeclaration(std::string_view bytes) {
    static const QRegularExpression declaration(
        // Python, Ruby and editors: a comment on one of the first two lines.
        R"(\A(?:.*\n)?[ \t]*(?:#|(?://|/\*|;|%|--).*(?:-\*-|vim?:)).*?coding[:=][ \t]*([-\w.]+))"
        // XML, CSS and HTML.
        R"(|\A\s*(?:<\?xml[^>]*encoding=|@charset |(?=<)[\s\S]*?<meta[^>]*charset=)["']?([-\w.]+))",
        QRegularExpression::CaseInsensitiveOption);
    constexpr std::size_t reach = 1024; // As far as a browser looks.
    const auto match = declaration.match(QString::fromLatin1(QByteArrayView(bytes.substr(0, reach))));
    return match.captured(match.lastCapturedIndex()).toStdString();
}

/// Empty unless the text makes sense in it: the declaration itself is ASCII, and no byte becomes a control character.
std::string declaredEncoding(std::string_view bytes) {
    const std::string name = namedInDeclaration(bytes);
    std::string encoding = knownEncoding(name);
    if (encoding.empty() || encoding == "UTF-8" || throughQt(name, encoding) != name) {
        return {};
    }
    const auto isNonsense = [](QChar letter) {
        return letter == QChar::ReplacementCharacter || letter == u'\x1a' || (letter >= u'\x80' && letter <= u'\x9f');
    };
    return std::ranges::any_of(QString::fromStdString(throughQt(bytes, encoding)), isNonsense) ? "" : encoding;
}

} // namespace

bool isUtf8(std::string_view bytes) {
    return QByteArrayView(bytes).isValidUtf8();
}

bool isBinary(std::string_view bytes) {
    if (startsWithAny(bytes, {"%PDF-", "PK\3\4", "\x89PNG", "\177ELF", "\xca\xfe\xba\xbe", "\xd0\xcf\x11\xe0"})) {
        return true;
    }
    const std::string_view head = bytes.substr(0, 512);
    unsigned controls = 0;
    unsigned nuls = 0;
    for (const char c : head) {
        const auto byte = static_cast<unsigned char>(c);
        controls += byte != 0 && byte < ' ' && (byte < '\t' || byte > '\r') ? 1 : 0;
        nuls += byte == 0 ? 1 : 0;
    }
    return controls > 2 && controls * 16 > head.size() - nuls && wideEncoding(bytes).empty();
}

std::string evidentEncoding(std::string_view bytes) {
    if (std::string wide = wideEncoding(bytes); !wide.empty()) {
        return wide;
    }
    return isUtf8(bytes) || bytes.starts_with(utf8Mark) || isMostlyUtf8(bytes) ? "UTF-8" : declaredEncoding(bytes);
}

std::optional<QString> toUtf16(std::string_view bytes, const std::string& encoding) {
    if (QStringDecoder decoder(encoding.c_str(), QStringDecoder::Flag::Stateless); decoder.isValid()) {
        return QString(decoder(QByteArrayView(bytes)));
    }
    const std::optional<std::u16string> text = decodeWithSystem(bytes, encoding);
    return text ? std::optional(QString::fromStdU16String(*text)) : std::nullopt;
}

std::string convert(std::string_view bytes, const std::string& encoding) {
    return encoding == "UTF-8" ? mendUtf8(bytes) : throughQt(bytes, encoding);
}

Decoded decode(std::string bytes, std::string encoding) {
    encoding = encoding.empty() ? evidentEncoding(bytes) : encoding;
    encoding = encoding.empty() ? guessCodePage(bytes, TextKind::Content) : encoding;
    Decoded result{encoding == "UTF-8" && isUtf8(bytes) ? std::move(bytes) : convert(bytes, encoding)};
    result.encoding = std::move(encoding);
    if (result.text.starts_with(utf8Mark)) {
        result.text.erase(0, utf8Mark.size());
    }
    if (result.text.find('\0') != std::string::npos) {
        result.removedNuls = std::erase(result.text, '\0');
        result.text.shrink_to_fit();
    }
    return result;
}

std::string knownEncoding(std::string_view name) {
    std::string plain = lowered(name);
    std::erase_if(plain, [](char c) { return c == '-' || c == '_'; });
    if (plain == "utf8" || plain == "utf8sig") {
        return "UTF-8";
    }
    const std::string given(name);
    const bool known = !name.empty() && std::ranges::all_of(name, isAscii) && toUtf16({}, given);
    return known ? given : std::string();
}

} // namespace kindred::ingest
