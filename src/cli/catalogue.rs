//! `covary list` and `covary describe`.

use serde_json::json;

use super::output::{json, print};
use super::table::Table;
use crate::experiment::parameters::{Kind, Spec};
use crate::experiment::{Error, ModelInfo, find_model};
use crate::models::catalogue;
use crate::text::format::plain;

#[derive(clap::Args)]
pub struct ListArguments {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct DescribeArguments {
    /// A model's id, as `covary list` shows it
    model: String,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Print a Markdown table
    #[arg(long, conflicts_with = "json")]
    markdown: bool,
}

pub fn list(arguments: &ListArguments) -> Result<(), Error> {
    let models = catalogue().iter().map(|model| model.info());
    let all =
        models.flat_map(|model| model.scenarios.iter().map(move |scenario| (model.id, scenario)));
    if arguments.json {
        let entries = all.map(|(model, s)| json!({ "id": s.id, "model": model, "question": s.question, "source": s.source }));
        return print(&json(&entries.collect::<Vec<_>>())?);
    }
    let mut table = Table::new(["scenario", "model", "question"]);
    all.for_each(|(model, scenario)| table.row([scenario.id, model, scenario.question]));
    print(&table.aligned())
}

pub fn describe(arguments: &DescribeArguments) -> Result<(), Error> {
    let info = find_model(catalogue(), &arguments.model)?.info();
    if arguments.json {
        let ModelInfo { id, title, paper, engine, parameters, .. } = info;
        print(&json(
            &json!({ "id": id, "title": title, "paper": paper, "engine": engine, "parameters": parameters }),
        )?)
    } else if arguments.markdown {
        print(&markdown(info))
    } else {
        print(&text(info))
    }
}

/// Each parameter, followed by the fields of its entries if it is a list of records.
fn entries(info: &ModelInfo) -> Vec<(String, &Spec)> {
    let mut entries = Vec::new();
    for spec in &info.parameters {
        entries.push((spec.name.to_owned(), spec));
        if let Kind::List { item, .. } = &spec.kind
            && let Kind::Record { fields, .. } = &**item
        {
            entries.extend(
                fields.iter().map(|field| (format!("{}[k].{}", spec.name, field.name), field)),
            );
        }
    }
    entries
}

fn text(info: &ModelInfo) -> String {
    let paper = info.paper;
    let mut text = format!(
        "{}: {}\n{}, “{}”, {}\n",
        info.id, info.title, paper.authors, paper.title, paper.url
    );
    let mut group = "";
    for (name, spec) in entries(info) {
        if !spec.group.is_empty() && spec.group != group {
            group = spec.group;
            text += &format!("\n{group}\n");
        }
        text += &format!(
            "  {name} = {}\n      {}\n      Give {}.\n",
            spec.default,
            plain(spec.help),
            spec.allowed()
        );
    }
    let scenarios: Vec<&str> = info.scenarios.iter().map(|scenario| scenario.id).collect();
    text + &format!("\nScenarios: {}\n", scenarios.join(", "))
}

fn markdown(info: &ModelInfo) -> String {
    let mut table = Table::new(["name", "symbol", "default", "allowed", "meaning"]);
    for (name, spec) in entries(info) {
        let default =
            format!("`{:#}`", spec.default).split_whitespace().collect::<Vec<_>>().join(" ");
        table.row([&format!("`{name}`"), spec.symbol, &default, &spec.allowed(), spec.help]);
    }
    format!("## {}\n\n{}", info.id, table.markdown())
}
