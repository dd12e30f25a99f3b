// Source code has few letters beyond ASCII, too few for letter statistics. For Latin scripts the test is therefore
// whether one language's alphabet explains them all. Only other scripts, whose letters come in runs, go to uchardet.

#include "base/lists.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <array>
#include <functional>
#include <memory>
#include <span>
#include <uchardet/uchardet.h>

namespace kindred::ingest {
namespace {

constexpr std::size_t sampleSize = 8192;

/// Each list is by likelihood. Archives made on Windows have their names in a DOS code page.
constexpr std::array latinContent{"windows-1252", "windows-1250", "ISO-8859-2", "windows-1254",
                                  "windows-1257", "macintosh",    "IBM850",     "IBM852"};
constexpr std::array latinNames{"IBM437", "IBM850", "windows-1252", "IBM852", "windows-1250", "IBM857", "windows-1254"};

/// Icelandic lacks its rare "ý", which is how the very common Turkish "ı" looks in the wrong code page.
constexpr std::array<QStringView, 19> alphabets{
    u"áéíóúñüàèòïç", u"àâçéèêëîïôœùûü", u"äöüßé",           u"áàâãçéêíóôõú",     u"àèéìòù",    u"åäöé",  u"æøåé",
    u"áðéíóúþæö",    u"éëïöüè",         u"áčďéěíňóřšťúůýž", u"áäčďéíĺľňóôšťúýž", u"ąćęłńóśźż", u"čćđšž", u"áéíóöőúüű",
    u"ăâîşţ",        u"çğıİöşüâ",       u"ąčęėįšųūž",       u"āčēģīķļņšūž",      u"äöõüšž"};
constexpr QStringView marks = u"\u00a0‘’“”„–—…€£°±²³×÷«»©®§·•¿¡ºªµ´½";

/// The words that have a byte above 127.
std::string sampleOf(std::string_view bytes) {
    const auto inWord = [](char c) { return !isAscii(c) || c >= '@'; };
    std::string sample;
    for (auto at = bytes.begin(); at != bytes.end() && sample.size() < sampleSize;) {
        const auto end = std::find_if_not(at, bytes.end(), inWord);
        if (!std::all_of(at, end, isAscii)) {
            sample.append(at, at + std::min<std::ptrdiff_t>(end - at, sampleSize)).push_back(' ');
        }
        at = std::find_if(end, bytes.end(), inWord);
    }
    return sample;
}

/// Empty if the sample is not valid in that encoding.
QString tryDecoding(std::string_view sample, const char* encoding) {
    const QString text = toUtf16(sample, encoding).value_or(QString());
    return text.contains(QChar::ReplacementCharacter) || text.contains(u'\x1a') ? QString() : text;
}

/// How many characters beyond ASCII make sense, in the language that explains the most.
std::size_t plausibleCount(const QString& text) {
    std::size_t best = 0;
    for (const QStringView alphabet : alphabets) {
        std::size_t count = 0;
        for (qsizetype at = 0; at + 1 < text.size(); ++at) {
            const QChar letter = text[at];
            if (letter.unicode() < 0x80) {
                continue;
            }
            const QChar before = at > 0 ? text[at - 1] : u' ';
            const QChar after = text[at + 1];
            const bool known = alphabet.contains(letter.toLower()) || alphabet.contains(letter);
            const bool inWord = before.isLetter() && after.isLetter();
            const bool mark = marks.contains(letter) && (!inWord || QStringView(u"’´\u00a0").contains(letter));
            count += mark || (known && !(letter.isUpper() && before.isLower())) ? 1 : 0;
        }
        best = std::max(best, count);
    }
    return best;
}

struct Guess {
    const char* encoding = nullptr;
    std::size_t plausible = 0;
};

Guess bestLatin(std::string_view sample, std::span<const char* const> candidates) {
    Guess best{candidates.front()};
    for (const char* candidate : candidates) {
        if (const std::size_t count = plausibleCount(tryDecoding(sample, candidate)); count > best.plausible) {
            best = {candidate, count};
        }
    }
    return best;
}

/// Whether nearly all of it is letters that everyday text in one script uses.
bool readsAsScript(const QString& text, QChar::Script script) {
    qsizetype foreign = 0;
    qsizetype fitting = 0;
    QChar before;
    for (const QChar letter : text) {
        const char16_t code = letter.unicode();
        const bool russian = (code >= u'А' && code <= u'я') || QStringView(u"ёЁіІїєЄґјљњћђ").contains(letter);
        const bool kana = script == QChar::Script_Hiragana && code >= u'ぁ' && code <= u'ー';
        const bool usual = script == QChar::Script_Cyrillic ? russian : letter.script() == script || kana;
        const bool eastAsianMark = script != QChar::Script_Cyrillic && code >= 0x3000 && letter.isPunct();
        foreign += code >= 0x80 ? 1 : 0;
        fitting += (usual || eastAsianMark) && !(letter.isUpper() && before.isLower()) ? 1 : 0;
        before = letter;
    }
    if (script == QChar::Script_Hiragana) {
        return fitting * 4 > foreign; // The rest are kanji.
    }
    const bool shouted = script == QChar::Script_Cyrillic &&
                         std::ranges::count_if(text, [](QChar letter) { return letter.isUpper(); }) * 2 > foreign;
    return foreign > 0 && fitting * 20 >= foreign * 19 && !shouted;
}

std::string askUchardet(std::string_view sample) {
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    const std::string answer = lowered(uchardet_get_charset(detector.get()));
    // Each is mapped to the Windows code page that extends it.
    constexpr std::array<std::pair<std::string_view, const char*>, 17> trusted{{{"windows-1251", "windows-1251"},
                                                                                {"mac-cyrillic", "windows-1251"},
                                                                                {"koi8-r", "KOI8-R"},
                                                                                {"ibm866", "IBM866"},
                                                                                {"windows-1253", "windows-1253"},
                                                                                {"iso-8859-7", "windows-1253"},
                                                                                {"windows-1255", "windows-1255"},
                                                                                {"iso-8859-8", "windows-1255"},
                                                                                {"windows-1256", "windows-1256"},
                                                                                {"tis-620", "windows-874"},
                                                                                {"shift_jis", "Shift_JIS"},
                                                                                {"euc-jp", "EUC-JP"},
                                                                                {"gb18030", "GB18030"},
                                                                                {"big5", "Big5"},
                                                                                {"euc-kr", "EUC-KR"},
                                                                                {"uhc", "windows-949"},
                                                                                {"iso-8859-5", "ISO-8859-5"}}};
    const auto found = std::ranges::find(trusted, answer, [](const auto& pair) { return pair.first; });
    return found != trusted.end() && !tryDecoding(sample, found->second).isEmpty() ? found->second : "";
}

std::string bestOtherScript(std::string_view sample) {
    constexpr std::size_t enoughForStatistics = 60;
    std::string statistical = askUchardet(sample);
    if (!statistical.empty() && sample.size() >= enoughForStatistics) {
        return statistical;
    }
    constexpr std::array<std::pair<const char*, QChar::Script>, 8> candidates{{{"Shift_JIS", QChar::Script_Hiragana},
                                                                               {"windows-1251", QChar::Script_Cyrillic},
                                                                               {"IBM866", QChar::Script_Cyrillic},
                                                                               {"KOI8-R", QChar::Script_Cyrillic},
                                                                               {"EUC-JP", QChar::Script_Hiragana},
                                                                               {"EUC-KR", QChar::Script_Hangul},
                                                                               {"Shift_JIS", QChar::Script_Han},
                                                                               {"GB18030", QChar::Script_Han}}};
    for (const auto& [encoding, script] : candidates) {
        if (readsAsScript(tryDecoding(sample, encoding), script)) {
            return encoding;
        }
    }
    return statistical;
}

} // namespace

std::string guessCodePage(std::string_view bytes, TextKind kind) {
    const std::string sample = sampleOf(bytes);
    const auto high = countIf(sample, std::not_fn(isAscii));
    const auto letters = countIf(sample, isLetter);
    std::size_t inRuns = 0;
    for (std::size_t at = 1; at < sample.size(); ++at) {
        inRuns += !isAscii(sample[at]) && !isAscii(sample[at - 1]) ? 1 : 0;
    }
    const Guess latin = kind == TextKind::Content ? bestLatin(sample, latinContent) : bestLatin(sample, latinNames);
    // In Shift JIS and Big5 the second byte of a letter may be ASCII, so their runs are broken but dense.
    if ((inRuns * 3 >= high || (high > 2 && high >= letters)) &&
        (latin.plausible < high || (high > 2 * letters && inRuns > 2))) {
        if (std::string other = bestOtherScript(sample); !other.empty()) {
            return other;
        }
    }
    return latin.encoding;
}

} // namespace kindred::ingest
