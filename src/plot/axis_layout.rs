//! An axis fitted to its length: its ticks, which labels have room, and its title.

use super::Axis;
use super::scale::{Scale, Ticks};
use super::text::Label;

pub const TICK_SIZE: f64 = 11.5;
pub const TITLE_SIZE: f64 = 12.5;
pub const LINE_HEIGHT: f64 = 14.0;
/// From the frame to a tick's label.
pub const LABEL_GAP: f64 = 7.0;

/// An axis, ready to draw.
#[derive(Clone, Debug)]
pub struct AxisLayout {
    pub scale: Scale,
    pub ticks: Ticks,
    pub title: Vec<Label>,
}

impl AxisLayout {
    pub fn vertical(axis: &Axis, scale: Scale, length: f64) -> Self {
        let ticks = scale.ticks(axis, (length / 22.0).min(2.0 + length / 45.0));
        let title = Label::new(&axis.title(ticks.power), TITLE_SIZE).wrap(length + 30.0, 2);
        Self { scale, ticks, title }
    }

    pub fn horizontal(axis: &Axis, scale: Scale, length: f64) -> Self {
        let mut ticks = scale.ticks(axis, (length / 44.0).min(5.0 + length / 160.0));
        let needed = widest(&ticks) + 16.0;
        if needed * (ticks.major.len() as f64 - 1.0) > length {
            ticks = scale.ticks(axis, length / needed);
        }
        let title = vec![Label::new(&axis.title(ticks.power), TITLE_SIZE).fit(length + 24.0)];
        Self { scale, ticks, title }
    }

    /// The room that the labels and title of a vertical axis take, leaving most to the plot.
    pub fn thickness(&self, width: f64) -> f64 {
        LABEL_GAP + widest(&self.ticks).min(0.2 * width) + 5.0 + self.title_thickness()
    }

    pub fn title_thickness(&self) -> f64 {
        LINE_HEIGHT * self.title.len() as f64 + 1.0
    }
}

fn widest(ticks: &Ticks) -> f64 {
    ticks.major.iter().map(|(_, text)| Label::new(text, TICK_SIZE).width()).fold(0.0, f64::max)
}

/// Every n-th tick, so that neighbours are `needed` apart, and the room that each then has.
pub fn spaced(
    ticks: &Ticks,
    length: f64,
    needed: f64,
) -> (impl Iterator<Item = &(f64, String)>, f64) {
    let major = &ticks.major;
    let room = |stride: usize| {
        let kept = || major.iter().step_by(stride).map(|tick| tick.0 * length);
        kept().zip(kept().skip(1)).map(|(a, b)| b - a).fold(length, f64::min)
    };
    let stride = (1..major.len()).find(|&stride| room(stride) >= needed);
    let stride = stride.unwrap_or(major.len().max(1));
    (major.iter().step_by(stride), room(stride))
}

/// The labels under a horizontal axis. Names of categories wrap and shrink before any is left out.
pub fn horizontal_labels(ticks: &Ticks, length: f64) -> Vec<(f64, Vec<Label>)> {
    let label = |text: &str| Label::new(text, TICK_SIZE);
    let words = ticks.major.iter().flat_map(|tick| tick.1.split(' '));
    let longest = words.map(|word| label(word).width()).fold(0.0, f64::max);
    let (kept, room) = spaced(ticks, length, (0.84 * longest).min(48.0) + 3.0);
    kept.map(|(share, text)| (*share, label(text).wrap(room - 3.0, 2))).collect()
}
