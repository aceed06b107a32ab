#include <fmt/format.h>

#include <fstream>
#include <sstream>

#include "base/data_folder.h"
#include "report/escaping.h"
#include "report/page.h"

namespace midsummer::report {
namespace {

std::string asset(const char* name) {
    const std::filesystem::path path = dataFolder() / "assets" / "report" / name;
    const std::ifstream file(path);
    if (!file) throw std::runtime_error(fmt::format("cannot read {}", path.string()));
    std::ostringstream text;
    text << file.rdbuf();
    return text.str();
}

std::string image(const Figure& figure, std::string_view label) {
    return fmt::format(R"(<img src="{}" width="{}" height="{}" alt="{}">)", figure.file,
                       figure.size.x, figure.size.y, htmlText(label));
}

std::string commandBox(const std::string& line) {
    return fmt::format("<div class=\"command\"><pre><code>{}</code></pre></div>\n", htmlText(line));
}

const char* classOf(Table::Kind kind) {
    return kind == Table::Kind::Key ? "key" : kind == Table::Kind::Number ? "number" : "text";
}

class HtmlPage : public Page {
public:
    void header(const Contents& contents, const std::vector<Fact>& facts) override {
        title_ = htmlText(contents.title);
        header_ = fmt::format(
            "<header>\n{}\n<div>\n<p class=\"kicker\">Rendering report</p>\n<h1>{}</h1>\n"
            "<p class=\"lead\">{}</p>\n<dl>\n",
            image(contents.views.front(), ""), title_, htmlText(contents.description));
        for (const auto& [name, value] : facts) {
            header_ +=
                fmt::format("<div><dt>{}</dt><dd>{}</dd></div>\n", htmlText(name), htmlText(value));
        }
        header_ += "</dl>\n</div>\n</header>\n";
    }

    void section(const std::string& title) override {
        links_ += fmt::format("<a href=\"#{}\">{}</a>\n", slugOf(title), htmlText(title));
        body_ += fmt::format("<h2 id=\"{}\">{}</h2>\n", slugOf(title), htmlText(title));
    }

    void paragraph(const std::string& text) override {
        body_ += fmt::format("<p>{}</p>\n", htmlText(text));
    }

    void command(const std::string& line) override { body_ += commandBox(line); }

    void link(const std::string& text, const std::string& file) override {
        body_ += fmt::format("<p><a href=\"{}\">{}</a></p>\n", file, htmlText(text));
    }

    void gallery(const std::vector<Figure>& figures) override {
        body_ += "<div class=\"gallery\">\n";
        for (const Figure& figure : figures) {
            body_ += fmt::format(
                "<figure>\n<a href=\"{}\">{}</a>\n<figcaption>\n{}{}</figcaption>\n</figure>\n",
                figure.file, image(figure, figure.title), caption(figure.title, figure.caption),
                commandBox(figure.command));
        }
        body_ += "</div>\n";
    }

    void comparison(const Comparison& pair) override {
        const auto& [title, text, left, right] = pair;
        body_ +=
            fmt::format(R"(<figure class="comparison">
<div class="wipe" style="--aspect: {0} / {1}">
<div class="left">{2}<span>{8}</span></div>
<div class="right">{3}<span>{9}</span></div>
<input type="range" min="0" max="100" value="50" aria-label="{4}: share of the left picture">
<i></i>
</div>
<figcaption>
{5}<div class="labelled"><b>{8}</b>{6}<b>{9}</b>{7}</div>
</figcaption>
</figure>
)",
                        right.size.x, right.size.y, image(left, title + ": " + left.title),
                        image(right, title + ": " + right.title), htmlText(title),
                        caption(title, text), commandBox(left.command), commandBox(right.command),
                        htmlText(left.title), htmlText(right.title));
    }

    void table(const Table& table) override {
        body_ += "<div class=\"table\"><table>\n<thead><tr>";
        for (const auto& [heading, kind] : table.columns) {
            body_ += fmt::format("<th class=\"{}\">{}</th>", classOf(kind), htmlText(heading));
        }
        body_ += "</tr></thead>\n<tbody>\n";
        for (const auto& [cells, emphasized] : table.rows) {
            body_ += emphasized ? "<tr class=\"stressed\">" : "<tr>";
            for (size_t index = 0; index < cells.size(); ++index) {
                body_ += fmt::format("<td class=\"{}\">{}</td>",
                                     classOf(table.columns.at(index).kind), htmlText(cells[index]));
            }
            body_ += "</tr>\n";
        }
        body_ += "</tbody>\n</table></div>\n";
    }

    void foldedTable(const std::string& title, const std::string& note,
                     const Table& folded) override {
        body_ += fmt::format("<details>\n<summary>{} <small>{}</small></summary>\n",
                             htmlText(title), htmlText(note));
        table(folded);
        body_ += "</details>\n";
    }

    std::string finish() override {
        return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}: rendering report</title>
<style>
{}</style>
</head>
<body>
{}<nav><div>
{}</div></nav>
<main>
{}</main>
<script>
{}</script>
</body>
</html>
)",
                           title_, asset("page.css"), header_, links_, body_, asset("page.js"));
    }

private:
    std::string caption(const std::string& title, const std::string& text) {
        return fmt::format("<h3><span>Figure {}</span> {}</h3>\n<p>{}</p>\n", ++figures_,
                           htmlText(title), htmlText(text));
    }

    std::string title_;
    std::string header_;
    std::string links_;
    std::string body_;
    int figures_ = 0;
};

}  // namespace

std::unique_ptr<Page> htmlPage() {
    return std::make_unique<HtmlPage>();
}

}  // namespace midsummer::report
