// The input is the JSON of an earlier run of `kindred clones`, against which a small code base is then gated.

#include "base/error.h"
#include "report/clones/clone_report.h"
#include "tests/fuzz/checks.h"

#include <QTemporaryFile>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace kindred;
    static const Clones clones = findClones(readProject({.paths = {KINDRED_TEST_DIR "/app/samples/clones"}}), {});
    QTemporaryFile file;
    const auto length = static_cast<qint64>(size);
    require(file.open() && file.write(QByteArray(reinterpret_cast<const char*>(data), length)) == length &&
                file.flush(),
            "the input is saved");
    try {
        const CloneBaseline baseline = readCloneBaseline(file.filesystemFileName());
        require(changesSince(baseline, clones, {.threads = 1}).additions.size() == clones.classes.size(),
                "each class is judged");
    } catch (const Error& error) {
        require(*error.what() != '\0', "a refusal has a cause");
    }
    return 0;
}
