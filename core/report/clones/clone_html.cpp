#include "report/clones/clone_words.h"
#include "report/clones/formats.h"
#include "report/content/wording.h"
#include "report/render/html/html_page.h"

#include <algorithm>
#include <set>

namespace kindred {
namespace {

// The page holds the whole text of each file that it shows, so these keep it small enough for a browser.
constexpr std::size_t mostRows = 5000;
constexpr std::size_t mostViews = 200;
constexpr std::size_t mostCards = 4;

class HtmlWriter {
public:
    explicit HtmlWriter(const CloneReport& report)
        : report_(report), clones_(*report.clones), order_(classesInOrder(report)), slips_(slipsInOrder(report)) {}

    void write(Output& output, const Control& control) {
        Html body = Html::of("<section class=\"view\" id=\"clones\">{}</section>\n", {overview()});
        for (std::size_t row = 0; row < std::min(order_.size(), mostViews); ++row) {
            control.checkpoint();
            body.add("<section class=\"view\" id=\"class-{}\" data-tab=\"clones\">{}</section>\n",
                     {row + 1, classView(row)});
        }
        Html links = Html::of(R"(<a href="#clones">Clones</a>)");
        if (!slips_.empty()) {
            body.add("<section class=\"view\" id=\"renames\">{}</section>\n", {slipsView()});
            links.add(R"(<a href="#renames">Inconsistent renames</a>)");
        }
        body.add("<section class=\"view\" id=\"files\">{}</section>\n", {filesView()});
        page_.write(output, clones_.project.title, links.add(R"(<a href="#files">Files</a>)"), body);
    }

private:
    static Html newBadge(bool isNew) { return Html::of(isNew ? R"(<span class="badge discuss">New</span> )" : ""); }

    Html badgesOf(std::size_t index) const {
        Html html = newBadge(report_.isNew(index));
        html.add(clones_.classes[index].isTest ? R"(<span class="badge">Tests</span> )" : "");
        return html.add(
            clones_.classes[index].slips.empty() ? "" : R"(<span class="badge flag">Inconsistent renaming</span>)");
    }

    Html overview() const {
        Html rows;
        for (std::size_t row = 0; row < std::min(order_.size(), mostRows); ++row) {
            const CloneClass& each = clones_.classes[order_[row]];
            const CloneInstance& first = each.instances[instancesInOrder(report_, order_[row])[0]];
            const Html place = placeWords(clones_, first);
            rows.add(
                R"(<tr><td class="figure muted">{}</td><td>{}</td><td><code>{}</code></td><td style="white-space:nowrap">{}</td><td class="figure">{}</td>)"
                "<td class=\"figure\">{}</td><td>{}</td></tr>\n",
                {row + 1,
                 row < mostViews ? Html::of(R"(<a class="open" href="#class-{}">{}</a>)", {row + 1, place}) : place,
                 clones_.functionOf(first), wordsFor(each.kind), countWords(each.instances.size()),
                 countWords(each.savedTokens), badgesOf(order_[row])});
        }
        Html view = Html::of(
            R"(<h1>Clones in {}</h1><div class="bar"><span>{}</span><span class="muted">At least {} tokens, and {} alike.</span>{}</div>)",
            {clones_.project.title, projectWords(clones_), std::size_t{clones_.settings.minTokens},
             percentWords(clones_.settings.exact ? 1 : clones_.settings.similarity), filterField()});
        if (const QString unknown = unknownWords(clones_.project); !unknown.isEmpty()) {
            view.add(R"(<p class="muted">{}</p>)", {unknown});
        }
        if (!order_.empty()) {
            view += grid(
                R"(<th class="figure">#</th><th>Place</th><th>Function</th><th>Kind</th><th class="figure">Places</th>)"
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

    Html cardOf(const CloneClass& each, std::size_t left, std::size_t right, std::size_t number) {
        const CloneInstance& first = each.instances[left];
        const CloneInstance& second = each.instances[right];
        const LinedFile a(clones_.fileOf(first));
        const LinedFile b(clones_.fileOf(second));
        const InstancePair pair = alignInstances(clones_, first, second);
        const Match unaligned{MatchKind::Edited, first.passage, second.passage};
        return page_.matchCard(
            layOut(pair.alignment.matches.empty() ? unaligned : pair.alignment.matches[0], a, b),
            {.number = number,
             .remarks = left == 0 && second.kind == MatchKind::Edited ? likenessWords(second) : QString()});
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
        // What is new comes first, and then the instances that have a slip.
        std::vector<std::pair<std::size_t, std::size_t>> pairs;
        const Additions& added = report_.additionsTo(order_[row]);
        pairs.reserve(added.instances.size() + each.slips.size() + each.instances.size());
        for (const NewInstance copy : added.instances) {
            pairs.emplace_back(copy.original, copy.instance);
        }
        for (const RenamingSlip& slip : each.slips) {
            view += calloutOf(each, slip);
            pairs.emplace_back(slip.model, slip.instance);
        }
        Html places;
        for (const std::size_t index : instancesInOrder(report_, order_[row])) {
            const CloneInstance& instance = each.instances[index];
            places.add("<tr><td>{} {}</td><td><code>{}</code></td><td>{}</td></tr>",
                       {placeWords(clones_, instance), newBadge(added.hasInstance(index)), clones_.functionOf(instance),
                        index == 0 ? "first" : likenessWords(instance)});
            pairs.emplace_back(0, index);
        }
        std::set<std::pair<std::size_t, std::size_t>> shown;
        for (const auto& [left, right] : pairs) {
            if (left != right && shown.size() < mostCards && shown.insert(std::minmax(left, right)).second) {
                view += cardOf(each, left, right, shown.size());
            }
        }
        return view.add("<h2>All places</h2>{}",
                        {grid("<th>Place</th><th>Function</th><th>Against the first</th>", places)});
    }

    /// A name in its line, after its place.
    Html lineOf(const CloneInstance& instance, std::uint32_t line, ByteRange name) const {
        constexpr std::size_t reach = 120; // Bytes on either side, for a line that is very long.
        const std::string_view text = clones_.fileOf(instance).text;
        std::string_view before = text.substr(0, name.begin);
        before.remove_prefix(before.size() - std::min(before.size(), reach));
        before.remove_prefix(before.find_last_of("\r\n") + 1);
        before.remove_prefix(std::min(before.size(), before.find_first_not_of(" \t")));
        const std::string_view after = text.substr(name.end, reach);
        // The cuts may fall within a letter, which QString mends.
        return Html::of(
            R"(<div><span class="muted">{}:{}</span> <code>{}<mark class="key-differs">{}</mark>{}</code></div>)",
            {clones_.fileOf(instance).path, std::size_t{line}, QString::fromStdString(std::string(before)),
             text.substr(name.begin, name.size()),
             QString::fromStdString(std::string(after.substr(0, after.find_first_of("\r\n"))))});
    }

    Html calloutOf(const CloneClass& each, const RenamingSlip& slip, const Html& remarks = {}) const {
        return Html::of(R"(<div class="callout"><div><b>{}</b> {}</div>{}{}</div>)",
                        {slipWords(slip), remarks, lineOf(each.instances[slip.instance], slip.line, slip.bytes),
                         lineOf(each.instances[slip.model], slip.modelLine, slip.modelBytes)});
    }

    /// Every slip, since its class may be too far down the list to have a view.
    Html slipsView() {
        Html view =
            Html::of(R"(<h1>Inconsistent renames</h1><p class="muted">A name was changed throughout a copy, but )"
                     "for one place. That may be meant, or it may be a bug. The most suspicious is first.</p>");
        for (std::size_t number = 1; const ListedSlip& listed : slips_) {
            const CloneClass& each = clones_.classes[listed.position];
            view += calloutOf(each, *listed.slip, newBadge(listed.isNew));
            if (number <= mostViews) {
                view += cardOf(each, listed.slip->model, listed.slip->instance, number++);
            }
        }
        return view;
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
    std::vector<ListedSlip> slips_;
    HtmlPage page_;
};

} // namespace

void writeClonesHtml(const CloneReport& report, Output& output, const Control& control) {
    HtmlWriter(report).write(output, control);
}

} // namespace kindred
