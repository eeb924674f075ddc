//! The index page: each scenario's figures and verdicts, under its paper.

use crate::cli::output::stem;
use crate::evidence::Judgement;
use crate::experiment::Paper;
use crate::lesson::BuiltIn;
use crate::plot::Figure;
use crate::text::format::plain;

pub struct Section {
    pub paper: Paper,
    pub scenario: &'static BuiltIn,
    pub link: String,
    pub figures: Vec<Figure>,
    pub judgements: Vec<Judgement>,
}

fn escaped(text: &str) -> String {
    plain(text).replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
}

pub fn page(sections: &[Section], lab: &str) -> String {
    let mut page = String::from(include_str!("index.html"));
    for group in sections.chunk_by(|a, b| a.paper.title == b.paper.title) {
        let [title, authors, url] =
            [group[0].paper.title, group[0].paper.authors, group[0].paper.url].map(escaped);
        page += &format!("<h2><a href=\"{url}\">{title}</a></h2>\n<p>{authors}</p>\n");
        page.extend(group.iter().map(|section| html(section, lab)));
    }
    page
}

fn html(Section { scenario, link, figures, judgements, .. }: &Section, lab: &str) -> String {
    let [question, source] = scenario.listing().heading();
    let [id, question, source, lab] = [scenario.id, &question, &source, lab].map(escaped);
    let mut html = format!(
        "<h3 id=\"{id}\">{question}</h3>\n<p>{source} · <a href=\"{lab}{link}\">open in the lab</a> · \
         <a href=\"{id}/report.json\">report</a></p>\n<div>\n"
    );
    for figure in figures {
        let [file, title, caption] =
            [&stem(figure), &figure.title, &figure.caption].map(|text| escaped(text));
        html += &format!(
            "<figure><img src=\"{id}/{file}.svg\" alt=\"{title}\" loading=\"lazy\">\
             <figcaption>{caption} <a href=\"{id}/{file}.csv\">CSV</a></figcaption></figure>\n"
        );
    }
    html += "</div>\n";
    if !judgements.is_empty() {
        html += "<table>\n<tr><th>Figure<th>The paper says<th>Covary finds<th>Verdict\n";
        for Judgement { claim, verdict, found } in judgements {
            let cells = [claim.figure, claim.statement, &found.replace('`', ""), verdict.name()]
                .map(escaped);
            html += &format!("<tr><td>{}\n", cells.join("<td>"));
        }
        html += "</table>\n";
    }
    html
}
