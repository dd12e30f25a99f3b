#pragma once

// Which columns of a table say who a row is about. Headings come in the teacher's language, so a column is known by
// what is in it: addresses, numbers, logins or names. A heading that is known then says which part of a name it is.

#include "ingest/layout/table.h"

namespace kindred::ingest {

/// Whether the heading is one of the usual ones for a name, a login, a student's number or an address.
bool isPersonHeading(std::string_view plain);

/// Who a row is about.
struct RowPerson {
    std::string name;                      ///< From one column or several.
    std::vector<std::string> furtherNames; ///< What else may be part of it, such as a middle or a preferred name.
    std::vector<std::string> sureHandles;  ///< The addresses, and the logins and numbers under known headings.
    std::vector<std::string> handles;      ///< Those, and then any other word that is this person's alone.
};

class PeopleColumns {
public:
    /// Columns whose headings pass `isOther` are known to be about something else.
    PeopleColumns(const Table& table, bool (*isOther)(std::string_view plain));

    bool hasNames() const { return !name_.empty(); }
    bool hasHandles() const { return !sure_.empty() || !guessed_.empty(); }
    RowPerson personIn(const Row& row) const;

private:
    using Columns = std::vector<std::size_t>;

    void chooseName(const Table& table, const Columns& names);

    Columns name_;
    Columns further_;
    Columns sure_;
    Columns guessed_;
};

} // namespace kindred::ingest
