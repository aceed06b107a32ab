#pragma once

// Names come from users' files, and must stay plain text wherever they are written.

#include <string>
#include <string_view>

namespace midsummer::report {

/// For an element or a quoted attribute of HTML or SVG. Line breaks are kept.
std::string htmlText(std::string_view text);

/// On one line, for a paragraph, a heading, an image's label or a table's cell.
std::string markdownText(std::string_view text);

/// A fenced block that nothing in `code` can close.
std::string markdownBlock(std::string_view code);

/// One field (RFC 4180). What a spreadsheet would take for a formula gets an apostrophe in front.
std::string csvField(std::string_view text);

/// At most 40 lower-case letters, digits and hyphens; empty if the text has none of the first two.
std::string slugOf(std::string_view text);

}  // namespace midsummer::report
