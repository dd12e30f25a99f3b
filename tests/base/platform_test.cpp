#include "base/disk.h"
#include "base/platform.h"

#include <QDir>
#include <QTemporaryDir>
#include <QTest>

#include <algorithm>
#include <array>
#include <fstream>
#ifdef __GLIBC__
#include <pthread.h>
#endif

using namespace kindred;
namespace fs = std::filesystem;

class PlatformTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void decodesLegacyCodePagesWithoutQt() {
        const auto decoded = [](std::string_view bytes, const char* encoding) {
            return QString::fromStdU16String(decodeWithSystem(bytes, encoding).value_or(u"unknown"));
        };
        QCOMPARE(decoded("\x80 caf\xe9", "windows-1252"), "€ café");
        QCOMPARE(decoded("\xf1\xf3\xec\xec\xe0", "cp1251"), "сумма");
        QCOMPARE(decoded("\xb3\xf3\x64\xbc", "ISO-8859-2"), "łódź");
        QCOMPARE(decoded("M\x81ller", "IBM437"), "Müller");
        QCOMPARE(decoded("\xf9\xec\xe5\xed", "windows-1255"), "שלום");
        QCOMPARE(decoded("\xc7\xd5", "windows-949"), "합");
        QCOMPARE(decoded("\x8d\x87\x8c\x76", "Shift_JIS"), "合計");
        QCOMPARE(decoded("\x8d\x87\x8c;\x8c", "Shift_JIS"), "合\ufffd;\ufffd");
        QCOMPARE(decoded("", "KOI8-R"), "");
        QCOMPARE(decoded("a", "no-such-page"), "unknown");
    }

    void seesHowMuchMemoryAProcessHolds() {
        constexpr std::size_t bytes = 64 << 20;
        const std::uint64_t before = memoryOfProcess(QCoreApplication::applicationPid());
        const QByteArray held(bytes, 'x');
        QCOMPARE_GT(memoryOfProcess(QCoreApplication::applicationPid()), before + bytes / 2);
        QCOMPARE(memoryOfProcess(-1), 0U);
    }

    void givesAThreadALargeStack() {
#ifdef __GLIBC__ // Here the system's default can be made as small as a Mac's.
        pthread_attr_t small;
        pthread_attr_init(&small);
        pthread_attr_setstacksize(&small, 512 << 10);
        QCOMPARE(pthread_setattr_default_np(&small), 0);
        pthread_attr_destroy(&small);
#endif
        std::ptrdiff_t filled = 0;
        {
            const Thread thread([&] {
                std::array<char, Thread::stackBytes / 2> onStack{};
                filled = std::ranges::count(onStack, 0);
            });
        }
        QCOMPARE(filled, std::ptrdiff_t{Thread::stackBytes / 2});
    }

    void reachesAFileWithALongAndNonLatinPath() {
        const QTemporaryDir top;
        const QString name = "Задание 課題 " + QString(50, u'x');
        const int depth = 6;
        const QString deepest = top.path() + (u'/' + name).repeated(depth);
        QVERIFY(QDir().mkpath(deepest));
        QFile file(deepest + "/Main.java");
        QVERIFY(file.open(QIODevice::WriteOnly) && file.write("class") == 5);
        file.close();

        std::error_code error;
        FolderEntry at{.location = realPath(top.path().toStdU16String(), error).native()};
        for (int level = 0; level <= depth; ++level) {
            const std::vector<FolderEntry> entries = listFolder(at.location, error);
            QVERIFY(!error && entries.size() == 1);
            at = entries.front();
            QCOMPARE(QString::fromStdString(at.name), level < depth ? name : "Main.java");
            QCOMPARE(at.type, level < depth ? fs::file_type::directory : fs::file_type::regular);
        }
        std::string word;
        std::ifstream(at.location.c_str()) >> word;
        QCOMPARE(word, "class");
        QCOMPARE(QString::fromStdString(utf8Of(at.location)), QFileInfo(file).canonicalFilePath());

        const fs::path missing = top.filePath("missing").toStdU16String();
        QVERIFY(listFolder(missing, error).empty() && error == std::errc::no_such_file_or_directory);
        error.clear();
        QVERIFY(realPath(missing, error).empty() && error == std::errc::no_such_file_or_directory);
    }

#ifdef Q_OS_WIN
    void replacesAFileOnlyOnceItIsClosed() {
        const QTemporaryDir folder;
        const fs::path fresh = folder.filePath("fresh").toStdU16String();
        const fs::path old = folder.filePath("old").toStdU16String();
        std::ofstream(fresh) << "fresh";
        std::ofstream held(old);
        QVERIFY(replaceFile(fresh, old) == std::errc::device_or_resource_busy);
        held.close();
        QVERIFY(!replaceFile(fresh, old));
        std::error_code error;
        QCOMPARE(fileSize(old, error), 5U);
    }

    void keepsTheServerOfANetworkFolder() {
        QCOMPARE(utf8Of(absolutePath(LR"(\\school\staff\old\..\lab3)")), "//school/staff/lab3");
    }
#endif
};

QTEST_GUILESS_MAIN(PlatformTest)
#include "platform_test.moc"
