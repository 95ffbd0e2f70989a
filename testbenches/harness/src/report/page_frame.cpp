// What every page is made of.
#include "report/page.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {

std::string section(std::string_view id, std::string_view title, const std::string& body) {
    return body.empty()
               ? ""
               : fmt::format("<section id=\"{}\"><h2>{}</h2>\n{}</section>\n", id, title, body);
}

std::string badge(Severity severity) {
    return fmt::format(R"(<span class="badge {0}">{0}</span>)", to_string(severity));
}

std::string framed_page(const Banner& banner, const std::string& body) {
    return fmt::format(
        R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{outcome}: {source}</title>
<style>{style}</style>
</head>
<body>
<header class="{mood}"><h1>{outcome}</h1><p id="tally">{tally}</p>
<p class="subject"><b id="source">{source}</b><br>{subject}</p></header>
<main>
{body}</main>
</body>
</html>
)",
        fmt::arg("outcome", banner.outcome), fmt::arg("source", banner.source),
        fmt::arg("style", page_style), fmt::arg("mood", banner.mood),
        fmt::arg("tally", banner.tally), fmt::arg("subject", banner.subject),
        fmt::arg("body", body));
}

} // namespace lcdsim::detail
