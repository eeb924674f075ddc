//! A figure as a list of simple shapes, in CSS pixels and in the order of painting.

use plotters::style::RGBAColor;

use super::geometry::{Point, Rect, dashes};
use super::text::Label;
use super::{Dash, Theme};

/// Which part of a label lies at its place. Up and down, it is always the middle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Anchor {
    Start,
    Middle,
    End,
    /// The middle, reading upwards.
    Vertical,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    Path { points: Vec<Point>, width: f64 },
    Polygon(Vec<Point>),
    Boxes(Vec<Rect>),
    Disc { centre: Point, radius: f64 },
    Ring { centre: Point, radius: f64, width: f64 },
    Text { label: Label, at: Point, anchor: Anchor },
}

#[derive(Debug)]
pub struct Scene {
    pub theme: Theme,
    pub forms: Vec<(Form, RGBAColor)>,
}

impl Scene {
    pub fn add(&mut self, form: Form, colour: RGBAColor) {
        self.forms.push((form, colour));
    }

    pub fn stroke(&mut self, points: Vec<Point>, width: f64, dash: Dash, colour: RGBAColor) {
        // Round caps add the line's width to each dash.
        let pieces = match dash {
            Dash::Solid => vec![points],
            Dash::Dashed => dashes(&points, 4.5, 2.9 + width),
            Dash::Dotted => dashes(&points, 0.3, 2.2 + width),
        };
        pieces.into_iter().for_each(|points| self.add(Form::Path { points, width }, colour));
    }

    pub fn text(&mut self, label: Label, at: Point, anchor: Anchor, colour: RGBAColor) {
        if !label.is_empty() {
            self.add(Form::Text { label, at, anchor }, colour);
        }
    }
}
