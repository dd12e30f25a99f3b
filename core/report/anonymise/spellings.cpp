#include "report/anonymise/spellings.h"

#include <QHash>
#include <QRegularExpression>
#include <QStringList>

namespace kindred {
namespace {

constexpr qsizetype spellingCount = 3;

/// Each letter, and then up to three ways to type it, of which the last stands for those that are not given.
const QHash<char32_t, QStringList>& waysToType() {
    static const QHash<char32_t, QStringList> ways = [] {
        const QString table = "ä,a,ae ö,o,oe ü,u,ue ß,ss å,a,aa ø,o,oe æ,ae,ae,a œ,oe đ,d,dj ð,d þ,th ł,l ı,i "
                              "а,a б,b в,v,v,w г,g,h,g ґ,g д,d ђ,dj,d е,e ё,e,yo,jo є,ye,ie,je ж,zh,zh,z з,z и,i,y,i "
                              "і,i ї,yi,i,ji й,y,i,j "
                              "ј,j к,k л,l љ,lj м,m н,n њ,nj о,o п,p р,r с,s т,t ћ,c у,u ф,f х,kh,kh,h ц,ts,ts,c "
                              "ч,ch,ch,c џ,dz ш,sh,sh,s "
                              "щ,shch,shch,sch ъ, ы,y ь, э,e ю,yu,iu,ju я,ya,ia,ja "
                              "α,a β,v,b γ,g δ,d ε,e ζ,z η,i,e θ,th ι,i κ,k λ,l μ,m ν,n ξ,x ο,o π,p ρ,r σ,s τ,t "
                              "υ,u,y,v φ,f,ph,f χ,ch,h ψ,ps ω,o";
        QHash<char32_t, QStringList> all;
        for (const QString& entry : table.split(u' ')) {
            all[entry[0].unicode()] = entry.sliced(2).split(u',');
        }
        return all;
    }();
    return ways;
}

QString typed(char32_t letter, qsizetype way) {
    if (const auto ways = waysToType().find(QChar::toCaseFolded(letter)); ways != waysToType().end()) {
        return ways->value(way, ways->back());
    }
    const QString own = QString::fromUcs4(&letter, 1);
    QString parts = own.normalized(QString::NormalizationForm_KD);
    parts = parts.removeIf([](QChar part) { return part.isMark(); }).toCaseFolded();
    return parts.size() == 1 && parts != own ? typed(parts[0].unicode(), way) : parts;
}

} // namespace

void appendFolded(std::string& folded, char32_t letter) {
    if (letter < 0x80) {
        folded += static_cast<char>(QChar::toCaseFolded(letter));
    } else {
        folded += typed(letter, 0).toStdString();
    }
}

std::vector<std::string> spellingsOf(std::string_view name) {
    std::vector<std::string> spellings{std::string(name)};
    const QString written = QString::fromUtf8(name).normalized(QString::NormalizationForm_C);
    for (qsizetype way = 1; way < spellingCount && written.size() != std::ssize(name); ++way) {
        QString spelling;
        for (const char32_t letter : written.toUcs4()) {
            spelling += typed(letter, way);
        }
        spellings.push_back(spelling.toStdString());
    }
    // A platform may have "Mueller" where the student writes "Müller". Shorter names would become other words.
    static const QRegularExpression speltOut(
        R"((?i)(?|(?<=[aou])e|(?<=a)a)(?=[a-z]{2})(?<=[a-z]{3}|\b..(?=[a-z]{3})))");
    if (const QString shorter = QString(written).remove(speltOut); shorter != written) {
        spellings.push_back(shorter.toStdString());
    }
    return spellings;
}

} // namespace kindred
