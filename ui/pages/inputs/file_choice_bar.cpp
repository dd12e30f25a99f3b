#include "ui/pages/inputs/file_choice_bar.h"

#include <algorithm>
#include <map>

namespace kindred::ui {
namespace {

bool wasLeftOutAs(const InputItem& item, Notice::Kind kind) {
    return !item.file && item.notice->kind == kind;
}

} // namespace

FileChoiceBar::FileChoiceBar(Corrector correct) : correct_(std::move(correct)) {
    language_->addItem(tr("Language: detect"), QString());
    for (const Language& language : languages()) {
        language_->addItem(fromUtf8(language.title), fromUtf8(language.name));
    }
    encoding_->addItem(tr("Encoding: detect"), QString());
    for (const std::string& name : encodingNames()) {
        encoding_->addItem(fromUtf8(name), fromUtf8(name));
    }
    stack(this, {makeBar(Frame::Footer, {grow(hint_), language_, encoding_, include_, exclude_})});

    using Use = FileChoice::Use;
    connect(exclude_, &QPushButton::clicked, this, [this] {
        correctEach(
            [](FileChoice& choice, const InputItem& item) { choice.use = item.file ? Use::Exclude : choice.use; });
    });
    connect(include_, &QPushButton::clicked, this, [this] {
        correctEach(
            [](FileChoice& choice, const InputItem& item) { choice.use = item.file ? choice.use : Use::Include; });
    });
    connect(language_, &QComboBox::activated, this, [this] {
        const std::string name = language_->currentData().toString().toStdString();
        correctEach([name](FileChoice& choice, const InputItem&) { choice.language = name; });
    });
    connect(encoding_, &QComboBox::activated, this, [this] {
        const std::string name = encoding_->currentData().toString().toStdString();
        correctEach([name](FileChoice& choice, const InputItem&) { choice.encoding = name; });
    });
}

void FileChoiceBar::setSelection(std::vector<InputItem> items, const Corrections* corrections) {
    items_ = std::move(items);
    const auto any = [&](auto test) { return corrections != nullptr && std::ranges::any_of(items_, test); };
    const bool read = any([](const InputItem& item) { return bool(item.file); });
    const bool text = any([](const InputItem& item) { return wasLeftOutAs(item, Notice::Kind::NotSource); });
    exclude_->setEnabled(read);
    include_->setEnabled(any([](const InputItem& item) {
        return wasLeftOutAs(item, Notice::Kind::SetAside) || wasLeftOutAs(item, Notice::Kind::Excluded);
    }));
    language_->setEnabled(read || text);
    encoding_->setEnabled(read);
    hint_->setText(corrections == nullptr ? tr("Nothing can be corrected while names are hidden.")
                   : items_.empty()       ? tr("Select files to see or correct them.")
                   : text && !read        ? tr("If this is code, choose its language.")
                                          : counted(items_.size(), tr("1 selected"), tr("%1 selected")));

    FileChoice choice;
    if (corrections != nullptr && !items_.empty()) {
        const auto found = std::ranges::find(corrections->files, items_.front().origin(), &FileChoice::origin);
        choice = found != corrections->files.end() ? *found : choice;
    }
    language_->setCurrentIndex(std::max(0, language_->findData(fromUtf8(choice.language))));
    encoding_->setCurrentIndex(std::max(0, encoding_->findData(fromUtf8(choice.encoding))));
}

void FileChoiceBar::correctEach(const std::function<void(FileChoice&, const InputItem&)>& change) {
    correct_([items = items_, change](Corrections& corrections) {
        std::map<std::string, FileChoice> choices;
        for (const FileChoice& choice : corrections.files) {
            choices[choice.origin] = choice;
        }
        for (const InputItem& item : items) {
            change(choices.try_emplace(item.origin(), FileChoice{item.origin()}).first->second, item);
        }
        corrections.files.clear();
        for (const auto& [origin, choice] : choices) {
            if (choice != FileChoice{origin}) {
                corrections.files.push_back(choice);
            }
        }
    });
}

} // namespace kindred::ui
