#include "ui/pages/parts/reference_dialog.h"

#include "ui/kit/widgets.h"
#include "ui/workspace/open_case.h"

#include <QFontDatabase>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>

namespace kindred::ui {

ReferenceDialog::ReferenceDialog(OpenCase& openCase, const std::vector<std::filesystem::path>& paths,
                                 const QString& pasted, QWidget* parent)
    : FormDialog(parent, tr("Add reference answers"), tr("Add")), case_(openCase) {
    form().addRow(makeParagraph(tr("A label says where an answer came from. Reports will quote it."), Text::Muted));
    form().addRow(makeLabelFields(paths));
    if (paths.empty()) {
        text_ = new QPlainTextEdit(pasted);
        text_->setObjectName("referenceText");
        text_->setAccessibleName(tr("The answer"));
        text_->setPlaceholderText(tr("Paste the code, or a chat's whole reply"));
        text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
        text_->setTabChangesFocus(true);
        form().addRow(text_);
        const auto check = [this] {
            proceed().setEnabled(!text_->toPlainText().trimmed().isEmpty() &&
                                 !labels_.front()->text().trimmed().isEmpty());
        };
        connect(text_, &QPlainTextEdit::textChanged, this, check);
        connect(labels_.front(), &QLineEdit::textChanged, this, check);
        check();
    }
    labels_.front()->setFocus();
    connect(this, &QDialog::accepted, this, &ReferenceDialog::add);
}

QWidget* ReferenceDialog::makeLabelFields(const std::vector<std::filesystem::path>& paths) {
    constexpr std::size_t mostUnscrolled = 10;
    sources_ = paths.empty() ? std::vector<ReferenceSource>(1) : referencesAt(paths);
    auto* fields = new QWidget;
    auto* form = new QFormLayout(fields);
    form->setContentsMargins(0, 0, 0, 0);
    for (const ReferenceSource& source : sources_) {
        const QString name = fromPath(source.path.filename()).left(50);
        auto* label = new QLineEdit;
        label->setObjectName("referenceLabel");
        label->setAccessibleName(name.isEmpty() ? tr("Label") : tr("Label of %1").arg(name));
        label->setPlaceholderText(name.isEmpty() ? tr("Such as: Chat bot, first try")
                                                 : tr("Without one, it keeps its own name"));
        form->addRow(makeLabel(name.isEmpty() ? tr("Label") : name), label);
        labels_.push_back(label);
    }
    return sources_.size() > mostUnscrolled ? makeScrolling(fields) : fields;
}

void ReferenceDialog::add() {
    for (std::size_t index = 0; index < sources_.size(); ++index) {
        sources_[index].label = labels_[index]->text().simplified().toStdString();
    }
    if (text_ != nullptr) {
        sources_.front().text = text_->toPlainText().toStdString();
    }
    case_.revise(addingReferences(std::move(sources_)), tr("adding reference answers"));
}

} // namespace kindred::ui
