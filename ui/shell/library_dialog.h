#pragma once

#include "store/library.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/jobs.h"

#include <QDialog>

class QLabel;
class QLineEdit;
class QPushButton;

namespace kindred::ui {

class Banner;

class OpenCase;
class Preferences;
class RowTable;

/// The library of earlier years and known solutions: what it holds, adding and removing, and comparing with it.
class LibraryDialog : public QDialog {
    Q_OBJECT
public:
    LibraryDialog(OpenCase& openCase, QWidget* parent);

private:
    using Edit = std::function<void(const std::filesystem::path&, const Control&)>;

    /// Makes the change in the background, if there is one, and lists what the library then holds.
    void apply(Edit edit);
    void list(std::vector<LibraryEntry> entries);
    void addOpenClass();
    void addPaths(Paths paths);
    void removeSelected();
    void enableButtons();

    const OpenCase& case_;
    Preferences& preferences_;
    std::vector<LibraryEntry> entries_;
    Job job_;
    Banner* banner_;
    QLabel* file_;
    RowTable* table_;
    QLineEdit* label_;
    QWidget* adding_ = nullptr;
    QPushButton* remove_;
    QPushButton* compare_;
};

} // namespace kindred::ui
