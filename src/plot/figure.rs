//! A figure as plain data. Models describe what to show; one renderer decides how it looks.
//!
//! Labels may hold `_{…}` and `^{…}` for sub- and superscripts. A value that is not finite is a gap.

use serde::{Deserialize, Serialize};

/// One panel: two axes and the marks between them, drawn in order.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Figure {
    /// Unique within a lesson, in kebab case. Embeds and exported files are named by it.
    pub id: String,
    pub title: String,
    /// One line on what to look for.
    pub caption: String,
    pub x: Axis,
    pub y: Axis,
    pub shape: Shape,
    pub series: Vec<Series>,
    /// The run that the `earlier` series come from.
    pub earlier: Option<EarlierRun>,
    /// Sentences that every export carries, as on what the reader has hidden.
    pub footnotes: Vec<String>,
    /// What a blank plot says: what it waits for, or why it is empty.
    pub placeholder: String,
    /// Values that are missing may yet come.
    pub unfinished: bool,
}

/// A run that is drawn faintly under the current one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct EarlierRun {
    /// As in "pinned run".
    pub name: String,
    /// What it had that the current run has not, in words that can follow "with".
    pub difference: String,
}

/// The proportions of a panel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Shape {
    /// About 4:3; two fit side by side.
    #[default]
    Panel,
    /// As large as a panel, with a square plot area.
    Square,
    /// The full width, for a raster.
    Wide,
    /// The full width and low, for a trace under a raster.
    Strip,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Axis {
    pub label: String,
    pub unit: String,
    pub log: bool,
    /// Fixed ends. An end that is `None` follows the data.
    pub min: Option<f64>,
    pub max: Option<f64>,
    /// Replaces the automatic ticks, for categories or multiples of π.
    pub ticks: Option<Vec<(f64, String)>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Series {
    /// Series that share a label share one legend entry; an empty label has none.
    pub label: String,
    pub colour: Colour,
    /// Drawn lightly, behind the rest.
    pub faint: bool,
    pub mark: Mark,
    pub role: Role,
    /// It belongs to the figure's earlier run.
    pub earlier: bool,
    /// The reader has switched it off: its mark is empty, and its legend entry is struck out.
    pub hidden: bool,
}

/// Where the values of a series come from. [`Series::new`] takes it from the mark, so a series
/// that departs from the custom, such as predicted points, must say so, as with [`Series::theory`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Role {
    /// By custom, a line.
    Theory,
    /// By custom, points, a band, bars, a trace, dots or a map.
    Simulation,
    /// Measured in a recording.
    Data,
    /// A value that a paper gives; by custom, a diamond.
    Paper,
    /// An aid to the eye; by custom, a rule, shading or words.
    Guide,
}

/// What a colour means. The theme picks the shade.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Colour {
    /// Warm.
    Excitatory,
    /// Cool.
    Inhibitory,
    /// Between an excitatory and an inhibitory neuron.
    Mixed,
    Ink,
    Muted,
    /// The n-th of unordered categories.
    Category(usize),
    /// A place from 0 to 1 among ordered values.
    Ramp(f64),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Dash {
    #[default]
    Solid,
    Dashed,
    Dotted,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Marker {
    #[default]
    Dot,
    Ring,
    Cross,
    /// Kept for values that a paper quotes.
    Diamond,
}

/// Theory is a line; simulation is points or a band. `error` is one standard error, or empty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Mark {
    /// A path through the points in order; it may turn back or close.
    Line { x: Vec<f64>, y: Vec<f64>, dash: Dash },
    /// A thin line: a signal as it was recorded.
    Trace { x: Vec<f64>, y: Vec<f64> },
    /// Markers with error bars.
    Points { x: Vec<f64>, y: Vec<f64>, error: Vec<f64>, marker: Marker },
    /// Small dots on a shaded band, for a densely sampled estimate.
    Band { x: Vec<f64>, y: Vec<f64>, error: Vec<f64> },
    /// A histogram; `x` holds the centres.
    Bars { x: Vec<f64>, y: Vec<f64>, error: Vec<f64>, width: f64 },
    /// Thousands of tiny marks: a raster or a cloud of samples.
    Scatter { x: Vec<f64>, y: Vec<f64> },
    /// A shaded polygon. It does not stretch the axes.
    Region { x: Vec<f64>, y: Vec<f64> },
    /// Cells centred on `x` and `y`, with `z[row * x.len() + column]` and a colour bar along `scale`.
    Heat { x: Vec<f64>, y: Vec<f64>, z: Vec<f64>, scale: Axis },
    /// A dashed line across the plot.
    Rule { at: f64, vertical: bool },
    /// Words centred on a point of the plot.
    Text { x: f64, y: f64, text: String },
}

impl Figure {
    pub fn new(id: impl Into<String>, title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self { id: id.into(), title: title.into(), x, y, ..Self::default() }
    }

    /// A figure of a kind. The lesson that shows it gives it its id.
    pub fn titled(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self::new("", title, x, y)
    }

    /// One of several that a kind draws at once. Its id is the lesson's, a hyphen and `part`.
    pub fn part(self, part: impl ToString) -> Self {
        Self { id: part.to_string(), ..self }
    }

    pub fn caption(self, caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    pub fn shape(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }

    /// Its points, bars and maps so far are theory too.
    pub fn theory(self) -> Self {
        self.measured_as(Role::Theory)
    }

    /// Its points, bars and maps so far are a recording's.
    pub fn recorded(self) -> Self {
        self.measured_as(Role::Data)
    }

    fn measured_as(mut self, role: Role) -> Self {
        self.series.iter_mut().filter(|s| s.role == Role::Simulation).for_each(|s| s.role = role);
        self
    }

    /// Adds a series, an optional one, or several.
    pub fn with(mut self, series: impl IntoIterator<Item = Series>) -> Self {
        self.series.extend(series);
        self
    }
}

impl Axis {
    pub fn new(label: impl Into<String>, unit: impl Into<String>) -> Self {
        Self { label: label.into(), unit: unit.into(), ..Self::default() }
    }

    pub fn log(self) -> Self {
        Self { log: true, ..self }
    }

    pub fn from(self, min: f64) -> Self {
        Self { min: Some(min), ..self }
    }

    pub fn range(self, min: f64, max: f64) -> Self {
        Self { min: Some(min), max: Some(max), ..self }
    }

    pub fn ticks<S: Into<String>>(self, ticks: impl IntoIterator<Item = (f64, S)>) -> Self {
        Self {
            ticks: Some(ticks.into_iter().map(|(at, text)| (at, text.into())).collect()),
            ..self
        }
    }
}

impl Series {
    pub fn new(label: impl Into<String>, colour: Colour, mark: Mark) -> Self {
        let role = match mark {
            Mark::Line { .. } => Role::Theory,
            Mark::Region { .. } | Mark::Rule { .. } | Mark::Text { .. } => Role::Guide,
            _ => Role::Simulation,
        };
        Self {
            label: label.into(),
            colour,
            faint: false,
            mark,
            role,
            earlier: false,
            hidden: false,
        }
    }

    pub fn theory(self) -> Self {
        Self { role: Role::Theory, ..self }
    }

    pub fn simulated(self) -> Self {
        Self { role: Role::Simulation, ..self }
    }

    pub fn guide(self) -> Self {
        Self { role: Role::Guide, ..self }
    }

    pub fn vertical(label: impl Into<String>, at: f64) -> Self {
        Self::new(label, Colour::Muted, Mark::Rule { at, vertical: true })
    }

    pub fn horizontal(label: impl Into<String>, at: f64) -> Self {
        Self::new(label, Colour::Muted, Mark::Rule { at, vertical: false })
    }

    pub fn text(text: impl Into<String>, x: f64, y: f64) -> Self {
        Self::new("", Colour::Muted, Mark::Text { x, y, text: text.into() })
    }

    pub fn faint(self) -> Self {
        Self { faint: true, ..self }
    }

    /// Restyles a line.
    pub fn dash(mut self, style: Dash) -> Self {
        if let Mark::Line { dash, .. } = &mut self.mark {
            *dash = style;
        }
        self
    }

    /// Restyles points.
    pub fn marker(mut self, style: Marker) -> Self {
        if let Mark::Points { marker, .. } = &mut self.mark {
            *marker = style;
        }
        if style == Marker::Diamond { Self { role: Role::Paper, ..self } } else { self }
    }
}

impl IntoIterator for Series {
    type Item = Self;
    type IntoIter = std::iter::Once<Self>;

    fn into_iter(self) -> Self::IntoIter {
        std::iter::once(self)
    }
}

impl Colour {
    /// The colour of the `index`-th of `count` ordered values.
    pub fn step(index: usize, count: usize) -> Self {
        Self::Ramp(index as f64 / count.saturating_sub(1).max(1) as f64)
    }
}
