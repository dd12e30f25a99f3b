#pragma once

#include "ui/pages/inputs/correction.h"
#include "ui/pages/inputs/input_listing.h"

#include <QWidget>

class QComboBox;
class QLineEdit;
class QPushButton;

namespace kindred::ui {

class CodeView;
class FileChoiceBar;

class InputsHeader;
class RowTable;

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
    QWidget* makeOwnerPane();
    QWidget* makeItemPane();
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

    InputsHeader* header_;
    FileChoiceBar* choices_;
    RowTable* ownerTable_ = nullptr;
    QPushButton* everyone_ = nullptr;
    QPushButton* merge_ = nullptr;
    QLineEdit* filter_ = nullptr;
    QComboBox* shown_ = nullptr;
    RowTable* itemTable_ = nullptr;
    CodeView* preview_ = nullptr;
};

} // namespace kindred::ui
