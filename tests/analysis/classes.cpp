#include "tests/analysis/classes.h"

#include <QFile>
#include <QRegularExpression>

#include <algorithm>
#include <random>

namespace kindred::test {
namespace {

class Writer {
public:
    Writer(unsigned seed, std::string prefix) : random_(seed), prefix_(std::move(prefix)) {}

    std::string statement() {
        const unsigned form = random_() % 4;
        std::string text;
        if (form < 2) {
            text = form == 0 ? "if (" : "while (";
            text += expression(1);
            text += oneOf({" < ", " == ", " != ", " <= "});
            text += expression(0) + ") ";
        }
        text += name();
        text += oneOf({" = ", " += ", " -= "});
        return text + expression(1 + random_() % 3) + ";\n";
    }

private:
    std::string oneOf(std::initializer_list<const char*> choices) {
        return choices.begin()[random_() % choices.size()];
    }
    std::string name() { return prefix_ + std::to_string(random_() % 6); }

    std::string expression(unsigned depth) {
        if (depth == 0) {
            return random_() % 4 == 0 ? std::to_string(random_() % 90) : name();
        }
        std::string text = expression(depth - 1);
        text += oneOf({" + ", " - ", " * ", " % ", " ^ ", " & ", " | ", " / "});
        text += expression(random_() % depth);
        return random_() % 3 == 0 ? "(" + text + ")" : text;
    }

    std::mt19937 random_;
    std::string prefix_;
};

} // namespace

std::string disguiseSample(const std::string& name) {
    QFile file(QString::fromStdString(KINDRED_TEST_DIR "/analysis/samples/disguises/" + name + ".java"));
    if (!file.open(QIODevice::ReadOnly)) {
        qFatal("There is no sample %s", name.c_str());
    }
    return file.readAll().toStdString();
}

std::string renamed(std::string code, const std::string& pairs) {
    QString text = QString::fromStdString(code);
    const QStringList words = QString::fromStdString(pairs).split(' ');
    for (int index = 0; index + 1 < words.size(); index += 2) {
        text.replace(QRegularExpression("\\b" + words[index] + "\\b"), words[index + 1]);
    }
    code = text.toStdString();
    return code;
}

std::string randomStatements(unsigned seed, int count, const std::string& prefix) {
    Writer writer(seed, prefix);
    std::string text;
    for (int index = 0; index < count; ++index) {
        text += writer.statement();
    }
    return text;
}

std::string randomProgram(unsigned seed, int count, const std::string& prefix) {
    return "class Main {\nvoid run() {\n" + randomStatements(seed, count, prefix) + "}\n}\n";
}

FilePtr javaFile(std::string code, std::string path) {
    return makeSourceFile(std::move(path), std::move(code), *languageNamed("java"));
}

Side javaSide(std::string code) {
    return {{javaFile(std::move(code)), {}}};
}

Cohort classOf(const std::vector<std::string>& programs, unsigned others) {
    Cohort cohort{.title = "Lab"};
    for (unsigned index = 0; index < programs.size() + others; ++index) {
        const std::string id = QString::asprintf("s%03u", index).toStdString();
        cohort.submissions.push_back(
            {.id = id,
             .name = id,
             .files = {javaFile(index < programs.size() ? programs[index] : randomProgram(1000 + index))}});
    }
    return cohort;
}

Analysis analysisOf(Cohort cohort, const Settings& settings, unsigned threads) {
    return analyse(std::make_shared<const Cohort>(std::move(cohort)), settings, {.threads = threads});
}

Pair pairOf(const Analysis& analysis, unsigned a, unsigned b) {
    const std::optional<PairId> id = findPair(analysis, SubmissionId(a), SubmissionId(b));
    return id ? analysis[*id] : Pair{SubmissionId(a), SubmissionId(b)};
}

std::size_t flaggedCount(const Analysis& analysis) {
    return std::ranges::count(analysis.pairs, true, &Pair::flagged);
}

} // namespace kindred::test
