#include "report/clones/clone_words.h"
#include "report/clones/formats.h"
#include "report/content/wording.h"
#include "report/html/html_views.h"

#include <algorithm>

namespace kindred {
namespace {

// The page holds the whole text of each file that it shows, so these keep it small enough for a browser.
constexpr std::size_t mostRows = 5000;
constexpr std::size_t mostViews = 200;
constexpr std::size_t mostCards = 4;

class HtmlWriter {
public:
    explicit HtmlWriter(const CloneReport& report) : report_(report), clones_(*report.clones) {
        for (std::size_t index = 0; index < clones_.classes.size(); ++index) {
            order_.push_back(index);
        }
        std::ranges::stable_partition(order_, [&](std::size_t index) { return isNew(index); });
    }

    void write(Output& output, const Control& control) {
        Html body = Html::of("<section class=\"view\" id=\"clones\">{}</section>\n", {overview()});
        for (std::size_t row = 0; row < std::min(order_.size(), mostViews); ++row) {
            control.checkpoint();
            body.add("<section class=\"view\" id=\"class-{}\" data-tab=\"clones\">{}</section>\n",
                     {row + 1, classView(row)});
        }
        body.add("<section class=\"view\" id=\"files\">{}</section>\n", {filesView()});
        page_.write(output, clones_.project.title,
                    Html::of(R"(<a href="#clones">Clones</a><a href="#files">Files</a>)"), body);
    }

private:
    bool isNew(std::size_t index) const { return report_.isNew && (*report_.isNew)[index]; }

    Html badgesOf(std::size_t index) const {
        Html html = Html::of(isNew(index) ? R"(<span class="badge discuss">New</span> )" : "");
        return html.add(
            clones_.classes[index].slips.empty() ? "" : R"(<span class="badge flag">Inconsistent renaming</span>)");
    }

    Html overview() const {
        Html rows;
        for (std::size_t row = 0; row < std::min(order_.size(), mostRows); ++row) {
            const CloneClass& each = clones_.classes[order_[row]];
            const Html place = placeWords(clones_, each.instances[0]);
            rows.add(
                R"(<tr><td class="figure muted">{}</td><td>{}</td><td>{}</td><td class="figure">{}</td>)"
                "<td class=\"figure\">{}</td><td>{}</td></tr>\n",
                {row + 1,
                 row < mostViews ? Html::of(R"(<a class="open" href="#class-{}">{}</a>)", {row + 1, place}) : place,
                 wordsFor(each.kind), countWords(each.instances.size()), countWords(each.savedTokens),
                 badgesOf(order_[row])});
        }
        Html view = Html::of(
            R"(<h1>Clones in {}</h1><div class="bar"><span>{}</span><span class="muted">At least {} tokens, and {} alike.</span>{}</div>)",
            {clones_.project.title, projectWords(clones_), std::size_t{clones_.settings.minTokens},
             percentWords(clones_.settings.similarity), filterField()});
        if (!order_.empty()) {
            view += grid(R"(<th class="figure">#</th><th>First place</th><th>Kind</th><th class="figure">Places</th>)"
                         R"(<th class="figure">Tokens saved</th><th>Notes</th>)",
                         rows, true);
        }
        if (order_.size() > mostViews) {
            view.add(
                R"(<p class="muted">The first {} classes can be opened, and {} are listed. The JSON and the window have all {}.</p>)",
                {mostViews, countWords(std::min(order_.size(), mostRows)), countWords(order_.size())});
        }
        return view;
    }

    Html cardOf(const CloneClass& each, std::size_t other, std::size_t number) {
        const CloneInstance& first = each.instances[0];
        const CloneInstance& second = each.instances[other];
        const LinedFile a(clones_.fileOf(first));
        const LinedFile b(clones_.fileOf(second));
        const InstancePair pair = alignInstances(clones_, first, second);
        const Match unaligned{MatchKind::Edited, first.passage, second.passage};
        return page_.matchCard(
            layOut(pair.alignment.matches.empty() ? unaligned : pair.alignment.matches[0], a, b),
            {.number = number, .remarks = second.kind == MatchKind::Edited ? likenessWords(second) : QString()});
    }

    Html classView(std::size_t row) {
        const CloneClass& each = clones_.classes[order_[row]];
        Html steps;
        if (row > 0) {
            steps.add(R"(<a class="step" rel="prev" href="#class-{}">Previous</a> )", {row});
        }
        if (row + 1 < std::min(order_.size(), mostViews)) {
            steps.add(R"(<a class="step" rel="next" href="#class-{}">Next</a>)", {row + 2});
        }
        Html view = Html::of(R"(<div class="bar"><h1>{}</h1>{}<span class="end">{}</span></div>)",
                             {classWords(each), badgesOf(order_[row]), steps});
        // The instances with a slip are shown first.
        std::vector<std::size_t> shown;
        for (const RenamingSlip& slip : each.slips) {
            view.add(R"(<p class="callout"><code>{}:{}</code> {}</p>)",
                     {clones_.fileOf(each.instances[slip.instance]).path, std::size_t{slip.line}, slipWords(slip)});
            shown.push_back(std::max(slip.instance, slip.model));
        }
        Html places;
        for (std::size_t index = 0; index < each.instances.size(); ++index) {
            places.add("<tr><td>{}</td><td>{}</td></tr>",
                       {placeWords(clones_, each.instances[index]),
                        index == 0 ? "first" : likenessWords(each.instances[index])});
            if (index > 0 && shown.size() < mostCards && std::ranges::find(shown, index) == shown.end()) {
                shown.push_back(index);
            }
        }
        for (std::size_t card = 0; card < std::min(shown.size(), mostCards); ++card) {
            view += cardOf(each, shown[card], card + 1);
        }
        return view.add("<h2>All places</h2>{}", {grid("<th>Place</th><th>Against the first</th>", places)});
    }

    Html filesView() const {
        Html rows;
        for (const std::size_t file : filesWithClones(clones_)) {
            const FileCoverage coverage = clones_.files[file];
            rows.add("<tr><td>{}</td><td class=\"figure\">{}</td><td class=\"figure\">{}{}</td></tr>\n",
                     {clones_.project.files[file]->path, countWords(coverage.shared), percentWords(coverage.share()),
                      meter(coverage.share())});
        }
        Html view =
            Html::of(R"(<div class="bar"><h1>Files with clones</h1>{}</div>{})",
                     {filterField(),
                      grid(R"(<th>File</th><th class="figure">Duplicated tokens</th><th class="figure">Share</th>)",
                           rows, true)});
        for (const auto* notices : {&clones_.project.warnings, &clones_.project.skipped}) {
            Html lines;
            for (const Notice& notice : *notices) {
                lines.add("<tr><td>{}</td><td>{}</td></tr>\n", {notice.path, notice.reason});
            }
            if (!notices->empty()) {
                view.add("<h2>{}</h2>{}",
                         {notices == &clones_.project.skipped ? "Files left out" : "Read in spite of a fault",
                          grid("<th>Path</th><th>Why</th>", lines)});
            }
        }
        return view;
    }

    const CloneReport& report_;
    const Clones& clones_;
    std::vector<std::size_t> order_; ///< Of the classes: new ones first.
    HtmlPage page_;
};

} // namespace

void writeClonesHtml(const CloneReport& report, Output& output, const Control& control) {
    HtmlWriter(report).write(output, control);
}

} // namespace kindred
