#pragma once

// The plain words for clones, shared by the window and every export. Escape them before use as markup.

#include "clones/baseline.h"

#include <QString>

namespace kindred {

/// "src/main.c:12-40", which editors and terminals follow.
std::string placeWords(const Clones& clones, const CloneInstance& instance);
std::string placeWords(const Clones& clones, ProjectLines place);
/// "Renamed: 29 lines in 3 places".
QString classWords(const CloneClass& each);
/// "exact", "renamed", "87% alike".
QString likenessWords(const CloneInstance& instance);
/// "“x” became “y” 4 times, but here it is still “x”."
QString slipWords(const RenamingSlip& slip);
/// "This was added here, but not in its 2 copies."
QString loneEditWords(const LoneEdit& edit);
/// What MergeGain::tokens means.
QString savingWords();
/// "4.2%".
QString shareWords(double percent);
/// "3 files of an unknown language were not read: .zig (2), .nim (1)." Empty if there are none.
QString unknownWords(const FileSet& project);
/// "12 clone classes. 4.2% of the code in 310 files is duplicated: 2.0% outside tests, and 7.1% in them."
QString projectWords(const Clones& clones);

} // namespace kindred
