//! The words that let a figure stand alone: which marks are theory, simulation or an earlier run.

use super::{Figure, FigureLayout, Mark, Marker, Role, Series};

/// More labels than this are not listed for one kind of mark.
const MAX_NAMED: usize = 6;

impl Role {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Theory => "theory",
            Self::Simulation => "simulation",
            Self::Data => "data",
            Self::Paper => "paper",
            Self::Guide => "guide",
        }
    }
}

impl Figure {
    /// The run that a series belongs to, if the figure shows two.
    pub(super) fn run_of(&self, series: &Series) -> Option<&str> {
        let earlier = self.earlier.as_ref()?;
        Some(if series.earlier { &earlier.name } else { "this run" })
    }

    /// How the earlier run differs, and the figure's own footnotes.
    pub(super) fn remarks(&self) -> Vec<String> {
        let earlier = self.earlier.iter().map(|run| match run.difference.as_str() {
            "" => format!("Drawn faintly: the {}.", run.name),
            difference => format!("Drawn faintly: the {}, with {difference}.", run.name),
        });
        earlier.chain(self.footnotes.iter().cloned()).collect()
    }
}

/// The paragraphs under an exported picture.
pub fn footer(figure: &Figure, layout: &FigureLayout) -> Vec<String> {
    let mut paragraphs = vec![key(figure), layout.omissions.sentences(figure).join(" ")];
    paragraphs.extend(figure.remarks());
    paragraphs.retain(|words| !words.is_empty());
    paragraphs
}

/// Such as "Theory: lines. Simulation: points, ± 1 standard error."
fn key(figure: &Figure) -> String {
    let drawn = |series: &&Series| {
        series.is_tabulated() && series.role != Role::Guide && series.has_values()
    };
    let drawn: Vec<&Series> = figure.series.iter().filter(drawn).collect();
    let roles = [
        (Role::Theory, "Theory"),
        (Role::Simulation, "Simulation"),
        (Role::Data, "Data"),
        (Role::Paper, "From the paper"),
    ];
    let mut sentences = Vec::new();
    for (role, heading) in roles {
        let own = || drawn.iter().filter(|series| series.role == role);
        let mut parts: Vec<String> = Vec::new();
        for shape in distinct(own().map(|series| shape(&series.mark)).collect()) {
            let alike = |series: &&&Series| self::shape(&series.mark) == shape;
            let shared = drawn.iter().filter(alike).any(|series| series.role != role);
            let labels = own().filter(alike).map(|series| series.label.as_str());
            let labels = distinct(labels.filter(|label| !label.is_empty()).collect());
            parts.push(match labels.len() {
                1..=MAX_NAMED if shared => format!("{shape} ({})", labels.join(", ")),
                _ => shape.into(),
            });
        }
        if own().any(|series| series.mark.known().any(|datum| datum.error > 0.0)) {
            parts.push("± 1 standard error".into());
        }
        if !parts.is_empty() {
            sentences.push(format!("{heading}: {}.", parts.join(", ")));
        }
    }
    sentences.join(" ")
}

fn distinct(words: Vec<&str>) -> Vec<&str> {
    let first = |&(k, word): &(usize, &&str)| !words[..k].contains(word);
    words.iter().enumerate().filter(first).map(|(_, word)| *word).collect()
}

fn shape(mark: &Mark) -> &'static str {
    match mark {
        Mark::Line { .. } => "lines",
        Mark::Trace { .. } => "thin lines",
        Mark::Points { marker: Marker::Dot, .. } => "points",
        Mark::Points { marker: Marker::Ring, .. } => "rings",
        Mark::Points { marker: Marker::Cross, .. } => "crosses",
        Mark::Points { marker: Marker::Diamond, .. } => "diamonds",
        Mark::Band { .. } => "dots on bands",
        Mark::Bars { .. } => "bars",
        Mark::Scatter { .. } => "dots",
        Mark::Heat { .. } => "the map",
        Mark::Rule { .. } => "dashed rules",
        Mark::Region { .. } => "shading",
        Mark::Text { .. } => "words",
    }
}
