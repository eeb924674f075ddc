//! `covary reproduce`: every scenario's figures, and the papers' claims beside what was found.

mod index;
mod reports;

use std::path::{Path, PathBuf};

use serde_json::json;

use super::output::{Folder, json, print, unwritable};
use super::run::{Threads, complete};
use crate::evidence::page::{self, Page};
use crate::evidence::{Judgement, ReportData, SEEDS, claims};
use crate::experiment::{Error, Experiment, Host, Run};
use crate::lesson::{self, built_in};
use crate::plot::Figure;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("result").required(true).multiple(true))]
pub struct Arguments {
    /// Only these scenarios [default: all]
    scenarios: Vec<String>,
    /// The folder for index.html, claims.md and each scenario's files
    #[arg(long, value_name = "DIR", group = "result")]
    out: Option<PathBuf>,
    /// Compare the table in this page with the runs; if it differs, print how and exit with 1
    #[arg(long, value_name = "PAGE", group = "result", conflicts_with_all = ["update", "seed"])]
    check: Option<PathBuf>,
    /// Rewrite the table in this page
    #[arg(long, value_name = "PAGE", group = "result", conflicts_with = "seed")]
    update: Option<PathBuf>,
    /// Keep the reports in this folder, and judge those that it already holds without running them
    #[arg(long, value_name = "DIR")]
    reports: Option<PathBuf>,
    /// The seed of the figures; claims are judged on it and the next two
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The address of the lab that the links lead to
    #[arg(long, value_name = "URL", default_value = "../dist/index.html")]
    lab: String,
    #[command(flatten)]
    threads: Threads,
}

pub fn main(arguments: &Arguments) -> Result<u8, Error> {
    // Whatever can be refused is refused before the first run.
    let experiments = chosen(arguments)?;
    let path = arguments.check.as_deref().or(arguments.update.as_deref());
    path.map(read_page).transpose()?;
    let folder = arguments.out.as_deref().map(Folder::create).transpose()?;
    if let Some(root) = &arguments.reports {
        Folder::create(root)?;
    }
    let saved = |experiment| saved_reports(arguments, experiment);
    let plans: Vec<_> = experiments.iter().map(saved).collect::<Result<_, _>>()?;

    let (mut all, mut sections) = (Vec::new(), Vec::new());
    for (experiment, plan) in experiments.iter().zip(plans) {
        let scenario = lesson::find(experiment.scenario().unwrap_or_default())?;
        let (reports, figures) = run_missing(arguments, scenario.id, plan)?;
        let judgements = judge(scenario.id, reports);
        all.extend_from_slice(&judgements);
        if let Some(folder) = &folder {
            print(&format!("{}: {} figures\n", scenario.id, figures.len()))?;
            let (paper, link) = (experiment.info().paper, experiment.link());
            sections.push(index::Section { paper, scenario, link, figures, judgements });
            // Written each time, so that an interrupted run still leaves an index.
            folder.write("index.html", &index::page(&sections, &arguments.lab))?;
            folder.write("claims.md", &page::table(&all, &arguments.lab))?;
        }
    }
    path.map_or(Ok(0), |path| check_or_update(arguments, path, &all))
}

fn chosen(arguments: &Arguments) -> Result<Vec<Experiment>, Error> {
    let all = built_in().iter().map(|lesson| lesson.id);
    let named = arguments.scenarios.iter().map(String::as_str);
    let ids: Vec<&str> =
        if arguments.scenarios.is_empty() { all.collect() } else { named.collect() };
    let mut experiments: Vec<Experiment> = Vec::new();
    for id in ids {
        let experiment = Experiment::of_scenario(id)?.seeded(&json!(arguments.seed))?;
        // A scenario that is named twice must not count twice.
        if experiments.iter().all(|known| known.scenario() != experiment.scenario()) {
            experiments.push(experiment);
        }
    }
    Ok(experiments)
}

/// The runs that a scenario needs, one for each seed, with the reports that are already there.
type Plan = Vec<(Experiment, Option<ReportData>)>;

fn saved_reports(arguments: &Arguments, first: &Experiment) -> Result<Plan, Error> {
    let id = first.scenario().unwrap_or_default();
    let judged = claims().iter().any(|claim| claim.scenario == id);
    let seeds = if judged { SEEDS } else { usize::from(arguments.out.is_some()) };
    let plan = (0..seeds as u64).map(|offset| {
        let experiment = first.clone().seeded(&json!(arguments.seed + offset))?;
        let saved = arguments.reports.as_deref().map(|root| reports::load(root, id, &experiment));
        Ok((experiment, saved.transpose()?.flatten()))
    });
    plan.collect()
}

/// A report for each seed, and the figures of the first. Figures are drawn from a run, so with
/// `--out` that seed runs even if its report is there.
fn run_missing(
    arguments: &Arguments,
    id: &str,
    plan: Plan,
) -> Result<(Vec<ReportData>, Vec<Figure>), Error> {
    let (mut found, mut figures) = (Vec::new(), Vec::new());
    for (experiment, saved) in plan {
        let drawn = arguments.out.as_deref().filter(|_| found.is_empty());
        if let (Some(report), None) = (saved, drawn) {
            found.push(report);
            continue;
        }
        let mut run = Run::new(experiment.clone(), Some(Host::Native))?;
        let own = drawn.map(|out| Folder::create(&out.join(id))).transpose()?;
        figures.extend(complete(&mut run, &arguments.threads, own.as_ref())?);
        let text = json(&run.report())?;
        if let Some(root) = arguments.reports.as_deref().or(arguments.out.as_deref()) {
            reports::save(root, id, &experiment, &text)?;
        }
        found.push(reports::parse(id, &text)?);
    }
    Ok((found, figures))
}

fn judge(id: &str, reports: Vec<ReportData>) -> Vec<Judgement> {
    let Ok(reports) = <[ReportData; SEEDS]>::try_from(reports) else { return Vec::new() };
    let own = claims().iter().filter(|claim| claim.scenario == id);
    own.map(|claim| claim.judge(&reports)).collect()
}

fn read_page(path: &Path) -> Result<Page, Error> {
    let text = std::fs::read_to_string(path).map_err(|error| format!("cannot be read: {error}"));
    let page = text.and_then(|text| Page::parse(&text));
    page.map_err(|message| Error::new(path.display().to_string(), message))
}

fn check_or_update(
    arguments: &Arguments,
    path: &Path,
    judgements: &[Judgement],
) -> Result<u8, Error> {
    // Read again: the runs take long, and the page may have been edited meanwhile.
    let page = read_page(path)?;
    let current = page.updated(judgements, &arguments.lab);
    let (changes, name) = (page.changes(&current), path.display());
    let scope = format!("{} of {} claims judged", judgements.len(), claims().len());
    if changes.is_empty() {
        print(&format!("{name} is current ({scope})\n"))?;
    } else if arguments.update.is_some() {
        std::fs::write(path, current.text()).map_err(|error| unwritable(path, &error))?;
        print(&format!("{changes}{name} was rewritten ({scope})\n"))?;
    } else {
        print(&format!("{changes}{name} is out of date ({scope}); --update rewrites it\n"))?;
        return Ok(1);
    }
    Ok(0)
}
