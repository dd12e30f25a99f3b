#pragma once

#include "ingest/read.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QTableView;

namespace kindred::ui {

class CodeView;
class InputItemModel;
class OwnerModel;
struct InputItem;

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
    QWidget* makeHeader();
    QWidget* makeOwnerPane();
    QWidget* makeItemPane();
    QWidget* makeItemActions();
    void describe();
    void listItems();
    void showSelection();
    std::vector<InputItem> selectedItems() const;
    std::vector<std::string> selectedIds() const;
    void correctSelection(const std::function<void(FileChoice&, const InputItem&)>& change);
    void correct(const std::function<void(Corrections&)>& change);

    CohortPtr cohort_;
    std::optional<ReadRequest> request_;
    OwnerModel* owners_;
    InputItemModel* items_;
    QLabel* layoutLabel_ = nullptr;
    QLabel* summary_ = nullptr;
    QLabel* warnings_ = nullptr;
    QComboBox* level_ = nullptr;
    QPushButton* undo_ = nullptr;
    QTableView* ownerTable_ = nullptr;
    QPushButton* everyone_ = nullptr;
    QPushButton* merge_ = nullptr;
    QLineEdit* filter_ = nullptr;
    QComboBox* shown_ = nullptr;
    QTableView* itemTable_ = nullptr;
    QLabel* hint_ = nullptr;
    QPushButton* exclude_ = nullptr;
    QPushButton* include_ = nullptr;
    QComboBox* language_ = nullptr;
    QComboBox* encoding_ = nullptr;
    CodeView* preview_ = nullptr;
};

} // namespace kindred::ui
