#pragma once

#include "ingest/cohort.h"
#include "ui/kit/table_model.h"

namespace kindred::ui {

/// A file that was read, or something that was left out. It points into the cohort.
struct InputItem {
    FilePtr file;                   ///< Null if it was left out.
    const Notice* notice = nullptr; ///< Why it was left out, or what was odd about it.
    std::size_t owner = 0;          ///< A position in InputListing::owners.

    const std::string& origin() const;
    bool needsAttention() const;
};

/// All that was found in a class's files, and whose it is.
struct InputListing {
    struct Owner {
        QString name;
        const Submission* submission = nullptr;
        bool withoutCode = false;
        std::size_t filesRead = 0;
    };

    /// A null cohort has nothing.
    explicit InputListing(CohortPtr read);

    CohortPtr cohort;
    /// Students without code first, then the class, prior work, the starter code and what is nobody's.
    std::vector<Owner> owners;
    std::vector<InputItem> items; ///< By owner.
};

using InputListingPtr = std::shared_ptr<const InputListing>;

/// A row's id is a position in `owners`. Columns that would be empty are left out.
std::vector<Column> ownerColumns(const InputListingPtr& listing);
/// A row's id is a position in `items`.
std::vector<Column> itemColumns(const InputListingPtr& listing);

} // namespace kindred::ui
