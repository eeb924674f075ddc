//! A statement of a paper, and the verdict that its comparisons on all seeds give it.

use super::points::{Points, ReportData};
use super::rule::{Comparison, Outcome};

/// How many seeds judge a claim.
pub const SEEDS: usize = 3;

pub struct Claim {
    /// The id of the scenario whose report it reads.
    pub scenario: &'static str,
    /// The paper's first author and figure, as in "Helias 5d".
    pub figure: &'static str,
    pub statement: &'static str,
    comparisons: fn(&Points) -> Vec<Comparison>,
    calibrated: bool,
    remark: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Yes,
    Calibrated,
    Close,
    NotResolved,
    No,
}

impl Verdict {
    pub const ALL: [Self; 5] =
        [Self::Yes, Self::Calibrated, Self::Close, Self::NotResolved, Self::No];

    pub fn name(self) -> &'static str {
        match self {
            Self::Yes => "yes",
            Self::Calibrated => "calibrated",
            Self::Close => "close",
            Self::NotResolved => "not resolved",
            Self::No => "no",
        }
    }
}

#[derive(Clone)]
pub struct Judgement {
    pub claim: &'static Claim,
    pub verdict: Verdict,
    /// The first seed's numbers, with the outcome of each comparison that does not hold.
    pub found: String,
}

impl Claim {
    pub(super) fn new(
        scenario: &'static str,
        figure: &'static str,
        statement: &'static str,
        comparisons: fn(&Points) -> Vec<Comparison>,
    ) -> Self {
        Self { scenario, figure, statement, comparisons, calibrated: false, remark: "" }
    }

    /// Adds a sentence to the numbers.
    pub(super) fn remark(self, remark: &'static str) -> Self {
        Self { remark, ..self }
    }

    /// Marks a claim that a choice of ours was meant to meet. `remark` says which choice.
    pub(super) fn calibrated(self, remark: &'static str) -> Self {
        Self { calibrated: true, remark, ..self }
    }

    /// Judges it by the scenario's reports, one for each seed.
    pub fn judge(&'static self, reports: &[ReportData; SEEDS]) -> Judgement {
        let seeds = reports.each_ref().map(|report| (self.comparisons)(&report.points()));
        let (verdict, numbers) = verdict(&seeds, self.calibrated);
        Judgement {
            claim: self,
            verdict,
            found: format!("{numbers} {}", self.remark).trim().into(),
        }
    }
}

/// The verdict on the same comparisons from each seed, and their numbers as a sentence.
pub(super) fn verdict(seeds: &[Vec<Comparison>; SEEDS], calibrated: bool) -> (Verdict, String) {
    let count = seeds.iter().map(Vec::len).max().unwrap_or(0);
    let (outcomes, texts): (Vec<Outcome>, Vec<String>) =
        (0..count).map(|k| worst_case(seeds.each_ref().map(|seed| seed.get(k)))).unzip();
    let verdict = match outcomes.into_iter().min() {
        Some(Outcome::Holds | Outcome::Close | Outcome::Open) if calibrated => Verdict::Calibrated,
        Some(Outcome::Holds) => Verdict::Yes,
        Some(Outcome::Close) => Verdict::Close,
        Some(Outcome::Fails) => Verdict::No,
        Some(Outcome::Open | Outcome::Missing) | None => Verdict::NotResolved,
    };
    (verdict, if texts.is_empty() { String::new() } else { texts.join("; ") + "." })
}

/// One comparison on all seeds. The seeds are combined at each sample first, so that chance
/// failures at different places of a long curve do not add up to a failure.
fn worst_case(seeds: [Option<&Comparison>; SEEDS]) -> (Outcome, String) {
    let label = seeds.iter().flatten().next().map_or("", |comparison| &comparison.label);
    let cases = seeds.map(|seed| seed.map_or(&[][..], |comparison| &comparison.cases));
    let outcomes = |k: usize| cases.map(|seed| seed.get(k).map_or(Outcome::Missing, |c| c.outcome));
    let excess = |k: usize| cases[0].get(k).map_or(0.0, |case| case.excess);
    let samples = 0..cases.iter().map(|seed| seed.len()).max().unwrap_or(0);
    let worst = (samples.clone().map(|k| (agreed(outcomes(k)), k)))
        .min_by(|a, b| a.0.cmp(&b.0).then(excess(b.1).total_cmp(&excess(a.1))));
    let Some((outcome, k)) = worst.filter(|worst| worst.0 != Outcome::Missing) else {
        return (Outcome::Missing, format!("{label}: no data"));
    };
    let count = |wanted| outcomes(k).iter().filter(|&&outcome| outcome == wanted).count();
    let mark = match (outcome, count(Outcome::Holds), count(Outcome::Fails) + count(Outcome::Close))
    {
        (Outcome::Holds, ..) => String::new(),
        (Outcome::Fails, ..) => " (fails)".into(),
        (Outcome::Close, ..) => " (close)".into(),
        (_, 0, 0) => " (open)".into(),
        (_, holds, 0) => format!(" (holds on {holds} of {SEEDS} seeds)"),
        (_, 0, fails) => format!(" (fails on {fails} of {SEEDS} seeds)"),
        (_, holds, fails) => format!(" (holds on {holds} and fails on {fails} of {SEEDS} seeds)"),
    };
    let among = if samples.len() > 1 { format!(", worst of {}", samples.len()) } else { "".into() };
    (outcome, format!("{label}{among}: {}{mark}", cases[0][k].text))
}

/// What all seeds agree on; open if they do not.
fn agreed(outcomes: [Outcome; SEEDS]) -> Outcome {
    if outcomes.contains(&Outcome::Missing) {
        Outcome::Missing
    } else if outcomes.iter().all(|&outcome| outcome == outcomes[0]) {
        outcomes[0]
    } else if outcomes.iter().all(|outcome| matches!(outcome, Outcome::Fails | Outcome::Close)) {
        Outcome::Fails
    } else {
        Outcome::Open
    }
}
