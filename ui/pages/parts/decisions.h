#pragma once

// What deciding looks like, be it of a pair, a group or a member.

#include "store/group_review.h"
#include "ui/kit/row_table.h"

#include <map>

namespace kindred::ui {

class OpenCase;

/// Each has a shape of its own as well as a colour. Undecided has none.
QIcon decisionIcon(Decision decision);
/// Empty for Undecided.
Cell decisionCell(Decision decision);
/// Undecided unless all agree.
Decision agreedDecision(const std::vector<Decision>& decisions);
/// "Group 3", or what else this entry of OpenCase::groups() is.
QString groupTitle(const OpenCase& openCase, std::size_t position);
/// Decides these entries of OpenCase::groups() as one step. Before it confirms a member who is linked to under half of
/// the others, and whom nobody has decided on, it names them and asks.
void decideGroups(OpenCase& openCase, const std::vector<std::size_t>& positions, Decision decision, QWidget* parent);

/// "Confirmed by Kim Lee on 3 March 2026".
QString signatureWords(const QString& what, const Signature& signature);

/// How many groups are left to decide, in words and as a bar. It follows the case by itself.
QWidget* makeProgressFooter(const OpenCase& openCase);

/// Confirm, To discuss and Dismiss, which are its actions(). They are on while it is shown.
class DecisionButtons : public QWidget {
    Q_OBJECT
public:
    /// The actions are named `confirm`, `discuss` and `dismiss`, followed by `subject`. Their keys are C, T and D with
    /// each of these modifiers.
    DecisionButtons(const QString& subject, const QList<Qt::KeyboardModifiers>& modifiers);

    void showDecision(Decision decision);

Q_SIGNALS:
    /// Choosing the decision that is shown takes it back, and gives Undecided.
    void decided(kindred::Decision decision);

private:
    Decision shown_ = Decision::Undecided;
    std::map<Decision, QAction*> choices_;
};

} // namespace kindred::ui
