//! Figure data and the one renderer that draws it, to canvas and to SVG.
//!
//! A [`Figure`] gets a [`FigureLayout`] for a width, becomes a scene of clipped shapes, and plotters
//! paints the scene. Only the last step knows a backend.

mod axes;
mod axis_layout;
#[cfg(target_arch = "wasm32")]
mod canvas;
mod curve;
mod data;
mod figure;
#[cfg(any(test, target_arch = "wasm32"))]
mod frame;
mod geometry;
mod heat;
#[cfg(any(test, target_arch = "wasm32"))]
mod hover;
mod key;
mod layout;
mod legend;
mod legend_marks;
mod marks;
mod notes;
mod omissions;
mod range;
mod render;
#[cfg(test)]
mod samples;
mod scale;
mod scene;
mod svg;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "the page uses most of it"))]
mod table;
#[cfg(test)]
mod tests;
mod text;
mod theme;

#[cfg(target_arch = "wasm32")]
pub use canvas::draw;
pub use curve::Curve;
pub use figure::{Axis, Colour, Dash, Figure, Mark, Marker, Role, Series, Shape};
pub use layout::FigureLayout;
pub use scale::round_step;
pub use svg::svg;
pub use table::{cell as csv_cell, csv};
#[cfg(any(test, target_arch = "wasm32"))]
pub use table::{summary, table};
pub use theme::Theme;
#[cfg(test)]
pub use {frame::PlotFrame, hover::Reading, table::DataTable};
