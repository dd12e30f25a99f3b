#pragma once

#include "ui/code/code_view.h"
#include "ui/kit/row_table.h"
#include "ui/pages/inputs/correction.h"
#include "ui/pages/inputs/file_choice_bar.h"
#include "ui/pages/inputs/input_listing.h"
#include "ui/pages/inputs/inputs_header.h"

namespace kindred::ui {

/// Shows what was understood of a class, and lets the teacher correct it. It reads nothing itself.
class InputsView : public QWidget {
    Q_OBJECT
public:
    InputsView();

    /// Without the request that the cohort came from, nothing can be corrected. A null cohort empties the view.
    void setCohort(CohortPtr cohort, std::optional<ReadRequest> request);

Q_SIGNALS:
    /// The class should be read again with this request.
    void corrected(const kindred::ReadRequest& request);

private:
    void askWhoIsWho();
    void listItems();
    void showSelection();
    std::vector<InputItem> selectedItems() const;
    std::vector<std::string> selectedIds() const;
    const Corrections* corrections() const;
    void correct(const Correction& correction);

    InputListingPtr listing_ = std::make_shared<InputListing>(nullptr);
    std::optional<ReadRequest> request_;
    Corrections asked_; ///< With those that are still being carried out, which the next must not drop.

    Corrector corrector_ = [this](const Correction& correction) { correct(correction); };
    InputsHeader* header_ = new InputsHeader(corrector_, [this] { askWhoIsWho(); });
    FileChoiceBar* choices_ = new FileChoiceBar(corrector_);
    RowTable* ownerTable_ = new RowTable("inputOwners", tr("Students"));
    RowTable* itemTable_ = new RowTable("inputFiles", tr("Files"));
    QPushButton* everyone_ = makeButton(tr("Show everyone"), "", [this] { ownerTable_->clearSelection(); });
    QPushButton* merge_ = makeButton(tr("Merge"));
    QLineEdit* filter_ = named(itemTable_->makeFilter(tr("Filter by file, student, language or cause")), "inputFilter");
    QComboBox* shown_ = makeChoice("inputsShown", tr("Which files to show"),
                                   {tr("All files"), tr("Compared"), tr("Left out"), tr("Needing attention")});
    CodeView* preview_ = new CodeView;
};

} // namespace kindred::ui
