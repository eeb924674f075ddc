//! A kind of figure: what a lesson can ask a model to draw, with which options, and what it needs.

use std::cell::RefCell;

use serde::Serialize;
use serde_json::Value;

use super::animation::Animation;
use super::option::{FigureOption, FromOption, OptionSpec};
use super::step::Step;
use crate::experiment::parameters::{Spec, Values};
use crate::experiment::results::declaration::QuantitySpec;
use crate::experiment::results::position::Position;
use crate::plot::Figure;

/// Draws one figure, or several that [`Figure::part`] tells apart, or none if the kind does not
/// apply to these parameters. It is called all through a run, so it must cope with missing
/// quantities and take a few milliseconds at most.
pub type Draw = fn(&FigureInput) -> Vec<Figure>;

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FigureKind {
    /// Kebab case, and never changed: lessons name it.
    pub name: &'static str,
    /// One sentence on what it shows.
    pub summary: &'static str,
    pub options: &'static [OptionSpec],
    /// The parameters that a lesson must sweep for it.
    pub sweeps: &'static [&'static str],
    /// The quantities of the slow theory that it draws. A run computes only what is needed.
    #[serde(skip)]
    pub needs: &'static [&'static QuantitySpec],
    #[serde(skip)]
    pub draw: Draw,
    /// Steps that come out of what it shows, such as adopting a fitted value.
    #[serde(skip)]
    pub offers: fn(&FigureInput) -> Vec<Step>,
    /// It is drawn unasked when none of a lesson's figures applies.
    #[serde(skip)]
    pub is_fallback: bool,
    /// It is drawn unasked where the kind of this name does not apply, as in another protocol.
    #[serde(skip)]
    pub substitute_for: Option<&'static str>,
    #[serde(skip)]
    pub animation: Option<Animation>,
}

impl FigureKind {
    pub const fn new(name: &'static str, summary: &'static str, draw: Draw) -> Self {
        Self {
            name,
            summary,
            options: &[],
            sweeps: &[],
            needs: &[],
            draw,
            offers: |_| Vec::new(),
            is_fallback: false,
            substitute_for: None,
            animation: None,
        }
    }

    pub const fn options(self, options: &'static [OptionSpec]) -> Self {
        Self { options, ..self }
    }

    pub const fn sweeps(self, sweeps: &'static [&'static str]) -> Self {
        Self { sweeps, ..self }
    }

    pub const fn needs(self, needs: &'static [&'static QuantitySpec]) -> Self {
        Self { needs, ..self }
    }

    pub const fn offers(self, offers: fn(&FigureInput) -> Vec<Step>) -> Self {
        Self { offers, ..self }
    }

    pub const fn substitute_for(self, kind: &'static str) -> Self {
        Self { substitute_for: Some(kind), ..self }
    }

    /// For a kind that draws one figure.
    pub const fn animated(self, animation: Animation) -> Self {
        Self { animation: Some(animation), ..self }
    }

    pub const fn fallback(self) -> Self {
        Self { is_fallback: true, ..self }
    }
}

/// All that a kind draws from.
pub struct FigureInput<'a> {
    /// The point that the lesson's `at` chose, or else the first.
    pub here: Position<'a>,
    pub options: &'a Values,
    /// The lesson's limits for the x axis, if it gives any.
    pub x_range: Option<[f64; 2]>,
    pub parameters: &'a [Spec],
    pub quantities: &'a [QuantitySpec],
    /// A parameter's value for a legend, as in "d = 3 ms".
    pub describe: &'a dyn Fn(&str, &Value) -> String,
    pub remarks: RefCell<Vec<String>>,
}

impl FigureInput<'_> {
    pub fn get<T: FromOption>(&self, option: &FigureOption<T>) -> T {
        let default = option.spec.default_value();
        T::from_option(self.options.get(option.spec.name).unwrap_or(&default), self.quantities)
    }

    /// Adds a sentence to the caption, whichever the lesson gives: say, on what is left out.
    pub fn remark(&self, sentence: impl Into<String>) {
        let (mut remarks, sentence) = (self.remarks.borrow_mut(), sentence.into());
        if !remarks.contains(&sentence) {
            remarks.push(sentence);
        }
    }
}
