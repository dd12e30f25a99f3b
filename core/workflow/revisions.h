#pragma once

// The ways to change what a class is compared with, or how. A revision is a function from results to new results, so
// the window can queue several and run them on another thread, and undoing one is going back to the old value.
// Decisions are no part of the results, so they outlive every revision.

#include "workflow/opening.h"

namespace kindred {

using Revision = std::function<CheckedClass(const CheckedClass&, const Control&)>;

enum class Extra { Late, Starter, Prior, Reference };

/// A reference answer is labelled with the name of its file or folder.
Revision adding(Extra extra, const std::vector<std::filesystem::path>& paths);
/// For those with a label of their own, and for pasted text.
Revision addingReferences(std::vector<ReferenceSource> references);
/// One that the class has been compared with before is read anew.
Revision addingLibrary(std::filesystem::path library);
Revision removingStarter();
/// With the libraries, but not the reference answers.
Revision removingPrior();
Revision removingReferences();
/// Reads the class from disk again, with other corrections if they are given. Common code that was declared starter
/// code stays so.
Revision rereading(std::optional<Corrections> corrections = {});
/// Settings that were changed since then stay as they are.
Revision restoringSources(std::shared_ptr<const CheckedClass> earlier);
/// Each takes the place of an earlier answer on its source.
Revision answeringSources(std::vector<SourceAnswer> answers);
Revision movingFlagLine(std::optional<float> line);
Revision settingShortestMatch(std::uint32_t tokens);

} // namespace kindred
