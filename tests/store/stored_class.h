#pragma once

#include "store/case_file.h"
#include "tests/report/invented_class.h"

#include <QFile>

#include <algorithm>

#ifdef Q_OS_UNIX
#include <csignal>
#include <sys/resource.h>
#endif

namespace kindred::test {

inline bool sameFile(const FilePtr& a, const FilePtr& b) {
    const auto fields = [](const SourceFile& file) {
        return std::tie(file.path, file.language, file.encoding, file.text, file.tokens, file.sha256, file.superseded,
                        file.origin, file.cellUnit);
    };
    return fields(*a) == fields(*b) && std::ranges::equal(a->cells, b->cells, [](Cell x, Cell y) {
               return x.number == y.number && x.bytes == y.bytes;
           });
}

inline bool sameWork(const Submission& a, const Submission& b) {
    return std::tie(a.name, a.aliases, a.handedIn, a.reference, a.section) ==
               std::tie(b.name, b.aliases, b.handedIn, b.reference, b.section) &&
           std::ranges::equal(a.files, b.files, sameFile);
}

inline QByteArray contentsOf(const std::filesystem::path& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

inline void overwrite(const std::filesystem::path& path, const QByteArray& bytes) {
    QFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size()) {
        qFatal("cannot write a test file");
    }
}

/// As SQLite's header gives it.
inline int formatOf(const std::filesystem::path& path) {
    return contentsOf(path).at(63);
}

/// The message of the Error that the call throws, or nothing.
inline QString refusalOf(const std::function<void()>& call) {
    try {
        call();
    } catch (const std::runtime_error& error) {
        return error.what();
    }
    return {};
}

/// The same, while no file can grow beyond so many bytes. None where the system has no such limit.
inline std::optional<QString> refusalWithRoomFor([[maybe_unused]] qsizetype bytes,
                                                 [[maybe_unused]] const std::function<void()>& call) {
#ifdef Q_OS_UNIX
    rlimit unlimited{};
    getrlimit(RLIMIT_FSIZE, &unlimited);
    std::signal(SIGXFSZ, SIG_IGN);
    const rlimit full{static_cast<rlim_t>(bytes), unlimited.rlim_max};
    setrlimit(RLIMIT_FSIZE, &full);
    QString refusal = refusalOf(call);
    setrlimit(RLIMIT_FSIZE, &unlimited);
    return refusal;
#else
    return std::nullopt;
#endif
}

} // namespace kindred::test
