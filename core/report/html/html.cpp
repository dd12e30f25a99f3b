#include "report/html/html.h"

#include "report/content/wording.h"
#include "report/html/html_views.h"

namespace kindred {

Html meter(float share) {
    return Html::of(R"(<i class="meter" style="--share:{}"></i>)", {percentWords(share)});
}

Html grid(std::string_view headings, const Html& rows, bool sortable) {
    return Html::of(
        R"(<div class="card scrolls"><table class="grid{}"><thead><tr>{}</tr></thead><tbody>{}</tbody></table></div>)",
        {sortable ? " sortable" : "", Html::of(headings), rows});
}

Html filterField() {
    return Html::of(R"(<input class="end" type="search" placeholder="Filter" aria-label="Filter the list">)");
}

Html badges(const Listing& listing, const Pair& pair) {
    Html html = Html::of(pair.flagged ? R"(<span class="badge flag">Flagged</span> )" : "");
    if (const Decision decision = listing.reviewOf(pair).decision; decision != Decision::Undecided) {
        html.add(R"(<span class="badge {}">{}</span>)", {keywordFor(decision), wordsFor(decision)});
    }
    return html;
}

Html pairLink(const PairNumbers& numbers, const Pair& pair, const Html& text) {
    const auto found = numbers.find({pair.a, pair.b});
    return found == numbers.end() ? text : Html::of(R"(<a class="open" href="#pair-{}">{}</a>)", {found->second, text});
}

void writeHtml(const Listing& listing, Output& output, const Control& control) {
    PairNumbers numbers;
    const std::vector<const Pair*> detailed = listing.detailedPairs();
    for (const Pair* pair : detailed) {
        numbers.emplace(PairMembers{pair->a, pair->b}, numbers.size() + 1);
    }
    HtmlPage page;
    Html links;
    Html body;
    const auto addView = [&](const char* id, const char* name, const Html& content) {
        if (!content.markup().empty()) {
            links.add(R"(<a href="#{}">{}</a>)", {id, name});
            body.add("<section class=\"view\" id=\"{}\">{}</section>\n", {id, content});
        }
    };
    if (listing.report().focus.size() == 2) {
        links.add(R"(<a href="#pairs">Evidence</a>)");
    } else {
        addView("pairs", "Pairs", overview(listing, numbers));
    }
    forEachEvidence(listing, detailed, control,
                    [&](const PairEvidence& evidence) { body += pairView(page, listing, evidence, numbers); });
    addView("groups", "Groups", groupsView(listing, numbers));
    addView("common", "Common code", commonCodeView(page, listing));
    addView("students", "Students", studentsView(listing, numbers));
    addView("method", "Method", methodView(listing));
    page.write(output, listing.cohort().title, links, body);
}

} // namespace kindred
