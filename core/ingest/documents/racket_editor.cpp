// DrRacket saves a program that holds a picture or a comment box in its editor's format, WXME: a stream of numbers and
// byte strings. Tables of styles come first, and are much the same in every such file. The program is then cut into
// snips, each a few numbers and a string. Only those of plain text are wanted, and they are known by their numbers.

#include "base/error.h"
#include "ingest/documents/document.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <charconv>

namespace kindred::ingest {
namespace {

class SnipReader {
public:
    SnipReader(std::string_view bytes, const Control& control) : rest_(bytes), writer_(control) {}

    Document run() && {
        for (skipSpace(); !rest_.empty(); skipSpace()) {
            writer_.checkpoint();
            if (rest_.starts_with("#\"") || rest_.starts_with('(')) {
                addSnip(rest_.starts_with('(') ? longString() : quotedString());
                numbers_.clear();
            } else {
                numbers_.push_back(take(rest_.find_first_of(" \t\r\n", 1)));
            }
        }
        Document document = std::move(writer_).finish();
        if (document.cells.empty()) {
            throw Error(tr("in DrRacket's editor format, and no program was found in it: save it as text"));
        }
        document.cells.clear();
        document.language = languageNamed("scheme");
        return document;
    }

private:
    std::string_view take(std::size_t count) {
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    void skipSpace() { take(rest_.find_first_not_of(" \t\r\n")); }

    std::string quotedString() {
        std::string bytes;
        for (take(2); !rest_.empty() && !rest_.starts_with('"');) {
            const char byte = take(1)[0];
            bytes += byte == '\\' && !rest_.empty() ? escapedByte() : byte;
        }
        take(1);
        return bytes;
    }

    char escapedByte() {
        unsigned value = 0;
        const std::string_view digits = rest_.substr(0, 3);
        const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), value, 8).ptr;
        if (!take(static_cast<std::size_t>(end - digits.data())).empty()) {
            return static_cast<char>(value);
        }
        const char letter = take(1)[0];
        return letter == 'n' ? '\n' : letter == 't' ? '\t' : letter == 'r' ? '\r' : letter;
    }

    /// Several strings in brackets, which are one.
    std::string longString() {
        std::string bytes;
        take(1);
        for (skipSpace(); rest_.starts_with("#\""); skipSpace()) {
            bytes += quotedString();
        }
        take(rest_.starts_with(')') ? 1 : 0);
        return bytes;
    }

    /// A text snip's numbers end with its class, which is 0, its style, its flags and its length. Before them stands
    /// the 0 that ends the snip before or, at the start of an editor, the number of its snips.
    void addSnip(const std::string& bytes) {
        constexpr std::size_t usual = 5;
        if (numbers_.size() < usual || numbers_[numbers_.size() - 4] != "0" ||
            numbers_.back() != std::to_string(bytes.size()) || bytes.find('\0') != std::string::npos ||
            !isUtf8(bytes)) {
            return;
        }
        if (numbers_.size() > usual) {
            inBox_ = started_ && numbers_[numbers_.size() - usual] != "0"; // A comment box is an editor of its own.
        }
        started_ = true;
        writer_.add(inBox_ ? std::string_view() : bytes);
    }

    std::string_view rest_;
    DocumentWriter writer_;
    std::vector<std::string_view> numbers_; ///< Since the last string.
    bool started_ = false;
    bool inBox_ = false;
};

} // namespace

bool startsRacketEditor(std::string_view bytes) {
    return bytes.starts_with(R"(#reader(lib"read.ss""wxme")WXME01)") || bytes.starts_with("WXME01");
}

Document readRacketEditor(std::string_view bytes, const Control& control) {
    return SnipReader(bytes, control).run();
}

} // namespace kindred::ingest
