// Runs the program on classes of awkward shape, and against a large library.
// Usage: bench_shapes CORPORA [identical|starter|twins|repeats|table|library]…

#include <QCoreApplication>
#include <QDirIterator>
#include <QElapsedTimer>
#include <QProcess>
#include <QTemporaryDir>

#include <cstdio>
#include <random>

namespace {

constexpr int classSize = 2000;
constexpr double mostSeconds = 10;
constexpr double mostMegabytes = 1000;

struct Cost {
    double seconds = 0;
    double megabytes = 0;
};

Cost costOf(const QStringList& command) {
    QProcess process;
    process.setStandardOutputFile(QProcess::nullDevice());
    QElapsedTimer timer;
    timer.start();
    process.start("time", QStringList{"-f", "%M"} + command);
    process.waitForFinished(-1);
    const QByteArray errors = process.readAllStandardError().trimmed();
    if (process.error() != QProcess::UnknownError || process.exitCode() != 0) {
        qFatal("%s failed: %s", qPrintable(command.join(' ')), errors.constData());
    }
    return {static_cast<double>(timer.nsecsElapsed()) / 1e9, errors.split('\n').last().toDouble() / 1024};
}

/// The text of each file under a folder, in the order of their paths.
QList<QByteArray> filesUnder(const QString& folder, const QString& pattern) {
    QStringList paths;
    for (QDirIterator entries(folder, {pattern}, QDir::Files, QDirIterator::Subdirectories); entries.hasNext();) {
        paths << entries.next();
    }
    paths.sort();
    QList<QByteArray> texts;
    for (const QString& path : paths) {
        QFile file(path);
        texts << (file.open(QIODevice::ReadOnly) ? file.readAll() + '\n' : QByteArray());
    }
    if (texts.isEmpty()) {
        qFatal("There is no %s under %s", qPrintable(pattern), qPrintable(folder));
    }
    return texts;
}

class Trial {
public:
    explicit Trial(QString corpora) : corpora_(std::move(corpora)) {}

    QList<QByteArray> homework() const { return filesUnder(corpora_ + "/homework-c", "*.c"); }
    QList<QByteArray> courseTask() const { return filesUnder(corpora_ + "/course-cpp", "Z4-Z1.cpp"); }
    QString path(const QString& name) const { return scratch_.filePath(name); }

    qint64 write(const QString& name, const QByteArray& text) const {
        QDir().mkpath(QFileInfo(path(name)).path());
        QFile file(path(name));
        return file.open(QIODevice::WriteOnly) ? file.write(text) : 0;
    }

    /// Checks the folder "class". The floor is `wc -w` on all that was written.
    bool check(const char* title, const QStringList& options = {}) const {
        const Cost floor =
            costOf({"env", "LC_ALL=C", "find", scratch_.path(), "-name", "*.c*", "-exec", "wc", "-w", "{}", "+"});
        const Cost cost =
            costOf(QStringList{KINDRED_PROGRAM, "check", path("class"), "--quiet", "--csv", path("out")} + options);
        std::printf("%-58s %5.2f s %5.0f MB %6.1f x the floor\n", title, cost.seconds, cost.megabytes,
                    cost.seconds / floor.seconds);
        return cost.seconds < mostSeconds && cost.megabytes < mostMegabytes;
    }

private:
    QString corpora_;
    QTemporaryDir scratch_;
};

QByteArray joinedUpTo(const QList<QByteArray>& texts, qsizetype bytes) {
    QByteArray joined;
    for (qsizetype index = 0; joined.size() < bytes; ++index) {
        joined += texts[index % texts.size()];
    }
    return joined;
}

bool identical(const Trial& trial) {
    const QByteArray text = joinedUpTo(trial.courseTask(), 5000);
    for (int student = 0; student < classSize; ++student) {
        trial.write(QString("class/%1.cpp").arg(student), text);
    }
    return trial.check("2,000 identical submissions");
}

bool starter(const Trial& trial) {
    const QByteArray given = joinedUpTo(trial.courseTask(), 30'000);
    const QList<QByteArray> own = trial.homework();
    trial.write("starter/given.cpp", given);
    for (int student = 0; student < classSize; ++student) {
        trial.write(QString("class/%1.cpp").arg(student), given + own[student]);
    }
    const bool declared = trial.check("2,000 that share 30 KB of starter code", {"--starter", trial.path("starter")});
    return trial.check("the same, with the starter not declared") && declared;
}

bool twins(const Trial& trial) {
    QByteArray text = joinedUpTo(trial.homework(), 5'000'000);
    trial.write("class/a.c", text);
    trial.write("class/b.c", text.insert(text.indexOf("\nint ", text.size() / 2), "\nlong added = 1;"));
    return trial.check("two 5 MB files that differ in one line");
}

bool repeats(const Trial& trial) {
    const QByteArray half = QByteArray("if (x > y) { x = f(x, 1); }\n").repeated(50'000);
    trial.write("class/a.c", half + half);
    trial.write("class/b.c", half + "y++;\n" + half);
    return trial.check("a short block repeated 100,000 times, in two files");
}

bool table(const Trial& trial) {
    std::mt19937 random(1);
    for (const char* name : {"class/a.c", "class/b.c", "class/c.c"}) {
        QByteArray text = "int table[] = {";
        for (int entry = 0; entry < 300'000; ++entry) {
            text += QByteArray::number(static_cast<int>(random() % 200) - 20) + ',';
        }
        trial.write(name, text + "};");
    }
    return trial.check("three tables of 300,000 entries, each on one line");
}

/// The library is real homework, a year of 500 at a time. A file that is used again has a tenth of its statements
/// left out, and a function of its own.
bool library(const Trial& trial) {
    constexpr int inClass = 476;
    constexpr int inYear = 500;
    const QList<QByteArray> texts = trial.homework();
    for (int student = 0; student < inClass; ++student) {
        trial.write(QString("%1/%2.c").arg(student < 30 ? "few" : "class").arg(student), texts[student]);
    }
    const QString file = trial.path("library");
    std::mt19937 random(1);
    qint64 bytes = 0;
    int size = 0;
    std::vector<Cost> checks;
    for (const int wanted : {20'000, 200'000}) {
        Cost adding;
        while (size < wanted) {
            for (int entry = 0; entry < inYear; ++entry, ++size) {
                QList<QByteArray> lines = texts[inClass + size % (texts.size() - inClass)].split('\n');
                lines.removeIf([&random](const QByteArray& line) { return line.contains(';') && random() % 10 == 0; });
                lines << QString("int f%1(int n) { return n * %2; }").arg(size).arg(random()).toUtf8();
                bytes += trial.write(QString("year/%1.c").arg(entry), lines.join('\n'));
            }
            adding =
                costOf({KINDRED_PROGRAM, "library", "add", file, trial.path("year"), "--label", QString::number(size)});
        }
        std::printf("a library of %d is %.2f x its sources' %.0f MB; its last 500 were added in %.2f s and %.0f MB\n",
                    size, static_cast<double>(QFileInfo(file).size()) / static_cast<double>(bytes),
                    static_cast<double>(bytes) / 1e6, adding.seconds, adding.megabytes);
        for (const char* folder : {"few", "class"}) {
            const Cost cost = checks.emplace_back(costOf({KINDRED_PROGRAM, "check", trial.path(folder), "--library",
                                                          file, "--quiet", "--csv", trial.path("out")}));
            std::printf("  a class of %3d against it: %5.2f s %5.0f MB\n",
                        static_cast<int>(QDir(trial.path(folder)).entryList(QDir::Files).size()), cost.seconds,
                        cost.megabytes);
        }
    }
    const double growth = std::max(checks[2].seconds / checks[0].seconds, checks[3].seconds / checks[1].seconds);
    std::printf("ten times the library takes up to %.1f times as long\n", growth);
    return growth <= 3 && checks[3].megabytes < 500;
}

} // namespace

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    const QStringList arguments = QCoreApplication::arguments();
    if (arguments.size() < 2) {
        qFatal("Usage: bench_shapes CORPORA [PART...]");
    }
    struct Shape {
        const char* name;
        bool (*run)(const Trial&);
    };
    bool met = true;
    for (const Shape shape : {Shape{"identical", identical},
                              {"starter", starter},
                              {"twins", twins},
                              {"repeats", repeats},
                              {"table", table},
                              {"library", library}}) {
        if (arguments.size() == 2 || arguments.mid(2).contains(shape.name)) {
            met = shape.run(Trial(arguments[1])) && met;
        }
    }
    return met ? 0 : 1;
}
