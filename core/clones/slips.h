#pragma once

#include "clones/code_base.h"

#include <optional>

namespace kindred::clones {

/// One use of a name that did not get the new name that its other uses got.
struct Slip {
    const Token* from = nullptr; ///< In the model.
    const Token* to = nullptr;   ///< In the copy, like `found`.
    const Token* found = nullptr;
    std::uint32_t renamedUses = 0;
};

/// None unless the copy's names are otherwise a consistent renaming of the model's.
std::optional<Slip> findSlip(const CodeBase& code, Fragment model, Fragment copy);

} // namespace kindred::clones
