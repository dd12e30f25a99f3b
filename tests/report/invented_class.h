#pragma once

#include "analysis/analysis.h"
#include "tests/report/invented_code.h"

namespace kindred::test {

inline Submission studentWith(const std::string& id, const std::string& name, std::string code,
                              std::string path = "Main.java") {
    return {
        .id = id, .name = name, .files = {makeSourceFile(std::move(path), std::move(code), *languageNamed("java"))}};
}

/// Ben's program is Ana's with other names. Cy's and Di's are their own.
inline Cohort inventedClass() {
    return {.title = "Lab 3",
            .layout = "A folder per student",
            .submissions = {studentWith("ana", "Ana Ruiz", inventedProgram(1, "total")),
                            studentWith("ben", "Ben Okafor", inventedProgram(1, "sum")),
                            studentWith("cy", "Cy Moreau", inventedProgram(2, "count")),
                            studentWith("di", "Di Novak", inventedProgram(3, "value"))}};
}

inline AnalysisPtr analysed(Cohort cohort) {
    return std::make_shared<const Analysis>(analyse(std::make_shared<const Cohort>(std::move(cohort))));
}

/// For tests that must not depend on where the scorer draws them.
struct Lines {
    float flagged = 0;
    std::optional<float> strong;
    std::optional<float> borderline;
};

inline AnalysisPtr withLines(Analysis analysis, Lines lines) {
    analysis.figures.strongLine = lines.strong;
    analysis.figures.borderlineLine = lines.borderline;
    for (Pair& pair : analysis.pairs) {
        pair.substantial = true;
    }
    return std::make_shared<const Analysis>(withFlagLine(std::move(analysis), lines.flagged));
}

inline AnalysisPtr analysed(Cohort cohort, Lines lines) {
    return withLines(*analysed(std::move(cohort)), lines);
}

} // namespace kindred::test
