#include <fmt/format.h>

#include "report/escaping.h"
#include "report/page.h"

namespace midsummer::report {
namespace {

std::string image(const Figure& figure, std::string_view label) {
    return fmt::format("![{}]({})", markdownText(label), figure.file);
}

class MarkdownPage : public Page {
public:
    void header(const Contents& contents, const std::vector<Fact>& facts) override {
        block(fmt::format("# {}: rendering report\n", markdownText(contents.title)));
        paragraph(contents.description);
        std::string list;
        for (const auto& [name, value] : facts) {
            list += fmt::format("- **{}:** {}\n", markdownText(name), markdownText(value));
        }
        block(list);
    }

    void section(const std::string& title) override {
        block(fmt::format("## {}\n", markdownText(title)));
    }

    void paragraph(const std::string& text) override {
        if (!text.empty()) block(markdownText(text) + "\n");
    }

    void command(const std::string& line) override { block(markdownBlock(line)); }

    void link(const std::string& text, const std::string& file) override {
        block(fmt::format("[{}]({})\n", markdownText(text), file));
    }

    void gallery(const std::vector<Figure>& figures) override {
        for (const Figure& figure : figures) {
            heading(figure.title);
            block(image(figure, figure.title) + "\n");
            paragraph(figure.caption);
            command(figure.command);
        }
    }

    void comparison(const Comparison& pair) override {
        const auto& [title, caption, left, right] = pair;
        heading(title);
        block(fmt::format("| {} | {} |\n| --- | --- |\n| {} | {} |\n", markdownText(left.title),
                          markdownText(right.title), image(left, title + ": " + left.title),
                          image(right, title + ": " + right.title)));
        paragraph(caption);
        command(left.command);
        command(right.command);
    }

    void table(const Table& table) override {
        std::string lines = "|";
        std::string rule = "|";
        for (const auto& [title, kind] : table.columns) {
            lines += fmt::format(" {} |", markdownText(title));
            rule += kind == Table::Kind::Number ? " ---: |" : " --- |";
        }
        lines += fmt::format("\n{}\n", rule);
        for (const auto& [cells, emphasized] : table.rows) {
            for (size_t index = 0; index < cells.size(); ++index) {
                const std::string text = table.columns.at(index).kind == Table::Kind::Key
                                             ? fmt::format("`{}`", cells[index])
                                             : markdownText(cells[index]);
                lines += fmt::format("| {0}{1}{0} ", emphasized && index == 0 ? "**" : "", text);
            }
            lines += "|\n";
        }
        block(lines);
    }

    void foldedTable(const std::string& title, const std::string& note,
                     const Table& folded) override {
        block(fmt::format("### {}\n", markdownText(title)));
        paragraph(note);
        table(folded);
    }

    std::string finish() override { return text_; }

private:
    void block(const std::string& lines) { text_.append(text_.empty() ? "" : "\n").append(lines); }

    void heading(const std::string& title) {
        block(fmt::format("### Figure {}: {}\n", ++figures_, markdownText(title)));
    }

    std::string text_;
    int figures_ = 0;
};

}  // namespace

std::unique_ptr<Page> markdownPage() {
    return std::make_unique<MarkdownPage>();
}

}  // namespace midsummer::report
