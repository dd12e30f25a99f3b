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

/// The library is real homework, each file used about ten times with a tenth of its lines left out.
bool library(const Trial& trial) {
    constexpr int inClass = 476;
    constexpr int inLibrary = 50'000;
    const QList<QByteArray> texts = trial.homework();
    for (int student = 0; student < inClass; ++student) {
        trial.write(QString("class/%1.c").arg(student), texts[student]);
    }
    std::mt19937 random(1);
    qint64 bytes = 0;
    for (int entry = 0; entry < inLibrary; ++entry) {
        QList<QByteArray> lines = texts[inClass + entry % (texts.size() - inClass)].split('\n');
        lines.removeIf([&random](const QByteArray& line) { return line.contains(';') && random() % 10 == 0; });
        bytes += trial.write(QString("old/%1.c").arg(entry), lines.join('\n'));
    }
    const QString file = trial.path("library");
    const Cost cost = costOf({KINDRED_PROGRAM, "library", "add", file, trial.path("old")});
    std::printf("%-58s %5.2f s %5.0f MB; it is %.2f x the sources' %.0f MB\n", "making a library of 50,000",
                cost.seconds, cost.megabytes, static_cast<double>(QFileInfo(file).size()) / static_cast<double>(bytes),
                static_cast<double>(bytes) / 1e6);
    trial.check("a class of 476 against it", {"--library", file});
    return true;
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
