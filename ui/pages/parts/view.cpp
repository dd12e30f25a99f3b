#include "ui/pages/parts/view.h"

namespace kindred::ui {

View::View(const Document& document) : document_(document) {
    connect(&document, &Document::changed, this, &View::invalidate);
    connect(&document, &Document::opened, this, [this] {
        for (RowTable* table : findChildren<RowTable*>()) {
            table->forgetChoice();
        }
    });
}

void View::invalidate() {
    stale_ = true;
    catchUp();
}

void View::showEvent(QShowEvent* /*event*/) {
    catchUp();
}

void View::catchUp() {
    if (stale_ && isVisible() && document_.isOpen()) {
        stale_ = false;
        refresh();
    }
}

CaseView::CaseView(OpenCase& openCase, Links& links) : View(openCase), case_(openCase), links_(links) {
    connect(&openCase, &OpenCase::reviewChanged, this, &CaseView::invalidate);
}

} // namespace kindred::ui
