//! What a model owes the frame: its theory and simulation, and the kinds of figure it can draw.

pub mod animation;
pub mod figure_kind;
pub mod interface;
pub mod option;
pub mod sketch;
pub mod step;
