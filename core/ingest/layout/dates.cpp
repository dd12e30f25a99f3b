#include "ingest/layout/dates.h"

#include "ingest/text/strings.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <charconv>

namespace kindred::ingest {

Time parseTime(std::string_view text) {
    static const QRegularExpression inWords(
        R"(^(?:(\d\d?)\.? )?(\pL{3})[\pL.]*,? (?:(\d\d?),? )?(\d{4}),? (\d\d?)\D?(\d\d)\h*([AaPp])?)");
    std::array<int, 6> numbers{};
    std::size_t count = 0;
    if (const QRegularExpressionMatch found = inWords.match(QString::fromUtf8(text)); found.hasMatch()) {
        const auto month =
            QString("jan feb mar apr may jun jul aug sep oct nov dec").indexOf(found.captured(2).toLower());
        const auto number = [&](int group) { return found.captured(group).toInt(); };
        const QString half = found.captured(7).toLower();
        numbers = {number(4), month < 0 ? 0 : static_cast<int>(month / 4 + 1), number(1) + number(3),
                   half.isEmpty() ? number(5) : number(5) % 12 + (half == "p" ? 12 : 0), number(6)};
        count = numbers.size();
    }
    for (const std::string_view piece : split(text.substr(0, 19), "-/:._ T")) {
        if (count < numbers.size() && isDigit(piece[0])) {
            std::from_chars(piece.data(), piece.data() + std::min<std::size_t>(piece.size(), 4), numbers[count++]);
        }
    }
    using namespace std::chrono;
    const year_month_day date = year(numbers[0]) / std::min(numbers[1], 99) / std::min(numbers[2], 99);
    if (count < 5 || !date.ok() || numbers[0] < 1970) {
        return std::nullopt;
    }
    return sys_days(date) + hours(numbers[3]) + minutes(numbers[4]) + seconds(numbers[5]);
}

} // namespace kindred::ingest
