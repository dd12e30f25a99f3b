#include "ui/review/case_view.h"

#include "ui/kit/row_table.h"
#include "ui/review/open_case.h"

namespace kindred::ui {

CaseView::CaseView(const OpenCase& openCase) : case_(openCase) {
    connect(&openCase, &OpenCase::analysisChanged, this, &CaseView::invalidate);
    connect(&openCase, &OpenCase::opened, this, [this] {
        for (RowTable* table : findChildren<RowTable*>()) {
            table->forgetChoice();
        }
    });
}

void CaseView::invalidate() {
    stale_ = true;
    catchUp();
}

void CaseView::showEvent(QShowEvent* /*event*/) {
    catchUp();
}

void CaseView::catchUp() {
    if (stale_ && isVisible() && case_.analysis()) {
        stale_ = false;
        refresh();
    }
}

} // namespace kindred::ui
