#pragma once

#include "report/content/exhibits.h"
#include "ui/code/side_by_side.h"
#include "ui/kit/row_table.h"

namespace kindred::ui {

class OpenCase;

/// The lines of a pair that the teacher has pinned, each with its reason, and then those that Kindred proposes.
class ExhibitList : public QWidget {
    Q_OBJECT
public:
    ExhibitList(OpenCase& openCase, SideBySide* code);

    void setPair(const std::optional<Pair>& pair, std::span<const ShownExhibit> proposed = {});
    /// Asks why, and pins what is selected in the code.
    void pinSelection();

Q_SIGNALS:
    void exhibitPinned();

private:
    const SourceFile& fileOf(Hand hand, FileId file) const;
    FileLines linesOf(Hand hand, FileId file, ByteRange bytes) const;
    QString placeOf(const PlacedExhibit& exhibit) const;
    void list();
    void showChosen();
    /// Without a position it is a new one.
    void askWhy(const PlacedExhibit& exhibit, std::optional<std::size_t> position);
    void editChosen();
    void unpinChosen();

    OpenCase& case_;
    SideBySide* code_;
    std::optional<Pair> pair_;
    std::vector<PlacedExhibit> proposed_;
    std::vector<PlacedExhibit> shown_;
    std::size_t pinned_ = 0; ///< The first of those that are shown.
    RowTable* table_ = new RowTable("exhibits", tr("Exhibits"), {tr("Exhibit")});
    QPushButton* edit_ = makeButton({}, "editExhibit", [this] { editChosen(); });
    QPushButton* unpin_ = makeButton(tr("Unpin"), "unpinExhibit", [this] { unpinChosen(); });
};

} // namespace kindred::ui
