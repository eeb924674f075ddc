//! `covary reproduce`: every scenario's figures, and the papers' claims beside what was found.

use std::path::PathBuf;

use serde_json::json;

use super::output::{Folder, print, stem};
use super::run::{Threads, complete};
use super::table::Table;
use crate::experiment::{Claim, Error, Experiment, Host, Paper, Run, Scenario, Verdict};
use crate::models::catalogue;
use crate::plot::Figure;
use crate::text::format::plain;

#[derive(clap::Args)]
pub struct Arguments {
    /// Only these scenarios [default: all]
    scenarios: Vec<String>,
    /// The folder for index.html, claims.md and each scenario's files
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The seed of every run
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The address of the lab that the links lead to
    #[arg(long, value_name = "URL", default_value = "../dist/index.html")]
    lab: String,
    #[command(flatten)]
    threads: Threads,
}

struct Outcome {
    paper: Paper,
    scenario: &'static Scenario,
    link: String,
    figures: Vec<Figure>,
    claims: Vec<Claim>,
}

pub fn main(arguments: &Arguments) -> Result<(), Error> {
    let all =
        catalogue().iter().flat_map(|model| &model.info().scenarios).map(|scenario| scenario.id);
    let chosen = arguments.scenarios.iter().map(String::as_str);
    let ids: Vec<&str> =
        if arguments.scenarios.is_empty() { all.collect() } else { chosen.collect() };
    let open = |id: &&str| Experiment::of_scenario(catalogue(), id)?.seeded(&json!(arguments.seed));
    let experiments: Vec<Experiment> = ids.iter().map(open).collect::<Result<_, _>>()?;
    let folder = Folder::create(&arguments.out)?;
    let mut outcomes = Vec::new();
    for experiment in experiments {
        let (paper, scenario, link) =
            (experiment.info().paper, experiment.presenter(), experiment.link());
        let mut run = Run::new(experiment, Some(Host::Native))?;
        let own = Folder::create(&arguments.out.join(scenario.id))?;
        let figures = complete(&mut run, &arguments.threads, Some(&own))?;
        let claims = (scenario.claims)(run.results());
        print(&format!("{}: {} figures\n", scenario.id, figures.len()))?;
        outcomes.push(Outcome { paper, scenario, link, figures, claims });
        // Written each time, so that an interrupted run still leaves an index.
        folder.write("index.html", &index(&outcomes, &arguments.lab))?;
        folder.write("claims.md", &claims_table(&outcomes, &arguments.lab))?;
    }
    Ok(())
}

fn verdict(claim: &Claim) -> &'static str {
    match claim.verdict {
        Verdict::Agrees => "yes",
        Verdict::Partly => "partly",
        Verdict::Disagrees => "no",
    }
}

fn claims_table(outcomes: &[Outcome], lab: &str) -> String {
    let mut table =
        Table::new(["paper, figure", "scenario", "the paper says", "Covary finds", "agree?"]);
    for Outcome { paper, scenario, claims, .. } in outcomes {
        let author = paper.authors.split([',', ' ']).next().unwrap_or_default();
        for claim in claims {
            let (figure, link) =
                (format!("{author} {}", claim.figure), format!("[{0}]({lab}#{0})", scenario.id));
            table.row([&figure, &link, claim.paper, &claim.found, verdict(claim)]);
        }
    }
    table.markdown()
}

fn escaped(text: &str) -> String {
    plain(text).replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
}

fn index(outcomes: &[Outcome], lab: &str) -> String {
    let mut page = String::from(include_str!("reproduce.html"));
    for group in outcomes.chunk_by(|a, b| a.paper.title == b.paper.title) {
        let [title, authors, url] =
            [group[0].paper.title, group[0].paper.authors, group[0].paper.url].map(escaped);
        page += &format!("<h2><a href=\"{url}\">{title}</a></h2>\n<p>{authors}</p>\n");
        page.extend(group.iter().map(|outcome| section(outcome, lab)));
    }
    page
}

fn section(Outcome { scenario, link, figures, claims, .. }: &Outcome, lab: &str) -> String {
    let [id, question, source, lab] =
        [scenario.id, scenario.question, scenario.source, lab].map(escaped);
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
    if !claims.is_empty() {
        html += "<table>\n<tr><th>Figure<th>The paper says<th>Covary finds<th>Agree?\n";
        for claim in claims {
            let cells = [claim.figure, claim.paper, &claim.found, verdict(claim)].map(escaped);
            html += &format!("<tr><td>{}\n", cells.join("<td>"));
        }
        html += "</table>\n";
    }
    html
}
