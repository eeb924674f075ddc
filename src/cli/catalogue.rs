//! `covary list` and `covary describe`.

use serde_json::json;

use super::output::{json, print};
use super::reference::Reference;
use super::table::Table;
use crate::experiment::Error;
use crate::lesson::built_in;
use crate::models::find_model;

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
    /// Print Markdown tables
    #[arg(long, conflicts_with = "json")]
    markdown: bool,
}

pub fn list(arguments: &ListArguments) -> Result<(), Error> {
    let all = built_in().iter().map(|lesson| (lesson.id, lesson.model, lesson.listing().heading()));
    if arguments.json {
        let entries = all.map(|(id, model, [question, source])| {
            json!({ "id": id, "model": model, "question": question, "source": source })
        });
        return print(&json(&entries.collect::<Vec<_>>())?);
    }
    let mut table = Table::new(["scenario", "model", "question"]);
    all.for_each(|(id, model, [question, _])| table.row([id, model, &question]));
    print(&table.aligned())
}

pub fn describe(arguments: &DescribeArguments) -> Result<(), Error> {
    let reference = Reference::of(find_model(&arguments.model)?)?;
    print(&match (arguments.json, arguments.markdown) {
        (true, _) => json(&reference.json())?,
        (_, true) => reference.markdown(),
        _ => reference.text(),
    })
}
