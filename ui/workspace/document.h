#pragma once

// What the window can have open: a class or a course. Its contents are a value, so an edit is a function from one value
// to the next, and undoing it is going back to the last. There is one job, and asking for anything starts it anew with
// all that is still wanted: the opening, each edit, then hiding the names. Work is sometimes done twice, but results
// never arrive out of order.

#include "ui/workspace/keeper.h"

#include <QUndoStack>

namespace kindred::ui {

class Document : public QObject {
    Q_OBJECT
public:
    struct Contents;
    using ContentsPtr = std::shared_ptr<const Contents>;
    struct Contents {
        virtual ~Contents() = default;
        virtual std::string title() const = 0;
        virtual ContentsPtr withoutNames(const Control& control) const = 0;
    };

    bool isOpen() const { return named_ != nullptr; }
    bool namesHidden() const { return hidden_ != nullptr; }
    /// Its file's name if it has one, or else its own.
    QString title() const;

    /// An edit of what is open goes on.
    void cancelOpening();
    void close();
    /// Shows what has been decided elsewhere since it was read.
    virtual void catchUp() = 0;
    void askForName();
    /// What it was read from, which no export may replace.
    virtual Paths inputs() const = 0;

    Workspace& workspace() const { return workspace_; }
    JobRunner& runner() const { return workspace_.runner(); }
    Banner* banner() const { return workspace_.banner(); }
    Preferences& preferences() const { return workspace_.preferences(); }
    Keeper& keeper() { return keeper_; }
    Job& job() { return job_; }
    QUndoStack& undoStack() { return undo_; }

Q_SIGNALS:
    /// Views must give up what belongs to the contents that they show: a half-typed note, say.
    void aboutToChange();
    /// Comes before changed() when it is another one, or none.
    void opened();
    void changed();
    /// Whatever still shows a name, such as a filter, must go.
    void namesWereHidden();

protected:
    using Opening = std::function<ContentsPtr(const Control&)>;
    using Edit = std::function<ContentsPtr(const Contents&, const Control&)>;

    Document(Workspace& workspace, FileKind kind);

    void load(Opening opening, const QString& title);
    /// `step` names it for undoing: "adding late work". What the teacher did not ask for has no name.
    void edit(Edit change, const QString& title, const QString& step = {});

    /// Takes up new contents, before any view hears of them.
    virtual void adopt(bool another) = 0;
    /// What writes the contents as they are now: where they are kept, or else under the new name.
    virtual Keeper::Write writing(const std::filesystem::path& newName) = 0;

    const Contents* namedContents() const { return named_.get(); }
    /// Without names, if they are hidden.
    const Contents* shownContents() const { return hidden_ ? hidden_.get() : named_.get(); }

private:
    class Step;
    struct Made {
        ContentsPtr named;
        ContentsPtr hidden;
    };

    void followHiding();
    void run();
    void finish(Made made, bool another, const QString& step);

    Workspace& workspace_;
    FileKind kind_;
    Keeper keeper_;
    ContentsPtr named_;
    ContentsPtr hidden_;
    std::deque<ContentsPtr> recent_; ///< What undo and redo can go back to.
    QUndoStack undo_;

    Opening opening_; ///< Set while another is on its way.
    std::vector<Edit> edits_;
    QString step_;
    Job job_;
};

} // namespace kindred::ui
