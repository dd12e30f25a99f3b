#include "ui/pages/parts/hand_over.h"

#include "workflow/outputs.h"

#include <QHideEvent>

namespace kindred::ui {

namespace {

constexpr int showAllNames = 0;
constexpr int hideAllNames = 1;
constexpr int firstReader = 2;

} // namespace

HandOver::HandOver(Document& document, std::function<std::vector<Exportable>()> list)
    : View(document), document_(document), list_(std::move(list)) {
    text_->setTabChangesFocus(true);
    table_->setLinesPerRow(2);
    form_->setSpacing(10);
    form_->addRow(title_);
    form_->addRow(purpose_);
    form_->addRow(tr("Form"), format_);
    form_->addRow(tr("Student"), student_);
    form_->addRow(tr("Template"), text_);
    form_->addRow(tr("Names"), names_);
    for (QWidget* widget : std::initializer_list<QWidget*>{notes_, nearest_, allPairs_, explanation_}) {
        form_->addRow(QString(), widget);
    }
    form_->addRow(makeRow({makeButton(tr("Export…"), "export", [this] { askWhere(); }, Button::Primary), spring()}));
    QFrame* card = makeFrame(Frame::Card, form_);
    card->setMaximumWidth(fontMetrics().averageCharWidth() * 100);
    form_->setContentsMargins(20, 16, 20, 18);
    QWidget* detail = makeWidget(inColumn({card, spring(0)}, {16, 16, 16, 16}));
    stack(this, {makeListAndDetail(table_, makeScrolling(detail), 440)});
    setFocusProxy(table_);

    connect(table_, &RowTable::chosenChanged, this, &HandOver::showChosen);
    connect(&document, &Document::aboutToChange, this, &HandOver::keepText);
    connect(table_, &RowTable::opened, this, &HandOver::askWhere);
    connect(names_, &QComboBox::currentIndexChanged, this, &HandOver::followNames);
}

void HandOver::refresh() {
    handouts_ = list_();
    std::vector<Row> rows;
    rows.reserve(handouts_.size());
    for (const Exportable& handout : handouts_) {
        rows.push_back({rows.size(), {{.text = handout.title, .below = handout.purpose}}});
    }
    table_->setRows(std::move(rows));
}

void HandOver::hideEvent(QHideEvent* event) {
    // They hold the results, and the decisions and the selection as they were.
    if (!event->spontaneous()) {
        keepText();
        table_->setRows({});
        table_->forgetChoice();
        handouts_.clear();
        names_->clear();
        student_->clear();
        invalidate();
    }
}

void HandOver::chooseSelected() {
    table_->choose(std::ranges::find_if(handouts_, &Exportable::selected) - handouts_.begin());
}

void HandOver::keepText() {
    if (text_->document()->isModified()) {
        text_->document()->setModified(false);
        keepText_(text_->toPlainText());
        std::ranges::find_if(handouts_, [](const Exportable& each) { return bool(each.keepText); })->text =
            text_->toPlainText();
    }
}

void HandOver::showChosen() {
    keepText();
    if (!table_->chosenId()) {
        return;
    }
    const Exportable& handout = handouts_[*table_->chosenId()];
    title_->setText(handout.title);
    purpose_->setText(handout.purpose);
    format_->clear();
    for (const FormatInfo& format : handout.formats) {
        format_->addItem(fromUtf8(format.title) + " – " + fromUtf8(format.purpose));
    }
    const bool hidden = document_.namesHidden() || names_->currentIndex() > showAllNames;
    names_->clear();
    names_->addItems({tr("Show every name"), tr("Hide every name")});
    const QVariant student =
        student_->count() > 0 ? student_->currentData() : QVariant::fromValue(handout.about.value_or(0));
    if (handout.about) {
        student_->clear();
    }
    for (const Exportable::Reader& reader : handout.readers) {
        if (handout.about) {
            student_->addItem(reader.name, QVariant::fromValue(reader.id));
        } else {
            names_->addItem(tr("Hide every name but %1").arg(reader.name));
        }
    }
    student_->setCurrentIndex(std::max(0, student_->findData(student)));
    text_->setPlainText(handout.text);
    text_->document()->setModified(false);
    keepText_ = handout.keepText;
    form_->setRowVisible(student_, handout.about.has_value());
    form_->setRowVisible(text_, bool(keepText_));
    names_->setCurrentIndex(hidden && handout.offersNames ? hideAllNames : showAllNames);
    notes_->setChecked(true);
    form_->setRowVisible(format_, handout.formats.size() > 1);
    form_->setRowVisible(nearest_, handout.offersNearest);
    form_->setRowVisible(allPairs_, handout.offersAllPairs);
    for (QWidget* widget : std::initializer_list<QWidget*>{names_, notes_, explanation_}) {
        form_->setRowVisible(widget, handout.offersNames);
    }
}

void HandOver::followNames() {
    const bool isStudentsCopy = names_->currentIndex() >= firstReader;
    // A teacher who has just left the notes out should not find them back in.
    notes_->setChecked(notes_->isChecked() && !isStudentsCopy);
    const QString names = tr("Names are replaced in paths, notes and code too. Read the result before you hand it "
                             "over: a nickname cannot be known.");
    explanation_->setText(names_->currentIndex() == showAllNames ? tr("Your decisions are included.")
                          : isStudentsCopy ? tr("This copy is for the student, so your notes are left out unless you "
                                                "tick the box.") +
                                                 ' ' + names
                                           : names);
}

void HandOver::askWhere() {
    keepText();
    const Exportable& handout = handouts_[table_->chosenId().value()];
    Exportable::Choice choice{.anonymise = names_->currentIndex() != showAllNames,
                              .notes = notes_->isChecked(),
                              .nearest = handout.offersNearest && nearest_->isChecked(),
                              .allPairs = handout.offersAllPairs && allPairs_->isChecked(),
                              .text = text_->toPlainText().toStdString()};
    // The suggested name gives away no hidden one.
    QString name = choice.anonymise ? tr("Anonymised") : document_.title() + " - " + handout.title;
    if (handout.about) {
        choice.reader = student_->currentData().value<std::size_t>();
        name = student_->currentText() + " - " + handout.title;
    } else if (names_->currentIndex() >= firstReader) {
        const Exportable::Reader& reader = handout.readers[names_->currentIndex() - firstReader];
        choice.reader = reader.id;
        name = tr("For %1").arg(reader.name);
    }
    const FormatInfo format =
        handout.formats.empty() ? FormatInfo{Format::Pdf} : handout.formats[format_->currentIndex()];
    choice.format = format.format;
    const auto task = [writeIt = handout.write, choice, inputs = document_.inputs()](const std::filesystem::path& path,
                                                                                     const Control& control) {
        refuseToReplaceInput(path, inputs);
        writeIt(choice, path, control);
    };
    const auto write = [this, task](const std::filesystem::path& path) { document_.workspace().exportTo(path, task); };
    if (handout.formats.empty()) {
        askForFolderToFill(window(), tr("Choose a folder for the PDFs"), write);
    } else {
        askWhereToSave(window(), tr("Export"), name, {fromUtf8(format.title), fromUtf8(format.name)}, write);
    }
}

} // namespace kindred::ui
