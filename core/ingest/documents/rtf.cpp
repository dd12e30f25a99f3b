// RTF is text with control words and groups in it. Only the few words that stand for characters matter here, and the
// groups that hold something other than the body. One pass, with a stack for the groups.

#include "ingest/documents/document.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace kindred::ingest {
namespace {

struct RtfCharacter {
    std::string_view word;
    char16_t letter = 0;
};

constexpr auto rtfCharacters = std::to_array<RtfCharacter>({{"line", u'\n'},
                                                            {"tab", u'\t'},
                                                            {"lquote", u'‘'},
                                                            {"rquote", u'’'},
                                                            {"ldblquote", u'“'},
                                                            {"rdblquote", u'”'},
                                                            {"endash", u'–'},
                                                            {"emdash", u'—'},
                                                            {"enspace", u' '},
                                                            {"emspace", u' '},
                                                            {"bullet", u'•'},
                                                            {"~", u' '},
                                                            {"_", u'-'},
                                                            {"\\", u'\\'},
                                                            {"{", u'{'},
                                                            {"}", u'}'}});

/// Words that begin a group which is not the body's text. `*` marks any other that a reader may pass over.
constexpr std::string_view rtfSideGroups =
    " * fonttbl colortbl stylesheet info pict object fldinst listtext pntext footnote header headerl headerr headerf"
    " footer footerl footerr footerf deleted nonshppict shprslt ";

class RtfReader {
public:
    RtfReader(std::string_view bytes, const Control& control) : rest_(bytes), writer_(control) {}

    Document run() && {
        while (!rest_.empty()) {
            const char byte = take();
            if (byte == '{') {
                groups_.push_back(groups_.back());
            } else if (byte == '}' && groups_.size() > 1) {
                closeGroup();
            } else if (byte == '\\' && !rest_.empty()) {
                readControl();
            } else if (byte != '\r' && byte != '\n') {
                addByte(byte);
            }
        }
        flush();
        return std::move(writer_).finish();
    }

private:
    struct Group {
        bool isBody = true;
        bool inShape = false;            ///< A drawing in the body, which is passed over but for its text box.
        std::uint8_t fallbackLength = 1; ///< The characters after a `\u` that repeat it for old readers.
    };

    char take() {
        const char byte = rest_.front();
        rest_.remove_prefix(1);
        return byte;
    }

    void closeGroup() {
        const bool endsBox = groups_.back().isBody && !groups_[groups_.size() - 2].isBody;
        groups_.pop_back();
        if (endsBox) {
            endParagraph();
        }
    }

    void endParagraph() {
        flush();
        writer_.endCell();
    }

    void skip(std::size_t count) { rest_.remove_prefix(std::min(count, rest_.size())); }

    void addByte(char byte) {
        if (fallbackLeft_ > 0) {
            --fallbackLeft_;
        } else if (groups_.back().isBody) {
            bytes_ += byte;
        }
    }

    /// Bytes are decoded in runs, since a letter may take two.
    void decodeBytes() {
        const bool isPlain = std::ranges::all_of(bytes_, isAscii);
        text_ +=
            isPlain ? QString::fromLatin1(bytes_) : toUtf16(bytes_, codePage_).value_or(QString::fromLatin1(bytes_));
        bytes_.clear();
    }

    void addLetter(char16_t letter) {
        if (groups_.back().isBody) {
            decodeBytes();
            text_ += QChar(letter == 0x2028 ? u'\n' : letter); // TextEdit's line break.
        }
    }

    void flush() {
        decodeBytes();
        writer_.add(convert(text_.toStdString(), "UTF-8"));
        text_.clear();
    }

    void readControl() {
        writer_.checkpoint();
        const auto letters = static_cast<std::size_t>(std::ranges::find_if_not(rest_, isLetter) - rest_.begin());
        const std::string_view word = rest_.substr(0, std::max<std::size_t>(letters, 1));
        skip(word.size());
        int number = 0;
        if (word == "'") {
            const std::string_view digits = rest_.substr(0, 2);
            std::from_chars(digits.data(), digits.data() + digits.size(), number, 16);
            skip(2);
            addByte(static_cast<char>(number));
            return;
        }
        if (letters > 0) {
            skip(static_cast<std::size_t>(std::from_chars(rest_.data(), rest_.data() + rest_.size(), number).ptr -
                                          rest_.data()));
            skip(rest_.starts_with(' ') ? 1 : 0);
        }
        obey(word, number);
    }

    void obey(std::string_view word, int number) {
        if (const auto character = std::ranges::find(rtfCharacters, word, &RtfCharacter::word);
            character != rtfCharacters.end()) {
            addLetter(character->letter);
        } else if (word == "u") {
            addLetter(static_cast<char16_t>(number));
            fallbackLeft_ = groups_.back().fallbackLength;
        } else if (word == "uc") {
            groups_.back().fallbackLength = static_cast<std::uint8_t>(number);
        } else if (word == "bin") {
            skip(static_cast<std::size_t>(std::max(number, 0)));
        } else if (word == "ansicpg") {
            codePage_ = "windows-" + std::to_string(number);
        } else if (isListed(word, rtfSideGroups)) {
            groups_.back().isBody = false;
            groups_.back().inShape = groups_.back().inShape && word == "*";
        } else if (isListed(word, " shpinst do ") && groups_.size() > 1) {
            groups_.back().inShape = groups_.back().inShape || groups_[groups_.size() - 2].isBody;
        } else if (isListed(word, " shptxt dptxbxtext ") && groups_.back().inShape) {
            groups_.back().isBody = true;
            endParagraph();
        } else if (groups_.back().isBody && isListed(word, " par cell sect page \n \r ")) {
            endParagraph();
        }
    }

    std::string_view rest_;
    DocumentWriter writer_;
    std::vector<Group> groups_{Group{}};
    std::string codePage_ = "windows-1252";
    std::string bytes_; ///< Not yet decoded. They follow `text_`.
    QString text_;      ///< Of the present paragraph.
    unsigned fallbackLeft_ = 0;
};

} // namespace

Document readRtf(std::string_view bytes, const Control& control) {
    return RtfReader(bytes, control).run();
}

} // namespace kindred::ingest
