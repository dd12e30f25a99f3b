#include "ingest/layout/dates.h"

#include "ingest/text/strings.h"

#include <QLocale>
#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>

namespace kindred::ingest {
namespace {

using namespace std::chrono;

/// From 1. It is 0 if the word starts no month's name.
int monthNamed(const QString& word) {
    static const auto names = [] {
        std::array<QStringList, 12> byMonth;
        for (const char* language :
             {"en", "de", "fr", "es", "pt", "it", "nl", "sv", "ca", "da", "pl", "cs", "fi", "tr", "ru"}) {
            const QLocale locale(QString::fromLatin1(language));
            for (int month = 1; month <= 12; ++month) {
                byMonth[month - 1] << locale.monthName(month) << locale.monthName(month, QLocale::ShortFormat)
                                   << locale.standaloneMonthName(month);
            }
        }
        return byMonth;
    }();
    const auto* const found = std::ranges::find_if(names, [&](const QStringList& spellings) {
        return std::ranges::any_of(spellings,
                                   [&](const QString& name) { return name.startsWith(word, Qt::CaseInsensitive); });
    });
    return found == names.end() ? 0 : static_cast<int>(found - names.begin()) + 1;
}

/// Of "21:02:38", "9_26 PM", "926 PM" or "210238", after any words. Midnight if there is none.
std::optional<seconds> timeOfDay(const QString& text) {
    static const QRegularExpression clock(
        R"(^[^\d+]*(?|(\d\d?)[-_.:h ](\d\d)(?:[-_.:](\d\d))?|(\d\d)(\d\d)(\d\d)\d*|(\d\d?)(\d\d)))"
        R"((?:[\h_]*([AaPp])\.?\h?[Mm])?)");
    const QRegularExpressionMatch found = clock.match(text);
    const auto number = [&](int group) { return found.capturedView(group).toInt(); };
    const QString half = found.captured(4).toLower();
    const int hour = half.isEmpty() ? number(1) : number(1) % 12 + (half == u'p' ? 12 : 0);
    const bool valid = hour < 24 && number(2) < 60 && number(3) <= 60;
    return valid ? std::optional(hours(hour) + minutes(number(2)) + seconds(number(3))) : std::nullopt;
}

struct DateForm {
    QRegularExpression expression; ///< With the groups y, d and either m or name.
    bool eitherOrder = false;      ///< d and m may have changed places.
};

const std::vector<DateForm>& dateForms() {
    using Regex = QRegularExpression;
    static const std::vector<DateForm> forms{
        {Regex(R"(^(?<y>\d{4})[-/._ ](?<m>\d\d?)[-/._ ](?<d>\d\d?)(?!\d))")},
        {Regex(R"(^(?<y>20\d\d)(?<m>\d\d)(?<d>\d\d)(?=(?:\d{4}|\d{6}|\d{9})?(?!\d)))")},
        // Nobody who writes dates with dots puts the month first.
        {Regex(R"(^(?<d>\d\d?)\. ?(?<m>\d\d?)\. ?(?<y>\d{4}|\d\d)(?!\d))")},
        {Regex(R"(^(?|(?<d>\d\d?)[-/_](?<m>\d\d?)[-/_](?<y>\d{4})|(\d\d?)/(\d\d?)/(\d\d))(?!\d))"), true},
        {Regex(R"(^\D*(?<d>\d\d?)(?:st|nd|rd|th|er)?(?:\.? (?:de |of )?|[-/])(?<name>\pL{3,})[.,]*(?: de |[-/ ]))"
               R"((?<y>\d{4}|\d\d)(?![\d:]))")},
        {Regex(R"(^(?:\D* )?(?<name>\pL{3,})[.,]* (?<d>\d\d?)(?:st|nd|rd|th)?,? (?<y>\d{4})(?!\d))")},
    };
    return forms;
}

} // namespace

Time parseTime(std::string_view text, DayOrder order) {
    constexpr std::size_t longest = 80; // With a weekday, a month in words and a time zone.
    const QString written = QString::fromUtf8(text.substr(0, longest)).simplified();
    for (const DateForm& form : written.isEmpty() ? std::span<const DateForm>() : dateForms()) {
        const QRegularExpressionMatch found = form.expression.match(written);
        if (!found.hasMatch()) {
            continue;
        }
        const int y = found.capturedView(u"y").toInt();
        int m = found.hasCaptured(u"name") ? monthNamed(found.captured(u"name")) : found.capturedView(u"m").toInt();
        int d = found.capturedView(u"d").toInt();
        if (form.eitherOrder && order == DayOrder::Unknown && d != m && d <= 12 && m <= 12) {
            return std::nullopt;
        }
        if (form.eitherOrder && (order == DayOrder::MonthFirst || (order == DayOrder::Unknown && m > 12))) {
            std::swap(d, m);
        }
        const year_month_day date = year(y < 100 ? 2000 + y : y) / m / d;
        const std::optional<seconds> time = timeOfDay(written.mid(found.capturedEnd()));
        return date.ok() && date.year() >= 1970y && time ? Time(sys_days(date) + *time) : std::nullopt;
    }
    return std::nullopt;
}

DayOrder dayOrderOf(std::span<const std::string> texts) {
    const auto needs = [&](DayOrder order, DayOrder other) {
        return std::ranges::any_of(
            texts, [&](const std::string& text) { return parseTime(text, order) && !parseTime(text, other); });
    };
    const bool dayFirst = needs(DayOrder::DayFirst, DayOrder::MonthFirst);
    const bool monthFirst = needs(DayOrder::MonthFirst, DayOrder::DayFirst);
    return dayFirst == monthFirst ? DayOrder::Unknown : dayFirst ? DayOrder::DayFirst : DayOrder::MonthFirst;
}

Attempt parseAttempt(std::string_view text, DayOrder order) {
    Attempt attempt{parseTime(text, order)};
    if (attempt.time || text.empty()) {
        return attempt;
    }
    attempt.number = std::numeric_limits<std::uint64_t>::max();
    if (const std::size_t last = text.find_last_of("0123456789"); last != std::string_view::npos) {
        const std::size_t first = text.find_last_not_of("0123456789", last) + 1;
        std::from_chars(text.data() + first, text.data() + last + 1, attempt.number);
    }
    attempt.label = text;
    return attempt;
}

} // namespace kindred::ingest
