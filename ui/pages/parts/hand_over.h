#pragma once

#include "report/export.h"
#include "ui/pages/parts/view.h"

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLabel;
class QPlainTextEdit;

namespace kindred::ui {

class RowTable;

/// One thing that can be handed over, such as the report on the class or the evidence for a pair.
struct Exportable {
    /// A student who may be given a copy with no other name in it.
    struct Reader {
        QString name;
        std::size_t id = 0;
    };
    struct Choice {
        Format format = Format::Pdf;
        bool anonymise = false;
        std::optional<std::size_t> reader;
        bool notes = false;
        bool nearest = false;
        bool allPairs = false;
        std::string text; ///< As the teacher has left Exportable::text.
    };

    QString title;
    QString purpose;
    /// Called on another thread, so it must hold all that it reads.
    std::function<void(const Choice&, const std::filesystem::path&, const Control&)> write;
    std::vector<FormatInfo> formats = reportFormats(); ///< Without any, it fills a folder.
    std::vector<Reader> readers;
    bool selected = false; ///< It is what the teacher was looking at.
    /// It is about one of the readers, who is then chosen in place of whose names it shows. This one is at first.
    std::optional<std::size_t> about;
    QString text; ///< A template, which the teacher can edit.
    std::function<void(const QString&)> keepText;
    bool offersNames = true;
    bool offersNearest = false;
    bool offersAllPairs = false;
};

/// The last step: what to export, in which form, and whose names it may show.
class HandOver : public View {
    Q_OBJECT
public:
    HandOver(Document& document, std::function<std::vector<Exportable>()> list);

    void chooseSelected();

protected:
    void refresh() override;
    void hideEvent(QHideEvent* event) override;

private:
    void showChosen();
    void followNames();
    void keepText();
    void askWhere();

    Document& document_;
    std::function<std::vector<Exportable>()> list_;
    std::vector<Exportable> handouts_;
    RowTable* table_;
    QFormLayout* form_;
    QLabel* title_;
    QLabel* purpose_;
    QComboBox* format_;
    QComboBox* student_;
    QComboBox* names_;
    QCheckBox* notes_;
    QCheckBox* nearest_;
    QCheckBox* allPairs_;
    QLabel* explanation_;
    QPlainTextEdit* text_;
    std::function<void(const QString&)> keepText_;
};

} // namespace kindred::ui
