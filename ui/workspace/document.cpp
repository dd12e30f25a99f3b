#include "ui/workspace/document.h"

namespace kindred::ui {

class Document::Step : public QUndoCommand {
public:
    Step(Document& document, const ContentsPtr& before, const QString& name)
        : QUndoCommand(name), document_(document), before_(before), after_(document.named_) {}

    void undo() override { restore(before_); }
    void redo() override {
        if (std::exchange(done_, true)) {
            restore(after_);
        }
    }

private:
    void restore(const std::weak_ptr<const Contents>& wanted) {
        if (const ContentsPtr contents = wanted.lock()) {
            document_.edit([contents](const Contents&, const Control&) { return ContentsPtr(contents); }, text());
        } else {
            document_.banner()->say(Banner::Tone::Note, tr("It is too long since %1 to undo it.").arg(text()));
            setObsolete(true);
        }
    }

    Document& document_;
    std::weak_ptr<const Contents> before_;
    std::weak_ptr<const Contents> after_;
    bool done_ = false;
};

Document::Document(Workspace& workspace, FileKind kind)
    : workspace_(workspace), kind_(std::move(kind)),
      keeper_(workspace, [this](const std::filesystem::path& newName) { return writing(newName); }),
      job_(workspace.runner()) {
    connect(&job_, &Job::runningChanged, this, [this](bool running) {
        if (!running) {
            opening_ = nullptr;
            edits_.clear();
            step_.clear();
        }
    });
    // After a run that changed nothing, the switch must not claim that names are hidden.
    connect(&job_, &Job::abandoned, this,
            [this] { workspace_.hideNames(isOpen() ? namesHidden() : workspace_.hidingNames()); });
    connect(&workspace, &Workspace::hidingNamesChanged, this, &Document::followHiding);
    connect(&keeper_, &Keeper::otherPlaceWanted, this, &Document::askForName);
}

QString Document::title() const {
    return !keeper_.file().empty() ? fromPath(keeper_.file().stem())
           : isOpen()              ? fromUtf8(shownContents()->title())
                                   : QString();
}

void Document::askForName() {
    askWhereToSave(banner()->window(), tr("Save as"), title(), kind_, [this](const std::filesystem::path& file) {
        if (isOpen()) {
            keeper_.saveAs(file);
        }
    });
}

void Document::load(Opening opening, const QString& title) {
    opening_ = std::move(opening);
    edits_.clear();
    job_.setTitle(title);
    run();
}

void Document::cancelOpening() {
    if (opening_) {
        job_.cancel();
    }
}

void Document::close() {
    job_.cancel();
    finish({}, true, {});
}

void Document::edit(Edit change, const QString& title, const QString& step) {
    // While another is on its way, this would be a change to the one that is leaving.
    if (isOpen() && !opening_) {
        edits_.push_back(std::move(change));
        step_ = step.isEmpty() ? step_ : step;
        job_.setTitle(title);
        run();
    }
}

void Document::followHiding() {
    if (job_.running()) {
        run();
    } else if (isOpen() && namesHidden() != workspace_.hidingNames()) {
        job_.setTitle(tr("Hiding the names"));
        run();
    }
}

void Document::run() {
    job_.start(
        [opening = opening_, edits = edits_, last = named_, hiding = workspace_.hidingNames()](const Control& control) {
            ContentsPtr contents = opening ? opening(control) : last;
            for (const Edit& change : edits) {
                contents = change(*contents, control);
            }
            return Made{contents, hiding ? contents->withoutNames(control) : nullptr};
        },
        [this, another = opening_ != nullptr, step = step_](Made made) { finish(std::move(made), another, step); });
}

void Document::finish(Made made, bool another, const QString& step) {
    constexpr std::size_t mostRecent = 12; // Each may hold a whole class.
    Q_EMIT aboutToChange();
    std::swap(named_, made.named);
    std::swap(hidden_, made.hidden);
    std::deque<ContentsPtr> leaving{made.named, made.hidden};
    if (another) {
        undo_.clear();
        std::ranges::move(std::exchange(recent_, {}), std::back_inserter(leaving));
        keeper_.startAnew();
        banner()->withdraw(); // What it offers belongs to the last one.
    } else if (named_ != made.named) {
        recent_.push_back(made.named);
        if (recent_.size() > mostRecent) {
            leaving.push_back(std::move(recent_.front()));
            recent_.pop_front();
        }
        if (!step.isEmpty()) {
            undo_.push(new Step(*this, made.named, step));
        }
    }
    adopt(another);
    if (another) {
        Q_EMIT opened();
    }
    Q_EMIT changed();
    if (!another && hidden_ && !made.hidden) {
        // The only caution offers an earlier review, and names nobody.
        if (banner()->tone() != Banner::Tone::Caution) {
            banner()->withdraw();
        }
        Q_EMIT namesWereHidden();
    }
    made = {};
    runner().discard(std::make_shared<std::deque<ContentsPtr>>(std::move(leaving)));
}

} // namespace kindred::ui
