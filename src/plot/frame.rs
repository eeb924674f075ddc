//! What the page needs to know of a drawn figure, to zoom it and to make its legend buttons.

use serde::Serialize;

use super::legend::ROW;
use super::scale::Scale;
use super::{Figure, FigureLayout, legend_marks};

/// Boxes are left, top, width and height, in the layout's pixels.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PlotFrame {
    pub plot: Vec<f64>,
    /// The values at the two ends of each axis.
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub legend: Vec<LegendBox>,
    /// Sentences on values that are not drawn.
    pub omissions: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LegendBox {
    /// The label of its series, or the name of the earlier run.
    pub label: String,
    pub place: Vec<f64>,
}

impl FigureLayout {
    pub fn frame(&self, figure: &Figure) -> PlotFrame {
        let ends = |Scale { low, high, log }| {
            [low, high].map(|end| if log { libm::exp10(end) } else { end }).to_vec()
        };
        let (plot, shift) = (self.plot, legend_marks::shift(self));
        let legend = self.legend.0.iter().filter_map(|entry| {
            let label = figure.legend_label(&figure.series[*entry.members.first()?]).into();
            let place = vec![entry.left + shift, entry.row as f64 * ROW + 1.0, entry.width(), ROW];
            Some(LegendBox { label, place })
        });
        PlotFrame {
            plot: vec![plot.left, plot.top, plot.width(), plot.height()],
            x: ends(self.x.scale),
            y: ends(self.y.scale),
            legend: legend.collect(),
            omissions: self.omissions.sentences(figure),
        }
    }
}
