#pragma once

// Small invented classes for the tests of the analysis.

#include "analysis/analysis.h"

#include <string>

namespace kindred::test {

/// A file of tests/analysis/samples/disguises.
std::string disguiseSample(const std::string& name);

/// Replaces whole words, given as "old new old new".
std::string renamed(std::string code, const std::string& pairs);

/// Java statements whose structure depends only on `seed`, and whose names all start with `prefix`.
std::string randomStatements(unsigned seed, int count, const std::string& prefix = "v");

/// Those statements as a class.
std::string randomProgram(unsigned seed, int count = 20, const std::string& prefix = "v");

FilePtr javaFile(std::string code, std::string path = "Main.java");
Side javaSide(std::string code);

/// The programs are students s000, s001…; `others` more have a random program of their own.
Cohort classOf(const std::vector<std::string>& programs, unsigned others = 0);

Analysis analysisOf(Cohort cohort, const Settings& settings = {}, unsigned threads = 0);

/// With a score of 0 if it was not kept.
Pair pairOf(const Analysis& analysis, unsigned a, unsigned b);

std::size_t flaggedCount(const Analysis& analysis);

} // namespace kindred::test
