#pragma once

#include "report/export.h"
#include "ui/kit/row_table.h"
#include "ui/pages/parts/view.h"

#include <QCheckBox>
#include <QFormLayout>

namespace kindred::ui {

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
    RowTable* table_ = new RowTable("handouts", tr("What to hand over"), {tr("What to hand over")});
    QFormLayout* form_ = new QFormLayout;
    QLabel* title_ = named(makeParagraph({}, Text::Heading), "handoutTitle");
    QLabel* purpose_ = makeParagraph({}, Text::Muted);
    QComboBox* format_ = makeNarrowChoice("format", tr("Form"), 30);
    QComboBox* student_ = makeNarrowChoice("student", tr("Student"), 30);
    QComboBox* names_ = makeNarrowChoice("names", tr("Names"), 30);
    QCheckBox* notes_ = named(new QCheckBox(tr("Include my notes")), "notes");
    QCheckBox* nearest_ =
        named(new QCheckBox(tr("Show how the nearest unrelated student wrote the same passage")), "nearest");
    QCheckBox* allPairs_ = new QCheckBox(tr("List every pair, not only the best, flagged and reviewed"));
    QLabel* explanation_ = makeParagraph({}, Text::Muted);
    QPlainTextEdit* text_ = named(new QPlainTextEdit, "template", tr("Template"));
    std::function<void(const QString&)> keepText_;
};

} // namespace kindred::ui
