#pragma once

// The blocks and sections that several subjects have. Each holds only what the listing shows.

#include "report/content/pair_evidence.h"
#include "report/subjects/subjects.h"

namespace kindred {

/// An empty document, with today's date after the subtitle.
doc::Document titled(const Words& name, const Words& title, const Words& subtitle);

/// The same for the evidence on some of a class.
doc::Document titled(const Cohort& cohort, const QString& title);

/// The id of the pair's section.
std::string linkTo(PairMembers pair);
/// The student's partner in the pair, which may be null.
doc::Entry partnerEntry(const Listing& listing, SubmissionId student, const Pair* pair);
/// The id of the section of a group, which is numbered from 1.
std::string linkToGroup(std::size_t number);
/// The number of the pair's group, if any. It is a link where the group is more than the pair.
doc::Entry groupEntry(const Listing& listing, const Pair& pair);
doc::Entry handInEntry(const Submission& submission);

/// `pairs` are some of the listing's, in order. The caption says what is left out.
doc::Table pairTable(const Listing& listing, std::span<const Pair* const> pairs, const Control& control);
doc::Table legendTable(const Analysis& analysis);
/// Empty while there is neither.
doc::Facts reviewFacts(Decision decision, const std::string& note);
/// With who decided, and what was decided on earlier work. The note is given apart, as it may be the group's.
doc::Facts reviewFacts(const PairReview& review, const std::string& note);
/// "by Ana Ruiz, on 3 March 2025". Empty if neither is known.
QString signatureWords(const Signature& signature);
/// The histogram with the legend of levels.
void addStanding(doc::Section& section, const Analysis& analysis, std::vector<float> marks);
void addCaution(doc::Section& section, const Listing& listing);

doc::Table studentsWithoutCode(const Listing& listing);
/// The files that were left out, and those that were read with a warning.
void addFileNotices(doc::Section& section, const Listing& listing, doc::Medium medium);
/// The method, the settings and, but for a whole class, the files.
doc::Section methodSection(const Listing& listing, doc::Medium medium);

/// What the two share, in words and then in code.
doc::Section pairSection(const Listing& listing, const PairEvidence& evidence, doc::Medium medium);
/// The code of the pair's exhibits, and of its matches with the strongest first.
doc::Code exhibitCode(const Listing& listing, const PairEvidence& evidence);
doc::Code matchCode(const Listing& listing, const PairEvidence& evidence);
doc::Table taskTable(const Listing& listing, const PairEvidence& evidence);
/// With each file's SHA-256.
doc::Table fileTable(const Listing& listing, const std::vector<SubmissionId>& students);
/// Its rare details, its members, and each of them against each other. They are in order, and all are shown.
void addRing(doc::Section& section, const Listing& listing, const std::vector<SubmissionId>& members,
             const Control& control);

/// The class's sources. On a screen they are a list, and each has a section with its code.
void addSources(doc::Document& document, const Listing& listing, doc::Medium medium);
/// It stands out only where an answer could change a flag.
doc::Paragraph sourcesNotice(const Listing& listing);
/// For a terminal.
void addSourceLists(doc::Section& section, const Listing& listing);

doc::Document pairDocument(const Listing& listing, doc::Medium medium, const Control& control);
doc::Document ringDocument(const Listing& listing, doc::Medium medium, const Control& control);

} // namespace kindred
