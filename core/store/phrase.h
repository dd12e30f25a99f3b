#pragma once

// How messages and reports are put together, in this layer and all that use it.

#include "base/disk.h"

#include <QCoreApplication>
#include <QStringList>

#include <concepts>
#include <functional>

namespace kindred {

/// Text for people, from whatever holds it: UTF-8, a path, or a count, which reads "1,204".
class Words : public QString {
public:
    Words() = default;
    Words(QString text) : QString(std::move(text)) {}
    Words(const char* utf8) : QString(utf8) {}
    Words(std::string_view utf8) : QString(fromUtf8(QByteArrayView(utf8))) {}
    Words(const std::string& utf8) : QString(fromStdString(utf8)) {}
    Words(const std::filesystem::path& path) : Words(utf8Of(path)) {}
    Words(std::integral auto count) : QString(number(count)) {
        for (qsizetype comma = size() - 3; comma > 0; comma -= 3) {
            insert(comma, u',');
        }
    }
};

/// Translates the pattern, and puts the Words of the parts for %1, %2 and so on.
QString phrase(const char* pattern, const auto&... parts) {
    QString text = QCoreApplication::translate("kindred", pattern);
    if constexpr (sizeof...(parts) > 0) {
        text = text.arg(QString(Words(parts))...);
    }
    return text;
}

QStringList wordsOfEach(const auto& items, auto wordsOfItem) {
    QStringList all;
    for (const auto& item : items) {
        all << Words(std::invoke(wordsOfItem, item));
    }
    return all;
}

} // namespace kindred
