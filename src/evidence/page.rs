//! The table of verdicts in Markdown: alone, or between the markers of a page that holds it.

use super::claim::{Claim, Judgement, Verdict};
use super::papers::claims;

const START: &str = "<!-- claims: written by covary reproduce -->";
const END: &str = "<!-- end of claims -->";
const HEADER: &str = "| paper, figure | scenario | the paper says | Covary finds | verdict |\n\
                      | --- | --- | --- | --- | --- |\n";

/// The counts and the table of these claims alone. Links lead to `lab`.
pub fn table(judgements: &[Judgement], lab: &str) -> String {
    let row = |j: &Judgement| row(j.claim, &j.found, j.verdict, lab);
    with_counts(&judgements.iter().map(row).collect::<Vec<_>>())
}

/// A Markdown page with the table between its markers.
pub struct Page {
    before: String,
    block: String,
    after: String,
}

impl Page {
    pub fn parse(text: &str) -> Result<Self, String> {
        let text = text.replace("\r\n", "\n");
        let parts = text.split_once(START).and_then(|(a, rest)| Some((a, rest.split_once(END)?)));
        let (before, (block, after)) = parts.ok_or_else(|| {
            format!("has no table of claims; it belongs between the lines {START} and {END}")
        })?;
        Ok(Self { before: before.into(), block: block.into(), after: after.into() })
    }

    /// The page with a row for every claim: from `judgements` where they have it, else as it was.
    pub fn updated(&self, judgements: &[Judgement], lab: &str) -> Self {
        let row = |claim: &'static Claim| {
            let judged = judgements.iter().find(|j| std::ptr::eq(j.claim, claim));
            let start = row_start(claim, lab);
            match (judged, self.block.lines().find(|line| line.starts_with(&start))) {
                (Some(j), _) => row(claim, &j.found, j.verdict, lab),
                (None, Some(old)) => old.into(),
                (None, None) => row(claim, "Not run yet.", Verdict::NotResolved, lab),
            }
        };
        let block = format!("\n\n{}\n", with_counts(&claims().iter().map(row).collect::<Vec<_>>()));
        Self { before: self.before.clone(), block, after: self.after.clone() }
    }

    /// The lines that `newer` drops, after "- ", and those that it adds, after "+ ". It is empty
    /// only if the tables are equal.
    pub fn changes(&self, newer: &Self) -> String {
        let only_in = |a: &Self, b: &Self, sign: char| -> String {
            let lines = a.block.lines().filter(|line| b.block.lines().all(|other| other != *line));
            lines.map(|line| format!("{sign} {line}\n")).collect()
        };
        let changes = only_in(self, newer, '-') + &only_in(newer, self, '+');
        match changes.is_empty() && self.block != newer.block {
            true => "Lines of the table are repeated or out of order.\n".into(),
            false => changes,
        }
    }

    pub fn text(&self) -> String {
        format!("{}{START}{}{END}{}", self.before, self.block, self.after)
    }
}

/// The cells that identify a claim.
fn row_start(Claim { figure, scenario, statement, .. }: &Claim, lab: &str) -> String {
    format!("| {figure} | [{scenario}]({lab}#{scenario}) | {statement} |")
}

fn row(claim: &Claim, found: &str, verdict: Verdict, lab: &str) -> String {
    format!("{} {} | {} |", row_start(claim, lab), found.replace('|', "\\|"), verdict.name())
}

fn with_counts(rows: &[String]) -> String {
    let count = |verdict: Verdict| {
        let end = format!("| {} |", verdict.name());
        rows.iter().filter(|row| row.ends_with(&end)).count().to_string()
    };
    let [names, counts] = [Verdict::ALL.map(|v| v.name().into()), Verdict::ALL.map(count)];
    let (names, counts, total) = (names.join(" | "), counts.join(" | "), rows.len());
    let rule = "| --- ".repeat(Verdict::ALL.len() + 1);
    let rows: String = rows.iter().map(|row| format!("{row}\n")).collect();
    format!("| claims | {names} |\n{rule}|\n| {total} | {counts} |\n\n{HEADER}{rows}")
}
